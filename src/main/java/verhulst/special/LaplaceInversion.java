package verhulst.special;

import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.SinCos;

/**
 * The Mittag-Leffler function as an inverse Laplace transform,
 *
 * <pre>E(z) = 1/(2πi) ∫ eˢ g(s) ds,   g(s) = s^(α−β) / (s^α − z),</pre>
 *
 * by the trapezoidal rule on the parabola s = μ(1 + iu)² (Weideman and Trefethen, Math. Comp. 76, 2007). Garrappa (SIAM
 * J. Numer. Anal. 53, 2015) moves the parabola away from the poles of g. Here it stays put, because the error that a
 * pole causes in the trapezoidal rule is known exactly and can be added back. So the cost does not depend on α or z.
 */
final class LaplaceInversion {
    private static final double SMALL_BETA = 2.5;
    private static final Parabola[] USUAL = {Parabola.of(SMALL_BETA, 0), Parabola.of(SMALL_BETA, 0.5)};

    private LaplaceInversion() {}

    /** A point of the rule, with what does not depend on α, β and z: log s, and ds/(πi). */
    private record Node(Complex s, Complex log, Complex ds, Complex weight) {}

    /** The upper half of the contour, with nodes at u = (k + shift)·h. The lower half is its mirror image. */
    private record Parabola(double mu, double h, double shift, Node[] nodes) {
        /** Crosses the real axis near the saddle point of eˢs^(−β), so that the terms are no larger than their sum. */
        static Parabola of(double beta, double shift) {
            double mu = beta - 0.5;
            double h = 0.15 / Math.sqrt(1 + beta / 5);
            Node[] nodes = new Node[(int) (Math.sqrt(42 / mu) / h) + 2];
            for (int k = 0; k < nodes.length; k++) {
                double u = (k + shift) * h;
                Complex s = new Complex(mu * (1 - u * u), 2 * mu * u);
                Complex ds = new Complex(1, u).multiply((u == 0 ? 1 : 2) * mu * h / Math.PI);
                nodes[k] = new Node(s, s.log(), ds, s.exp().multiply(ds));
            }
            return new Parabola(mu, h, shift, nodes);
        }
    }

    static double value(double alpha, double beta, double z) {
        if (z > Math.pow(1e4, alpha)) {
            return Double.POSITIVE_INFINITY;
        }
        Parabola parabola = beta <= SMALL_BETA ? USUAL[0] : Parabola.of(beta, 0);
        double poles = 0;
        if (z > 0 || alpha > 1) {
            Complex pole = pole(alpha, z);
            Complex w = pole.divide(parabola.mu).sqrt(); // The pole lies at 1 + iu = w.
            double position = w.getImaginary() / parabola.h;
            if (Math.abs(position - Math.rint(position)) < 0.25) { // Keep the nodes away from it.
                parabola = beta <= SMALL_BETA ? USUAL[1] : Parabola.of(beta, 0.5);
            }
            // A pole that hugs the branch cut or its end is part of the cut's error, which is below round-off.
            if (w.getReal() > beta * parabola.h / Math.PI || pole.norm() > parabola.mu) {
                poles = (z > 0 ? 1 : 2) * residue(alpha, beta, pole, w, parabola);
            }
        }
        double nearest = Math.rint(alpha - beta);
        boolean cancels = z < 0 && (nearest == 0 || nearest == 1);
        return poles + (cancels ? difference(alpha, beta, z, parabola) : integral(alpha, beta, z, parabola));
    }

    /** The root of s^α = z in the upper half plane. */
    private static Complex pole(double alpha, double z) {
        double inverse = 1 / alpha;
        double radius = Math.pow(Math.abs(z), inverse);
        // eˢ magnifies the rounding of 1/α, so put back what was lost.
        radius *= 1 + Math.log(Math.abs(z)) * Math.fma(-inverse, alpha, 1) * inverse;
        if (z > 0) {
            return new Complex(radius, 0);
        }
        double past = Math.PI * (2 - alpha) / (2 * alpha); // The angle past the imaginary axis: exactly 0 at α = 2.
        return new Complex(-radius * Math.sin(past), radius * Math.cos(past));
    }

