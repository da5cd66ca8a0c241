package verhulst.fit;

import static verhulst.internal.Checks.require;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import verhulst.fit.Surface.Point;

/** The least-squares point of a model, in whichever of its forms fits best. */
record Optimum(Surface surface, Point point) {
    private static final int BINS = 500;
    private static final int SEARCH_BINS = 40;

    static Optimum find(Model model, Observations observations) {
        var sample = new Sample(observations, BINS);
        Optimum best = search(model, sample);
        for (int round = 0; round < 3 && sample.merged; round++) {
            Surface corrected = best.surface.on(sample.around(best.curve()));
            best = new Optimum(corrected, corrected.polish(corrected.descend(best.point.values(), 1e-14)));
        }
        return best;
    }

    /** As {@link #find}, but to the few digits that a forecast needs. */
    static Optimum roughly(Model model, Observations observations) {
        return search(model, new Sample(observations, BINS));
    }

    private static Optimum search(Model model, Sample sample) {
        Observations observations = sample.observations;
        List<Surface> surfaces = check(model, sample);
        var coarse = new Sample(observations, SEARCH_BINS);
        Optimum best = null;
        for (Surface surface : surfaces) {
            Point point = surface.descend(surface.on(coarse).search().values(), 1e-14);
            if (best == null || point.rss() < best.point.rss() * (1 - 1e-6) && isNew(surface, point, surfaces)) {
                best = new Optimum(surface, point);
            }
        }
        if (!Double.isFinite(best.point.rss())) {
            throw new ArithmeticException(model + " could not be fitted: none of the curves that were tried is"
                    + " finite at all the observed times" + (model.isBuiltIn() ? "" : "; try other guesses"));
        }
        return new Optimum(best.surface, best.surface.polish(best.point));
    }

    /** Below its capacity, a curve written from its initial value is one that the usual form has already. */
    private static boolean isNew(Surface surface, Point point, List<Surface> surfaces) {
        return surface.form.names().equals(surfaces.get(0).form.names()) || point.values()[2] > point.values()[0];
    }

    private static List<Surface> check(Model model, Sample sample) {
        double[] values = sample.observations.values;
        var range = Arrays.stream(values).summaryStatistics();
        require(values.length > 1, "too few points: there is only one observation");
        require(sample.span > 0, "too few times: all %s observations were made at %s", values.length, sample.first);
        require(
                range.getMax() - range.getMin() > 1e-14 * Math.abs(range.getMax()),
                "the data are flat: every value is %s, so there is no growth to fit",
                values[0]);
        require(sample.top > 1e-100 && sample.span > 1e-100, "the values or times are too close to 0; rescale them");
        require(
                !model.isBuiltIn() || range.getSum() > 0,
                "the values are mostly negative, and a growth curve is positive; change their sign or add an offset");
        List<Surface> surfaces = model.surfaces(sample);
        int k = surfaces.get(0).free.length;
        require(
                values.length > k && sample.times.length >= k,
                "too few points: %s parameters need %s observations or more, at %s or more times, and there are %s at %s",
                k,
                k + 1,
                k,
                values.length,
                sample.times.length);
        return surfaces;
    }

    DoubleUnaryOperator curve() {
        return surface.curve(point.values());
    }
}
