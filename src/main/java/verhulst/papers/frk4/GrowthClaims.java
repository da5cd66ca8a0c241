package verhulst.papers.frk4;

import static verhulst.internal.Text.format;
import static verhulst.internal.Text.number;
import static verhulst.papers.frk4.Setup.ORDER;

import java.util.Arrays;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import verhulst.fractional.Adaptive;
import verhulst.fractional.Fractional;
import verhulst.ode.Convergence;
import verhulst.ode.Problem;
import verhulst.ode.Solution;
import verhulst.plot.Plot;
import verhulst.replication.Published;
import verhulst.replication.Replication;

/** The paper's conclusions about FRK4 on growth problems, each put to a test, and the right answers. */
final class GrowthClaims {
    private static final double[] STEPS = {0.1, 0.01, 0.001, 0.0001};

    private GrowthClaims() {}

    static void addTo(Replication paper, Published published) {
        orderOne(paper);
        convergence(paper, published);
        exactSolutions(paper);
        twoStage(paper);
        memory(paper);
        Table right =
                Table.create(DoubleColumn.create("t", Setup.table(6).frk4(1).times()));
        for (int n : new int[] {1, 3, 4, 5, 6, 8}) {
            String name = n == 1 || n > 5 ? "Tables " + n + ", " + (n + 1) : "Table " + n;
            right.addColumns(DoubleColumn.create(
                    name, Setup.table(n).caputo(ORDER).every(0.1).values()));
        }
        paper.table(
                "The right answers: the Caputo solutions at β = 0.96, by the adaptive solver at tolerance 1e-11.",
                right);
    }

    private static void orderOne(Replication paper) {
        Setup setup = Setup.table(1);
        var study = Convergence.of(Fractional.FRK4, setup.problem(1), setup.exact(1), 0.01, 0.005);
        paper.claim(
                "At β = 1, FRK4 is highly accurate, and a smaller step improves it.",
                Math.abs(study.order() - 4) < 0.1,
                format(
                        "There it is classical RK4. From Table 1 to Table 2 its largest error falls from %s to %s: order %.2f.",
                        number(study.errors()[0], 3), number(study.errors()[1], 3), study.order()));
    }

    private static void convergence(Replication paper, Published published) {
        Setup setup = Setup.table(1);
        Solution truth = setup.caputo(ORDER);
        var frk4 = Convergence.of(Fractional.FRK4, setup.problem(ORDER), truth, STEPS);
        var pece = Convergence.of(Fractional.PECE, setup.problem(ORDER), truth, STEPS);
        double[] ends = Arrays.stream(STEPS)
                .map(h -> setup.withStep(h).frk4(ORDER).at(1))
                .toArray();
        paper.claim(
                "Below β = 1, FRK4 converges to the Caputo solution, with an error of order h^(3β).",
                frk4.order() > 0,
                format(
                        "For Table 1's problem the Caputo solution has u(1) = %.8f. FRK4 gives %.3f, %.3f, %.3f and %.3f"
                                + " for h = 0.1, 0.01, 0.001 and 0.0001. It has no memory: it runs the classical equation"
                                + " A/h times too fast, and A/h grows without bound as h shrinks.",
                        truth.at(1), ends[0], ends[1], ends[2], ends[3]));
        double[] printed = IntStream.of(1, 2, 6, 7, 8, 9)
                .mapToDouble(n -> published.table("table" + n).doubleColumn(3).get(10))
                .toArray();
        paper.claim(
                "At β = 0.96, the tables show the error falling with the step.",
                printed[1] < printed[0] && printed[3] < printed[2] && printed[5] < printed[4],
                format(
                        "With the smaller step, the printed error at t = 1 goes from %s to %s (Tables 1 and 2), from %s"
                                + " to %s (6 and 7), and from %s to %s (8 and 9).",
                        Arrays.stream(printed).mapToObj(x -> number(x, 3)).toArray()));
        paper.figure(
                "convergence",
                "Error against the Caputo solution as the step shrinks, for Table 1's problem at β = 0.96. PECE is a"
                        + " method with memory. (Not in the paper.)",
                Plot.of(frk4, pece).title("FRK4 gets worse as the step shrinks (β = 0.96)"));
        paper.table(
                "Table 1's problem at β = 0.96 as the step shrinks. Errors are the largest over [0, 1].",
                Table.create(
                        DoubleColumn.create("h", STEPS),
                        DoubleColumn.create("A/h", Arrays.stream(STEPS).map(h -> Setup.clock(h, ORDER) / h)),
                        DoubleColumn.create("FRK4's u(1)", ends),
                        DoubleColumn.create("FRK4's error", frk4.errors()),
                        DoubleColumn.create("PECE's error", pece.errors())));
    }

    private static void exactSolutions(Replication paper) {
        double[][] pairs = IntStream.of(1, 3, 5)
                .mapToObj(Setup::table)
                .map(s -> new double[] {
                    s.exact(ORDER).applyAsDouble(1), s.caputo(ORDER).at(1)
                })
                .toArray(double[][]::new);
        paper.claim(
                "The logistic curve at time t^β/Γ(β+1) solves the Caputo logistic equation.",
                Math.abs(pairs[0][0] - pairs[0][1]) < 1e-8 && Math.abs(pairs[1][0] - pairs[1][1]) < 1e-8,
                format(
                        "At t = 1 and β = 0.96 it gives %.4f where the Caputo solution is %.8f (Table 1's problem), and"
                                + " %.4f where it is %.8f (Table 3's).",
                        pairs[0][0], pairs[0][1], pairs[1][0], pairs[1][1]));
        paper.claim(
                "The Mittag-Leffler function solves the Caputo Malthus equation.",
                Math.abs(pairs[2][0] - pairs[2][1]) < 1e-8,
                format(
                        "At t = 1 and β = 0.96 it gives %.10f, and the adaptive solver gives %.10f.",
                        pairs[2][0], pairs[2][1]));
    }

    private static void twoStage(Replication paper) {
        Setup setup = Setup.table(1);
        for (double order : new double[] {1, ORDER}) {
            double truth = setup.caputo(order).at(1);
            double frk4 = Math.abs(setup.frk4(order).at(1) - truth);
            double other = Math.abs(GrowthTables.twoStage(setup, order).at(1) - truth);
            paper.claim(
                    "At β = " + number(order) + ", FRK4 is markedly more accurate than the two-stage method.",
                    frk4 < other / 2,
                    format(
                            "Against the true solution at t = 1, FRK4's error is %s and the two-stage method's is %s.",
                            number(frk4, 3), number(other, 3)));
        }
    }

    private static void memory(Replication paper) {
        Problem problem = Setup.table(1).problem(1).until(10);
        double classical = Adaptive.solve(problem).at(10) - 10;
        double caputo = Adaptive.solve(problem.order(ORDER)).at(10) - 10;
        double frk4 = Fractional.FRK4.solve(problem.order(ORDER), 0.01).at(10) - 10;
        paper.claim(
                "With a lower order, the population approaches its capacity more slowly.",
                caputo > classical,
                format(
                        "In the Caputo model it does, in the long run: at t = 10, Table 1's population is %.3f above"
                                + " capacity for β = 0.96 and %.3f for β = 1. FRK4 shows the opposite, %.3f.",
                        caputo, classical, frk4));
    }
}
