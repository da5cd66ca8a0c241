package verhulst.special;

import static verhulst.internal.Checks.finite;
import static verhulst.internal.Checks.require;

import org.hipparchus.special.Gamma;

/**
 * The Mittag-Leffler function E<sub>α,β</sub>(z) = Σₖ zᵏ / Γ(αk + β) of a real argument (Gorenflo, Kilbas, Mainardi and
 * Rogosin, <i>Mittag-Leffler Functions, Related Topics and Applications</i>, chapter 4). The solution of
 * D<sup>α</sup>u = λu, u(0) = 1, is E<sub>α,1</sub>(λt<sup>α</sup>).
 *
 * <p>The relative error is below 10⁻¹², except close to a zero of the function, where it is relative to the size of
 * the values around. Like {@link Math#exp}, it overflows to infinity and underflows to 0.
 */
public final class MittagLeffler {
    private static final double LARGEST_BETA = 150; // 1/Γ(β) underflows a little further on.

    private MittagLeffler() {}

    /** E<sub>α</sub>(z), which is E<sub>α,1</sub>(z). */
    public static double value(double alpha, double z) {
        return value(alpha, 1, z);
    }

    /** E<sub>α,β</sub>(z), for α in (0, 2], β in (0, 150] and any finite z. */
    public static double value(double alpha, double beta, double z) {
        if (!(alpha > 0 && alpha <= 2 && beta > 0 && beta <= LARGEST_BETA && Double.isFinite(z))) {
            require(alpha > 0 && alpha <= 2, "Mittag-Leffler needs alpha in (0, 2], not %s", alpha);
            finite("Mittag-Leffler's z", z);
            require(false, "Mittag-Leffler needs beta in (0, %s], not %s", LARGEST_BETA, beta);
        }
        if (alpha == 1 && beta == 1) {
            return Math.exp(z);
        }
        // Γ is log-convex, so the ratio of terms only falls. If it starts below 1/2, the sum is short and cannot
        // cancel.
        if (Math.abs(z) * reciprocalGamma(alpha + beta) <= 0.5 * reciprocalGamma(beta)) {
            return series(alpha, beta, z, 0);
        }
        if (beta < 1 && Math.abs(z) * reciprocalGamma(2 * alpha + beta) <= 0.5 * reciprocalGamma(alpha + beta)) {
            return reciprocalGamma(beta) + series(alpha, beta, z, 1); // The same, past a small first term.
        }
        return LaplaceInversion.value(alpha, beta, z);
    }

    private static double series(double alpha, double beta, double z, int first) {
        double sum = 0;
        double power = first == 0 ? 1 : z;
        for (int k = first; ; k++, power *= z) {
            double term = power * reciprocalGamma(alpha * k + beta);
            sum += term;
            if (Math.abs(term) <= 1e-17 * Math.abs(sum)) {
                return sum;
            }
        }
    }

    /** 1/Γ(x) for x above 0. */
    private static double reciprocalGamma(double x) {
        if (x <= 1.5) {
            return x * (1 + Gamma.invGamma1pm1(x));
        }
        return x <= 140 ? 1 / Gamma.gamma(x) : Math.exp(-Gamma.logGamma(x));
    }
}
