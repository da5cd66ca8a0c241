package verhulst.fractional;

/** The two loops that the solvers are made of. Neither allocates. */
final class Vectors {
    private Vectors() {}

    static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    /** sum += c·x */
    static void add(double[] sum, double c, double[] x) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += c * x[i];
        }
    }
}
