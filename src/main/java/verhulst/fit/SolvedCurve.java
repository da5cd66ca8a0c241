package verhulst.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import verhulst.fractional.Adaptive;
import verhulst.ode.Problem;
import verhulst.ode.Solution;
import verhulst.ode.SolverException;

/**
 * The first variable of a problem, as a curve: NaN before the start and past a blow-up. Later times are reached by
 * solving again for twice as long, so a value depends only on its time, not on what was asked before.
 */
final class SolvedCurve implements DoubleUnaryOperator {
    /** On smooth problems the solver is far better than its promise, which gives about {@link Form#SOLVED}. */
    private static final double TOLERANCE = 1e-6;

    private final Problem problem;
    private final double length;
    private final List<Solution> solutions = new ArrayList<>(); // Each twice as long as the last; null if it failed.
    private double failedAt = Double.POSITIVE_INFINITY;

    SolvedCurve(Problem problem, double length) {
        this.problem = problem;
        this.length = length;
    }

    @Override
    public synchronized double applyAsDouble(double t) {
        if (t < problem.start()) {
            return Double.NaN;
        }
        int doublings = 0;
        while (t - problem.start() > Math.scalb(length, doublings) * (1 + 1e-15)) {
            doublings++;
        }
        while (solutions.size() <= doublings && failedAt == Double.POSITIVE_INFINITY) {
            solutions.add(solve(problem.start() + Math.scalb(length, solutions.size())));
        }
        Solution solution = doublings < solutions.size() ? solutions.get(doublings) : null;
        if (solution == null && t < failedAt && solutions.get(0) != null) {
            solution = solve(t); // Beyond the data, but short of the blow-up.
        }
        return solution == null ? Double.NaN : solution.state(t)[0];
    }

    private Solution solve(double end) {
        try {
            return Adaptive.solve(problem.until(end), TOLERANCE);
        } catch (SolverException e) {
            failedAt = Math.min(failedAt, e.time());
            return null;
        }
    }
}
