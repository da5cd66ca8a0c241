package verhulst.papers.sulawesi;

import static verhulst.internal.Text.format;
import static verhulst.papers.sulawesi.Case.YEARS;
import static verhulst.papers.sulawesi.Census.millions;

import java.util.Arrays;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import verhulst.fit.Backtest;
import verhulst.fit.Estimate;
import verhulst.fit.Fit;
import verhulst.fit.Model;
import verhulst.fit.Observations;
import verhulst.fit.Ranking;
import verhulst.plot.Plot;
import verhulst.plot.Plots;
import verhulst.replication.Replication;
import verhulst.table.Tables;

/** What the data support when the parameters are fitted, which the paper does not do. Fits are in millions of people. */
final class Refit {
    private static final int CENSUS_YEAR = 2020;

    private Refit() {}

    static void addTo(Replication paper, Census census) {
        Observations data = Observations.of(YEARS, millions(census.people())).named("year", "population (millions)");
        Ranking ranking = Ranking.of(data);
        Fit best = ranking.best();
        Fit logistic = Model.LOGISTIC.fit(data);
        Estimate capacity = logistic.parameter("capacity");
        paper.claim(
                "The data single out a capacity, such as the 30 million that the paper finds best.",
                Double.isFinite(capacity.high()),
                format(
                        "Both of its values are possible, and so is any larger one: the 95%% interval of a fitted K runs from %.1f"
                                + " million to %s. The best model by AICc is the %s, with a rate of %.8f and a misfit of"
                                + " %,.0f people.",
                        capacity.low(),
                        Double.isFinite(capacity.high()) ? format("%.1f million", capacity.high()) : "infinity",
                        best.model(),
                        best.parameter("rate").value(),
                        1e6 * best.rmse()));
        Backtest test = Backtest.of(Model.LOGISTIC, data);
        paper.claim(
                "The logistic model forecasts this population effectively.",
                test.error() < test.lastSlopeError(),
                format(
                        "Refitted each year and run one year ahead for 2017 to 2023, it is off by %,.0f people on"
                                + " average. Repeating last year's increase is off by %,.0f, and last year's population"
                                + " by %,.0f. The test is whether it beats both.",
                        1e6 * test.error(), 1e6 * test.lastSlopeError(), 1e6 * test.lastValueError()));
        jump(paper, census);
        paper.table(
                "The paper's three cases beside fitted models: root-mean-square misfit, in people.",
                misfits(census, ranking));
        paper.table(
                "Fitted models, in millions. The backtest's mean absolute error is for one year ahead, and is also given"
                        + " as a ratio to two naive forecasts.",
                Tables.of(ranking));
        paper.table(
                "Forecast by the " + best.model() + " fit, in millions, with 95% bands.",
                Tables.of(best, 2025, 2030, 2035));
        paper.table(
                "Forecast by the logistic fit, whose bands allow for any capacity that the data do.",
                Tables.of(logistic, 2025, 2030, 2035));
        Plot cases = Plot.of(data).line("fitted " + best.model(), best::at);
        for (Case c : census.cases()) {
            cases = cases.with("case " + c.number(), year -> c.exact(year) / 1e6);
        }
        paper.figure("fit", "The paper's three cases beside the best fit. (Not in the paper.)", cases);
        paper.figure(
                "capacity",
                "The profile of the logistic capacity. It never rises to the limit on the right. (Not in the paper.)",
                Plots.profile(logistic, "capacity", 10, 1000)
                        .labels("capacity K (millions)", "rise in the sum of squares"));
        paper.figure(
                "forecast",
                "Forecasts to 2035. The bands assume independent errors, which the jump of 2020 is not, so they are too"
                        + " narrow if anything. (Not in the paper.)",
                Plots.forecast(best, 2035),
                Plots.forecast(logistic, 2035));
    }

    private static void jump(Replication paper, Census census) {
        double[] years = Arrays.copyOfRange(YEARS, 1, YEARS.length);
        double[] rises = IntStream.range(0, years.length)
                .mapToDouble(i -> census.people()[i + 1] - census.people()[i])
                .toArray();
        int at = CENSUS_YEAR - Case.FIRST_YEAR - 1;
        double usual = (Arrays.stream(rises).sum() - rises[at]) / (rises.length - 1);
        double modelled = census.cases().stream()
                .mapToDouble(c -> c.exact(CENSUS_YEAR) - c.exact(CENSUS_YEAR - 1))
                .max()
                .orElseThrow();
        paper.claim(
                "No case captures the jump from 2019 to 2020.",
                rises[at] > 2 * modelled,
                format(
                        "The series rises by %,.0f people that year, and by %,.0f in the average other year. No case rises by more than %,.0f.",
                        rises[at], usual, modelled));
        paper.figure(
                "jump",
                "The rise in each year. (Not in the paper.)",
                Plot.of("year", "rise over the year before (people)").marked("observed", years, rises));
    }

    private static Table misfits(Census census, Ranking ranking) {
        var names = StringColumn.create("curve");
        var misfits = DoubleColumn.create("misfit");
        for (Case c : census.cases()) {
            names.append("case " + c.number() + ": " + c);
            misfits.append(Math.rint(census.rootMeanSquare(c.rk4())));
        }
        for (Fit fit : ranking.fits()) {
            names.append("fitted " + fit.model());
            misfits.append(Math.rint(1e6 * fit.rmse()));
        }
        return Table.create(names, misfits);
    }
}
