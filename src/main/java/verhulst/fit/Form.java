package verhulst.fit;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;

/**
 * One way to write a model, scaled to one sample. A model has several where no single set of parameters covers all its
 * curves, as with a logistic that rises to its capacity and one that falls to it.
 *
 * @param curve gives the curve for the parameters' values
 * @param starts gives values from which to search, given the held ones; only the best few are followed
 * @param noise the relative error of the curve
 * @param link a better coordinate for one parameter while it is free, or null
 */
record Form(
        List<Parameter> parameters,
        Function<double[], DoubleUnaryOperator> curve,
        Function<double[], List<double[]>> starts,
        double noise,
        Link link) {
    static final double CLOSED = 1e-15;
    static final double SOLVED = 1e-9;

    /**
     * A coordinate for parameter {@code index} that depends on the others. Where two parameters can only move together,
     * it straightens the curved valley that the optimiser would have to crawl along.
     */
    record Link(
            int index,
            Parameter range,
            ToDoubleFunction<double[]> toCoordinate,
            ToDoubleBiFunction<Double, double[]> toValue) {
        Link(
                int index,
                double most,
                ToDoubleFunction<double[]> toCoordinate,
                ToDoubleBiFunction<Double, double[]> toValue) {
            this(index, new Parameter("", x -> x, x -> x, -most, most, true), toCoordinate, toValue);
        }
    }

    List<String> names() {
        return parameters.stream().map(Parameter::name).toList();
    }
}
