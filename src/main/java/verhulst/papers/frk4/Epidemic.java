package verhulst.papers.frk4;

import static verhulst.internal.Text.format;
import static verhulst.internal.Text.number;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import verhulst.fractional.Adaptive;
import verhulst.fractional.Fractional;
import verhulst.model.Seir;
import verhulst.ode.EquationSystem;
import verhulst.ode.Problem;
import verhulst.ode.Solution;
import verhulst.plot.Plot;
import verhulst.replication.Replication;

/** The SEIR problem three ways: as printed, with the missing term, and as the Caputo model that it is meant to be. */
final class Epidemic {
    private static final Seir MODEL = new Seir(0.001555, 0.8, 0.95, 0.05, 0.05, 0.002, 0.003, 0.00001, 0.000007);
    private static final double[] ORDERS = {1, 0.95, 0.9};
    private static final double STEP = 0.01;
    private static final double END = 2500;
    private static final double[] TIMES =
            IntStream.rangeClosed(0, 500).mapToDouble(i -> END * i / 500).toArray();
    private static final List<String> GROUPS = List.of("S", "E", "I", "R", "N");

    /** Equation (3.4) has no −ηE, so those who become infectious stay exposed as well. */
    private static final EquationSystem PRINTED = (t, u, du) -> {
        MODEL.slopes(t, u, du);
        du[1] += MODEL.onset() * u[1];
    };

    /** One way's solution for each order. */
    private record Way(String name, List<Solution> runs) {
        Way(String name, DoubleFunction<Solution> solve) {
            this(name, Arrays.stream(ORDERS).mapToObj(solve).toList());
        }

        double[] values(int run, String group) {
            Solution u = runs.get(run);
            return group.equals("N")
                    ? Arrays.stream(TIMES)
                            .map(t -> Arrays.stream(u.state(t)).sum())
                            .toArray()
                    : u.values(group);
        }

        double peakTime(int run) {
            double[] infected = values(run, "I");
            return TIMES[IntStream.range(0, TIMES.length).reduce(0, (a, b) -> infected[b] > infected[a] ? b : a)];
        }
    }

    private final Way printed =
            new Way("FRK4, as printed", order -> Fractional.FRK4.solve(problem(PRINTED, order), STEP));
    private final Way mended = new Way("FRK4, with −ηE", order -> Fractional.FRK4.solve(problem(MODEL, order), STEP));
    private final Way caputo = new Way("Caputo, with −ηE", order -> Adaptive.solve(problem(MODEL, order), 1e-8));
    private final List<Way> ways = List.of(printed, mended, caputo);

    /** R(0) is not printed, but follows from N(0) = 141. */
    private static Problem problem(EquationSystem system, double order) {
        return Problem.of(system)
                .named("S", "E", "I", "R")
                .from(140, 0.01, 0.02, 0.97)
                .until(END)
                .order(order)
                .reportAt(TIMES);
    }

    void addTo(Replication paper) {
        claims(paper);
        paper.table(
                "The SEIR model at t = 2500, and the time at which I peaks (to the nearest 5). As printed, I only rises.",
                ends());
        String[] figures = {"18a", "18b", "19", "20", "21"};
        String[] names = {"susceptible", "exposed", "infected", "recovered", "whole population"};
        for (int i = 0; i < figures.length; i++) {
            String group = GROUPS.get(i);
            paper.figure(
                    "figure" + figures[i],
                    "Figure " + figures[i] + ". The " + names[i] + ", " + group + ", three ways.",
                    ways.stream().map(way -> plot(way, group)).toArray(Plot[]::new));
        }
    }

    private void claims(Replication paper) {
        for (Way way : List.of(printed, mended)) {
            var total = Arrays.stream(way.values(0, "N")).summaryStatistics();
            paper.claim(
                    "The whole population stays almost stable, "
                            + (way == printed
                                    ? "under the SEIR equations as printed."
                                    : "once the equation for E has its term −ηE."),
                    total.getMax() < 1.5 * total.getMin(),
                    format(
                                    "At β = 1, N starts at 141 and stays between %.2f and %.2f up to t = 2500.",
                                    total.getMin(), total.getMax())
                            + (way == printed
                                    ? " Without −ηE, each person who becomes infectious is counted twice."
                                    : ""));
        }
        paper.claim(
                "With a lower order the epidemic runs earlier, and settles after about 1000, 750 and 500 for β = 1, 0.95 and 0.9.",
                caputo.peakTime(2) < caputo.peakTime(1) && caputo.peakTime(1) < caputo.peakTime(0),
                format(
                        "In the Caputo model I peaks at t = %.0f, %.0f and %.0f. FRK4 has it peak at %.0f, %.0f and %.0f,"
                                + " because its curves for 0.95 and 0.9 are the one for 1, run %.3f and %.3f times faster.",
                        caputo.peakTime(0),
                        caputo.peakTime(1),
                        caputo.peakTime(2),
                        mended.peakTime(0),
                        mended.peakTime(1),
                        mended.peakTime(2),
                        Setup.clock(STEP, ORDERS[1]) / STEP,
                        Setup.clock(STEP, ORDERS[2]) / STEP));
    }

    private Table ends() {
        Table table = Table.create(StringColumn.create("way"), DoubleColumn.create("β"));
        GROUPS.forEach(group -> table.addColumns(DoubleColumn.create(group)));
        table.addColumns(DoubleColumn.create("peak of I"));
        for (Way way : ways) {
            for (int run = 0; run < ORDERS.length; run++) {
                table.stringColumn("way").append(way.name);
                table.doubleColumn("β").append(ORDERS[run]);
                for (String group : GROUPS) {
                    table.doubleColumn(group).append(way.values(run, group)[TIMES.length - 1]);
                }
                table.doubleColumn("peak of I").append(way == printed ? Double.NaN : way.peakTime(run));
            }
        }
        return table;
    }

    private static Plot plot(Way way, String group) {
        Plot plot = Plot.of("t", group + " (people)").title(way.name);
        for (int run = 0; run < ORDERS.length; run++) {
            plot = plot.line("β = " + number(ORDERS[run]), TIMES, way.values(run, group));
        }
        return plot;
    }
}
