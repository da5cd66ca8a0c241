package verhulst.fractional;

import static verhulst.internal.Checks.require;

import java.util.Arrays;
import verhulst.internal.Text;
import verhulst.ode.Problem;
import verhulst.ode.Solution;
import verhulst.ode.SolverException;

/**
 * The default solver: it takes a tolerance and chooses its own steps. It solves classical and Caputo systems, stiff or
 * not, with any order in (0, 2] for each equation, and gives values at any time in the interval.
 *
 * <p>The method is collocation at 8 Radau points per step on the integral form of the equation (Brunner,
 * <i>Collocation Methods for Volterra Integral and Related Functional Equations</i>, chapter 6), with the past held as a
 * sum of exponentials. At order 1 it is the implicit Runge-Kutta method Radau IIA of order 15.
 *
 * <p>Small errors in each step do not make a small error overall. So the problem is solved twice, the second time more
 * strictly and on other steps, and again until two runs agree to the tolerance. The stricter run is returned.
 *
 * <p>Between its steps the solver looks for pulses in the right-hand side, at 2,000 even times or more. A pulse that is
 * narrower than a two-thousandth of the interval can be missed.
 */
public final class Adaptive {
    private static final double TIGHTEST = 1e-13;
    private static final double ROUND_OFF = 1e-15;
    private static final int MOST_EQUATIONS = 200;

    private Adaptive() {}

    /** Solves to a tolerance of 10⁻¹⁰. */
    public static Solution solve(Problem problem) {
        return solve(problem, 1e-10);
    }

    /**
     * Solves so that |error| / (1 + |u|) is within the tolerance, which may be from 10⁻¹³ to 0.1. That holds at the
     * problem's report times if it has them, and otherwise over the whole interval.
     *
     * @throws SolverException if the solution blows up or the tolerance cannot be reached
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public static Solution solve(Problem problem, double tolerance) {
        require(tolerance >= TIGHTEST && tolerance <= 0.1, "tolerance %s is outside [%s, 0.1]", tolerance, TIGHTEST);
        int size = problem.initial().length;
        require(size <= MOST_EQUATIONS, "%s equations are too many; the limit is %s", size, MOST_EQUATIONS);
        double[] wanted = problem.reportTimes();
        var step = new Collocation(problem);
        double local = Math.min(tolerance, 1e-4);
        Trajectory rough = March.across(step, local, 0);
        for (int pass = 1; ; pass++) {
            local = Math.max(local / 40, ROUND_OFF);
            Trajectory fine = March.across(step, local, pass);
            double worst = 0;
            double when = 0;
            for (double elapsed : wanted.length == 0 ? fine.probes() : elapsed(wanted, problem)) {
                double gap = gap(rough.at(elapsed), fine.at(elapsed));
                if (gap > worst) {
                    worst = gap;
                    when = problem.start() + elapsed;
                }
            }
            if (worst <= tolerance) {
                return Solution.continuous(
                        "adaptive collocation",
                        problem,
                        fine.mesh(problem.start(), problem.end()),
                        t -> fine.at(t - problem.start()),
                        step.evaluations());
            }
            if (local == ROUND_OFF && pass > 2) {
                throw new SolverException(
                        Text.format(
                                "tolerance %s could not be reached: the two best runs differ by %s at t = %s. The problem magnifies"
                                        + " round-off, or has pulses too narrow to find; shorten the interval%s",
                                Text.number(tolerance),
                                Text.number(worst, 2),
                                Text.number(when, 6),
                                worst < 0.1 ? " or loosen the tolerance" : ""),
                        when);
            }
            rough = fine;
        }
    }

    private static double[] elapsed(double[] times, Problem problem) {
        return Arrays.stream(times).map(t -> t - problem.start()).toArray();
    }

    private static double gap(double[] rough, double[] fine) {
        double gap = 0;
        for (int i = 0; i < fine.length; i++) {
            gap = Math.max(gap, Math.abs(rough[i] - fine[i]) / (1 + Math.abs(fine[i])));
        }
        return gap;
    }
}
