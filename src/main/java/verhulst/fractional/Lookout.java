package verhulst.fractional;

import java.util.Arrays;
import verhulst.ode.Problem;

/**
 * Looks between the nodes of a step for a pulse in the right-hand side, such as a dose or a harvest season. No error
 * estimate can, since it is made from the nodes. With the state held still, f is taken at evenly spaced times and
 * compared with the polynomial through its values at the nodes.
 */
final class Lookout {
    private static final int M = Collocation.NODES.size();

    private final Collocation step;
    private final double spacing;
    private final double[] first;
    private final double[][] atNodes;

    /** Each later pass looks at more times, and at other ones: a pulse that one pass finds may have narrower kin. */
    Lookout(Collocation step, int pass) {
        Problem problem = step.problem();
        this.step = step;
        this.spacing = (problem.end() - problem.start()) / (2003 * Math.pow(4.1, Math.min(pass, 4) - 1));
        this.first = new double[problem.orders().length];
        this.atNodes = new double[first.length][M];
    }

    /** Whether, from t to t + h, some fᵢ does what the nodes give no hint of, by more than {@code harmless[i]}. */
    boolean seesPulse(double t, double h, double[] u, double[] harmless) {
        double[] hints = null;
        long from = (long) Math.ceil(t / spacing - 0.5);
        if ((from + 0.5) * spacing < t + h) {
            System.arraycopy(step.evaluate(t, u), 0, first, 0, first.length);
        }
        for (double k = from + 0.5; k * spacing < t + h; k++) {
            double[] f = step.evaluate(k * spacing, u);
            if (hints == null && Arrays.equals(f, first)) {
                continue; // Most equations do not hold the time at all.
            }
            if (hints == null) {
                hints = hints(t, h, u);
                f = step.evaluate(k * spacing, u);
            }
            double[] weights = Collocation.NODES.at((k * spacing - t) / h);
            for (int i = 0; i < f.length; i++) {
                if (Math.abs(f[i] - Vectors.dot(weights, atNodes[i])) > harmless[i] + 10 * hints[i]) {
                    return true;
                }
            }
        }
        return false;
    }

    /** How far the polynomial may be expected to miss, as the nodes tell it. */
    private double[] hints(double t, double h, double[] u) {
        for (int j = 0; j < M; j++) {
            double[] f = step.evaluate(t + Collocation.POINTS[j] * h, u);
            for (int i = 0; i < f.length; i++) {
                atNodes[i][j] = f[i];
            }
        }
        double[] hints = new double[first.length];
        Arrays.setAll(hints, i -> Collocation.unseen(atNodes[i], first[i]) + 1e-12 * Math.abs(first[i]));
        return hints;
    }
}
