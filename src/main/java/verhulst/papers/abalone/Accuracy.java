package verhulst.papers.abalone;

import static verhulst.internal.Text.format;
import static verhulst.internal.Text.number;
import static verhulst.papers.abalone.AbalonePaper.ORDERS;
import static verhulst.papers.abalone.Lengths.MONTHS;
import static verhulst.papers.abalone.Lengths.monthly;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import verhulst.fit.Backtest;
import verhulst.fit.Fit;
import verhulst.fit.Model;
import verhulst.fit.Observations;
import verhulst.plot.Plot;
import verhulst.replication.Replication;
import verhulst.table.Tables;

/** The paper's claims about the data: which order is best, and whether the model predicts anything. */
final class Accuracy {
    private Accuracy() {}

    static void addTo(Replication paper, Lengths lengths) {
        Observations data = Observations.of(monthly(month -> month), monthly(lengths::observed))
                .named("month", "length");
        double best = new BrentOptimizer(1e-8, 1e-10)
                .optimize(
                        new MaxEval(200),
                        new UnivariateObjectiveFunction(lengths::meanError),
                        GoalType.MINIMIZE,
                        new SearchInterval(0.2, 1))
                .getPoint();
        orders(paper, lengths, best);
        Fit order = Model.ofCurve("the paper's model", (month, p) -> lengths.modelled((int) month, p[0]))
                .parameter("β", 0.5, 0.05, 1)
                .fit(data);
        paper.table(
                "The order fitted by least squares. The residuals follow a pattern, so the interval is too narrow.",
                Tables.of(order));
        forecasts(paper, lengths, data, best);
    }

    private static void orders(Replication paper, Lengths lengths, double best) {
        double[] errors = Arrays.stream(ORDERS).map(lengths::meanError).toArray();
        paper.claim(
                "A greater order gives greater lengths.",
                IntStream.range(1, ORDERS.length)
                        .allMatch(k -> IntStream.rangeClosed(2, MONTHS)
                                .allMatch(month ->
                                        lengths.modelled(month, ORDERS[k]) > lengths.modelled(month, ORDERS[k - 1]))),
                format(
                        "Every month was compared. Month 24 goes from %.4f at β = 0.5 to %.4f at β = 1, and %.4f was observed.",
                        lengths.modelled(MONTHS, 0.5), lengths.modelled(MONTHS, 1), lengths.observed(MONTHS)));
        paper.claim(
                "Of the orders tried, β = 0.5 is closest to the data, and closer than the integer order.",
                errors[0] == Arrays.stream(errors).min().orElseThrow(),
                format(
                        "Its mean absolute error is %.4f, against %.4f at β = 1.",
                        errors[0], errors[ORDERS.length - 1]));
        paper.claim(
                "β = 0.5 is the optimal order.",
                Math.abs(best - 0.5) < 0.005,
                format(
                        "It is the least of those tried. The error goes on falling below it, to %.3f at β = %.3f.",
                        lengths.meanError(best), best));
        double gap = lengths.meanGap(0.5, 0.51);
        paper.claim(
                "The lengths change little, by 0.04 on average or less, between β = 0.5 and 0.51.",
                gap <= 0.04,
                format(
                        "The mean change is %.3f, which is %.1f%% of the mean length.",
                        gap, 100 * gap / Lengths.mean(1, lengths::observed)));
        paper.table(
                "The mean absolute error over 24 months, by the stated method.",
                Table.create(DoubleColumn.create("β", ORDERS), DoubleColumn.create("error", errors)));
        paper.figure(
                "orders",
                "The mean absolute error as a curve over β. (Not in the paper.)",
                Plot.of("order β", "mean absolute error")
                        .xRange(0.3, 1)
                        .line("the model", lengths::meanError)
                        .points("orders tried", ORDERS, errors)
                        .points("least, at β = " + number(best, 3), new double[] {best}, new double[] {
                            lengths.meanError(best)
                        }));
    }

    private static void forecasts(Replication paper, Lengths lengths, Observations data, double best) {
        IntToDoubleFunction naive = month -> Math.abs(lengths.eta(month) - lengths.eta(month - 1));
        paper.claim(
                "The model predicts the length accurately.",
                Lengths.mean(3, ahead(lengths, 0.5)) < Lengths.mean(3, naive),
                format(
                        "Each row of Table 1 uses that month's increment η, which contains the length being predicted."
                                + " Given only the months before, the model at β = 0.5 is off by %.3f on average for"
                                + " months 3 to 24. Repeating the last increment is off by %.3f.",
                        Lengths.mean(3, ahead(lengths, 0.5)), Lengths.mean(3, naive)));
        Backtest test = Backtest.of(Model.VON_BERTALANFFY, data);
        int from = MONTHS - test.origins() + 1;
        paper.table(
                "A true test, one month ahead, for months " + from
                        + " to 24. The best order was chosen with all months in view, which favours it.",
                Table.create(
                        StringColumn.create(
                                "forecast",
                                "the paper's model, β = 0.5",
                                "the paper's model, β = " + number(best, 3),
                                "the last length",
                                "the last increment again",
                                "von Bertalanffy, refitted each month"),
                        DoubleColumn.create(
                                "mean absolute error",
                                Lengths.mean(from, ahead(lengths, 0.5)),
                                Lengths.mean(from, ahead(lengths, best)),
                                test.lastValueError(),
                                test.lastSlopeError(),
                                test.error())));
        Fit curve = Model.VON_BERTALANFFY.fit(data);
        paper.table(
                format(
                        "A von Bertalanffy curve fits the lengths to a root-mean-square misfit of %s, which is about their"
                                + " last printed digit. So they behave as values of a smooth curve, not as raw measurements.",
                        number(curve.rmse(), 2)),
                Tables.of(curve));
        paper.figure(
                "von-bertalanffy",
                "The lengths lie on a von Bertalanffy curve. (Not in the paper.)",
                Plot.of(data)
                        .line("von Bertalanffy", curve::at)
                        .line(
                                "the paper's model, β = 0.5",
                                data.times(),
                                monthly(month -> lengths.modelled(month, 0.5))));
    }

    /** The model's error when it has only last month's increment. */
    private static IntToDoubleFunction ahead(Lengths lengths, double order) {
        return month -> Math.abs(lengths.modelled(month, order, lengths.eta(month - 1)) - lengths.observed(month));
    }
}