    /** The residue eˢs^(1−β)/α, times a factor that goes from 0 left of the contour to 1 right of it. */
    private static double residue(double alpha, double beta, Complex pole, Complex w, Parabola parabola) {
        double turn = 2 * Math.PI / parabola.h;
        Complex ratio = exp(turn * (1 - w.getReal()), 2 * Math.PI * parabola.shift - turn * w.getImaginary());
        Complex power = pole.log().multiply(1 - beta);
        Complex phase = exp(0, pole.getImaginary()).multiply(exp(0, power.getImaginary()));
        double root =
                Math.exp((pole.getReal() + power.getReal()) / 2); // Its square may overflow before the result does.
        return root == 0 ? 0 : phase.divide(Complex.ONE.subtract(ratio)).getReal() / alpha * root * root;
    }

    private static double integral(double alpha, double beta, double z, Parabola parabola) {
        double sum = 0;
        for (Node node : parabola.nodes) {
            Complex less = expm1(node.log, alpha); // s^α − 1, so that s^α − z is accurate for small α.
            Complex top = exp(
                    node.s.getReal() + (alpha - beta) * node.log.getReal(),
                    node.s.getImaginary() + (alpha - beta) * node.log.getImaginary());
            sum += top.multiply(node.ds).divide(less.add(1 - z)).getReal();
        }
        return sum;
    }

    /**
     * The integral where α − β is near n = 0 or 1 and z is negative, so that its terms can be far larger than their sum.
     * The nearby g₀ = sⁿ/(sᵃ − z), with a = 0 or 1, has the same large terms and an exact integral, so only g − g₀ is
     * summed: g − g₀ = sⁿ (p − q/(sᵃ − z)) / (s^α − z), with p = s^(α−β−n) − 1 and q = s^α − sᵃ.
     */
    private static double difference(double alpha, double beta, double z, Parabola parabola) {
        int n = (int) Math.rint(alpha - beta);
        int a = alpha < 0.5 ? 0 : 1;
        double sum = a == 0 ? 0 : (n == 0 ? 1 : z) * Math.exp(z);
        for (Node node : parabola.nodes) {
            Complex base = a == 0 ? Complex.ONE : node.s;
            Complex p = expm1(node.log, alpha - n - beta);
            Complex q = expm1(node.log, alpha - a).multiply(base);
            Complex near = base.subtract(z);
            Complex term = p.subtract(q.divide(near)).divide(near.add(q)).multiply(node.weight);
            sum += (n == 0 ? term : term.multiply(node.s)).getReal();
        }
        return sum;
    }

    private static Complex exp(double x, double y) {
        double size = Math.exp(x);
        SinCos angle = FastMath.sinCos(y);
        return new Complex(size * angle.cos(), size * angle.sin());
    }

    /** e^(c·log) − 1, accurate when it is small. */
    private static Complex expm1(Complex log, double c) {
        double x = c * log.getReal();
        double less = Math.abs(x) > 0.25 ? Math.exp(x) - 1 : smallExpm1(x);
        SinCos half = FastMath.sinCos(c * log.getImaginary() / 2);
        return new Complex(less - 2 * half.sin() * half.sin() * (1 + less), 2 * half.sin() * half.cos() * (1 + less));
    }

    /** eˣ − 1 for |x| up to 1/4, from the [5/5] Padé approximant of eˣ. The library's expm1 took half of all the time. */
    private static double smallExpm1(double x) {
        double square = x * x;
        double odd = x * (15120 + square * (420 + square));
        double even = 30240 + square * (3360 + 30 * square);
        return 2 * odd / (even - odd);
    }
}
