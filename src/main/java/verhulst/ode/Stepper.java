package verhulst.ode;

import static verhulst.internal.Checks.require;

/**
 * A one-step method for one equation, short enough to write as a lambda. Euler's is
 * {@code (f, t, u, h) -> u + h * f.slope(t, u)}. A stepper is a {@link Solver}, so it goes wherever the library's own
 * methods go.
 */
@FunctionalInterface
public interface Stepper extends Solver {
    /** Returns the value at t + h, given the value u at t. */
    double step(Equation f, double t, double u, double h);

    @Override
    default Solution solve(Problem problem, double step) {
        Grid grid = Grid.classical("a stepper", problem, step);
        double[] u = problem.initial();
        require(u.length == 1, "a stepper solves one equation, not %s; for systems, type its tableau", u.length);
        long[] evaluations = {0};
        Equation f = (t, value) -> {
            double[] slope = new double[1];
            problem.system().slopes(t, new double[] {value}, slope);
            evaluations[0]++;
            return slope[0];
        };
        for (int n = 0; n < grid.steps(); n++) {
            u[0] = step(f, grid.time(n), u[0], step);
            grid.record(n + 1, u);
        }
        return grid.solution("your method", evaluations[0]);
    }
}
