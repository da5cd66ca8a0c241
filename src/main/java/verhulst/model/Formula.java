package verhulst.model;

import static java.util.Map.entry;

import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;
import org.hipparchus.util.FastMath;
import verhulst.special.MittagLeffler;

/** A parsed right-hand side, and all the functions that one can call. */
@FunctionalInterface
interface Formula {
    Map<String, DoubleUnaryOperator> OF_ONE = Map.ofEntries(
            entry("abs", Math::abs),
            entry("sign", Math::signum),
            entry("floor", Math::floor),
            entry("ceil", Math::ceil),
            entry("step", x -> x < 0 ? 0 : x >= 0 ? 1 : x),
            entry("sqrt", Math::sqrt),
            entry("cbrt", Math::cbrt),
            entry("exp", Math::exp),
            entry("expm1", Math::expm1),
            entry("log", Math::log),
            entry("ln", Math::log),
            entry("log1p", Math::log1p),
            entry("log2", x -> Math.log(x) / Math.log(2)),
            entry("log10", Math::log10),
            entry("sin", Math::sin),
            entry("cos", Math::cos),
            entry("tan", Math::tan),
            entry("asin", Math::asin),
            entry("acos", Math::acos),
            entry("atan", Math::atan),
            entry("sinh", Math::sinh),
            entry("cosh", Math::cosh),
            entry("tanh", Math::tanh),
            entry("asinh", FastMath::asinh),
            entry("acosh", FastMath::acosh),
            entry("atanh", FastMath::atanh),
            entry("erf", x -> Double.isNaN(x) ? x : Erf.erf(x)),
            entry("erfc", x -> Double.isNaN(x) ? x : Erf.erfc(x)),
            entry("gamma", x -> x > 140 ? Math.exp(Gamma.logGamma(x)) : Gamma.gamma(x)));

    Map<String, DoubleBinaryOperator> OF_TWO = Map.of(
            "min", Math::min,
            "max", Math::max,
            "pow", Math::pow,
            "atan2", Math::atan2,
            "mittag_leffler", (alpha, z) -> Double.isFinite(z) ? MittagLeffler.value(alpha, z) : Double.NaN);

    double at(double t, double[] u);
}
