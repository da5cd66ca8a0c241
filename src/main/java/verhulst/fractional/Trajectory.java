package verhulst.fractional;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import verhulst.internal.Text;
import verhulst.ode.SolverException;

/** The polynomial pieces of one adaptive run. Times are counted from the start of the problem. */
final class Trajectory {
    private static final Basis POINTS = Collocation.NODES.withZero();

    /** {@code values[i]} holds variable i at the start of the step and at its nodes. */
    private record Piece(double start, double length, double[][] values) {}

    private final List<Piece> pieces = new ArrayList<>();
    private double trustedFrom;

    void add(double start, double length, double[] before, double[][] stages) {
        double[][] values = new double[before.length][POINTS.size()];
        for (int i = 0; i < before.length; i++) {
            values[i][0] = before[i];
            System.arraycopy(stages[i], 0, values[i], 1, stages[i].length);
        }
        pieces.add(new Piece(start, length, values));
    }

    /** Marks the times after 0 and before the given one as not resolved. */
    void trustFrom(double time) {
        trustedFrom = time;
    }

    int steps() {
        return pieces.size();
    }

    double[] at(double t) {
        if (t > 0 && t < trustedFrom) {
            throw new SolverException(
                    "at so low an order, the solution is resolved only from t = " + Text.number(trustedFrom, 2), t);
        }
        int low = 0;
        for (int high = pieces.size(); high - low > 1; ) {
            int middle = (low + high) >>> 1;
            if (pieces.get(middle).start <= t) {
                low = middle;
            } else {
                high = middle;
            }
        }
        Piece piece = pieces.get(low);
        double[] weights = POINTS.at((t - piece.start) / piece.length);
        double[] u = new double[piece.values.length];
        for (int i = 0; i < u.length; i++) {
            double[] values = piece.values[i];
            for (int j = 1; j < weights.length; j++) {
                u[i] += weights[j] * (values[j] - values[0]); // Differences keep a constant exactly constant.
            }
            u[i] += values[0];
        }
        return u;
    }

    /** Where to compare two runs: inside each step, and at its end. */
    double[] probes() {
        double[] probes = new double[2 * pieces.size()];
        for (int n = 0; n < probes.length; n++) {
            Piece piece = pieces.get(n / 2);
            double t = piece.start + (n % 2 == 0 ? 0.4 : 1) * piece.length;
            probes[n] = Math.max(t, trustedFrom);
        }
        return probes;
    }

    /** The distinct times at which steps begin and end, on the problem's own clock. */
    double[] mesh(double start, double end) {
        DoubleStream.Builder mesh = DoubleStream.builder().add(start);
        double last = start;
        for (Piece piece : pieces) {
            if (piece.start >= trustedFrom && start + piece.start > last && start + piece.start < end) {
                last = start + piece.start;
                mesh.add(last);
            }
        }
        return mesh.add(end).build().toArray();
    }
}
