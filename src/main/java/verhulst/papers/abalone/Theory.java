package verhulst.papers.abalone;

import static verhulst.internal.Text.format;
import static verhulst.internal.Text.number;
import static verhulst.papers.abalone.Lengths.RATE;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import verhulst.fractional.Adaptive;
import verhulst.model.McKendrick;
import verhulst.ode.Problem;
import verhulst.ode.Solution;
import verhulst.plot.Plot;
import verhulst.replication.Replication;
import verhulst.special.MittagLeffler;
import verhulst.table.Tables;

/** The paper's mathematical claims: the series, the derivative that it uses, and Ulam-Hyers stability. */
final class Theory {
    private static final double ORDER = 0.5;

    private Theory() {}

    static void addTo(Replication paper, Lengths lengths) {
        series(paper, lengths);
        derivative(paper);
        stability(paper, lengths.eta(2));
    }

    private static void series(Replication paper, Lengths lengths) {
        double first = lengths.observed(1);
        var linear = new McKendrick(ORDER, lengths.eta(2), 0);
        var nonlinear = new McKendrick(1, -1, 1);
        double[] gaps = List.of(linear, nonlinear).stream()
                .mapToDouble(model -> Math.abs(model.series(first, RATE, 1).sum(0.5)
                        - model.solution(first, RATE, 1).applyAsDouble(0.5)))
                .toArray();
        paper.claim(
                "The Adomian series of equation (23) sums to the exponential (31).",
                gaps[0] < 1e-12,
                format(
                        "Iterated and summed at t = 0.5, it is within %s of the closed form. The series of the nonlinear"
                                + " equation (15) is within %s of its closed form at β = 1.",
                        number(Math.max(gaps[0], Math.ulp(1.0)), 1), number(Math.max(gaps[1], Math.ulp(1.0)), 1)));
        paper.table("The series for month 2 at β = 0.5, term by term.", Tables.of(linear.series(first, RATE, 1), 1, 8));
    }

    private static void derivative(Replication paper) {
        DoubleUnaryOperator liouville = s -> Math.pow(RATE, ORDER) * Math.exp(RATE * s);
        DoubleUnaryOperator caputo = s -> RATE * Math.pow(s, 1 - ORDER) * MittagLeffler.value(1, 2 - ORDER, RATE * s);
        paper.claim(
                "Equation (31) solves the model with the Caputo derivative, as the paper defines it.",
                Math.abs(caputo.applyAsDouble(1) / liouville.applyAsDouble(1) - 1) < 1e-6,
                format(
                        "The series takes the derivative of e^(rs) to be r^β·e^(rs), which is Liouville's, from −∞. At"
                                + " s = 1 and β = 0.5 that is %.4f. Caputo's, from 0, is r·s^(1−β)·E(1, 2−β; rs) = %.4f.",
                        liouville.applyAsDouble(1), caputo.applyAsDouble(1)));
        paper.figure(
                "derivatives",
                "The two derivatives of e^(rs) of order 0.5. (Not in the paper.)",
                Plot.of("age s (months)", "derivative")
                        .xRange(0, Lengths.MONTHS)
                        .line("Liouville, as used", liouville)
                        .line("Caputo, as defined", caputo));
    }

    /**
     * A disturbance ε·g(t)·e^(rs) with |g| ≤ 1 leaves the shape in s alone, and moves the amplitude by d, where
     * d' = λd + εg and λ = η − r^β. Stability needs |d| ≤ kε with one k for all ε and g.
     */
    private static void stability(Replication paper, double eta) {
        double lambda = eta - Math.pow(RATE, ORDER);
        double[] horizons = {1, 6, 12, 24, 48};
        double[] bounds = Arrays.stream(horizons)
                .map(t -> Math.expm1(lambda * t) / lambda)
                .toArray();
        double[] measured =
                Arrays.stream(horizons).map(t -> magnification(lambda, t)).toArray();
        paper.claim(
                "The model is Ulam-Hyers stable on a bounded interval of time.",
                IntStream.range(0, bounds.length).allMatch(i -> measured[i] <= bounds[i] * (1 + 1e-5)),
                format(
                        "Solved with nine disturbances of the form ε·g(t)·e^(rs), the solution moves by at most kε, with"
                                + " k = %.2f over one month. That is the bound (e^(λT) − 1)/λ for λ = η − r^β = %.4f. But k"
                                + " is %,.0f over 24 months, and has no bound for all time.",
                        measured[0], lambda, measured[3]));
        paper.table(
                "Ulam-Hyers constants at β = 0.5 with month 2's η: the largest deviation divided by ε, for ε = 0.1, 0.01"
                        + " and 0.001 and g = 1, sin 3t and e^(−t).",
                Table.create(
                        DoubleColumn.create("months T", horizons),
                        DoubleColumn.create("measured k", measured),
                        DoubleColumn.create("bound", bounds)));
    }

    private static double magnification(double lambda, double horizon) {
        double most = 0;
        for (DoubleUnaryOperator g : List.<DoubleUnaryOperator>of(t -> 1, t -> Math.sin(3 * t), t -> Math.exp(-t))) {
            for (double epsilon : new double[] {0.1, 0.01, 0.001}) {
                Solution disturbed = Adaptive.solve(Problem.of((t, a) -> lambda * a + epsilon * g.applyAsDouble(t))
                        .from(1)
                        .until(horizon));
                for (double t : disturbed.times()) {
                    most = Math.max(most, Math.abs(disturbed.at(t) - Math.exp(lambda * t)) / epsilon);
                }
            }
        }
        return most;
    }
}
