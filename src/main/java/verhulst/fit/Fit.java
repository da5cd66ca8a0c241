package verhulst.fit;

import static verhulst.internal.Checks.finite;
import static verhulst.internal.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;
import verhulst.fit.Surface.Point;
import verhulst.internal.Text;

/**
 * A model fitted by least squares. Standard errors, intervals and bands take the errors to be independent, normal and of
 * one size. Read the {@link #warnings()} before the numbers.
 */
public final class Fit {
    private final Model model;
    private final Surface surface;
    private final int freedom;
    private final double quantile;
    private final List<Profile> profiles = new ArrayList<>();
    private final List<Estimate> estimates;
    private final List<String> warnings;
    private final DoubleUnaryOperator curve;
    private final Linearisation linear;
    private Point best;

    Fit(Model model, Optimum optimum) {
        this.model = model;
        this.surface = optimum.surface();
        this.best = optimum.point();
        this.freedom = observations().size() - surface.free.length;
        this.quantile = new TDistribution(freedom, 1e-12).inverseCumulativeProbability(0.975);
        for (int round = 0; profile(); round++) {
            if (round == 20) {
                throw new ArithmeticException(model + " could not be fitted: the search keeps finding better values");
            }
        }
        // A parameter that has run off to zero or infinity is a constant of the limiting curve.
        Surface limit = surface;
        for (Profile side : profiles) {
            if (side.runsAway()) {
                limit = limit.hold(side.index, best.values()[side.index]);
            }
        }
        this.linear = new Linearisation(limit, best.values(), deviation());
        this.curve = surface.curve(best.values());
        this.estimates = estimate();
        this.warnings = Diagnosis.of(this, profiles, deviation() > resolution());
    }

    /** Walks every profile. Returns true if one came upon a better point, which is then the best. */
    private boolean profile() {
        profiles.clear();
        double[] errors = new Linearisation(surface, best.values(), deviation()).errors(this::ownCoordinates);
        double allowance = Math.pow(quantile * deviation(), 2);
        for (int j : surface.free) {
            for (int direction : new int[] {1, -1}) {
                double step = errors[j] > 0 ? Math.min(0.3, quantile * errors[j]) : 0.3;
                var side = new Profile(surface, best, allowance, j, direction, step);
                Point better = side.better();
                if (better != null) {
                    Point next = surface.polish(surface.descend(better.values(), 1e-14));
                    if (next.rss() < best.rss() - 5e-5 * allowance) {
                        best = next;
                        return true;
                    }
                }
                profiles.add(side);
            }
        }
        return false;
    }

    private List<Estimate> estimate() {
        double[] values = best.values().clone();
        double[] errors = linear.errors(p -> p);
        for (Profile side : profiles.stream().filter(Profile::runsAway).toList()) {
            // It goes to its limit, and so does every parameter that keeps moving with it.
            List<double[]> path = side.beyond().stream()
                    .map(point -> ownCoordinates(point.values()))
                    .toList();
            for (Profile other : profiles) {
                int j = other.index;
                boolean moves = IntStream.range(1, path.size())
                        .allMatch(k -> other.direction * (path.get(k)[j] - path.get(k - 1)[j]) > 0.002);
                if (other == side || moves && other.isCapped()) {
                    other.open();
                    values[j] = Double.isNaN(errors[j]) && values[j] != other.bound() ? Double.NaN : other.bound();
                    errors[j] = Double.NaN;
                }
            }
        }
        List<Estimate> list = new ArrayList<>();
        for (int j = 0; j < values.length; j++) {
            int index = j;
            double[] ends = profiles.stream()
                    .filter(side -> side.index == index)
                    .mapToDouble(Profile::bound)
                    .sorted()
                    .toArray();
            String name = surface.form.names().get(j);
            list.add(
                    ends.length == 0
                            ? new Estimate(name, values[j], Double.NaN, values[j], values[j], true)
                            : new Estimate(name, values[j], errors[j], ends[0], ends[1], false));
        }
        return List.copyOf(list);
    }

    private double[] ownCoordinates(double[] values) {
        return IntStream.range(0, values.length)
                .mapToDouble(j -> surface.form.parameters().get(j).coordinate(values[j]))
                .toArray();
    }

    /** The smallest scatter that can be told from the curve's own error. */
    private double resolution() {
        return surface.sample.top * Math.max(1e-10, 100 * surface.form.noise());
    }

    private double deviation() {
        return Math.max(Math.sqrt(best.rss() / freedom), resolution());
    }

    /** The model. */
    public Model model() {
        return model;
    }

    /** The data. */
    public Observations observations() {
        return surface.sample.observations;
    }

    /** All parameters, the fixed ones included. */
    public List<Estimate> parameters() {
        return estimates;
    }

    /** One parameter. */
    public Estimate parameter(String name) {
        List<String> names = surface.form.names();
        require(names.contains(name), "this fit has no parameter %s, only %s", name, names);
        return estimates.get(names.indexOf(name));
    }

    /** What a reader of the numbers needs to know, in plain words. */
    public List<String> warnings() {
        return warnings;
    }

    /** The residual sum of squares. */
    public double rss() {
        return best.rss();
    }

    /** The root of the mean squared residual, √(rss/n). */
    public double rmse() {
        return Math.sqrt(rss() / observations().size());
    }

    /**
     * Akaike's criterion corrected for small samples, n·log(rss/n) + 2k + 2k(k + 1)/(n − k − 1), where k counts the free
     * parameters and the variance (Burnham and Anderson, <i>Model Selection and Multimodel Inference</i>, 2.4). Lower is
     * better. It is infinite if n is not above k + 1.
     */
    public double aicc() {
        int n = observations().size();
        int k = surface.free.length + 1;
        double floor = 1e-10 * surface.sample.top; // Among exact fits, the simplest wins.
        return n > k + 1
                ? 2 * n * Math.log(Math.max(rmse(), floor)) + 2 * k + 2.0 * k * (k + 1) / (n - k - 1)
                : Double.POSITIVE_INFINITY;
    }

    /** The fitted curve at time t; NaN where it does not exist, as past a blow-up. */
    public double at(double t) {
        return curve.applyAsDouble(finite("the time", t));
    }

    /** Observed minus fitted, at each of the observations' times. */
    public double[] residuals() {
        Observations data = observations();
        return IntStream.range(0, data.size())
                .mapToDouble(i -> data.values[i] - curve.applyAsDouble(data.times[i]))
                .toArray();
    }

    /**
     * The curve and its bands at the given times, which may lie beyond the data. The confidence band is the delta
     * method's, widened to hold every curve that the parameters' profiles showed to fit the data.
     */
    public List<Band> bands(double... times) {
        double[] middle = Arrays.stream(times).map(this::at).toArray();
        double[] errors =
                linear.errors(p -> Arrays.stream(times).map(surface.curve(p)).toArray());
        List<DoubleUnaryOperator> others = profiles.stream()
                .map(side -> surface.curve(side.last().values()))
                .toList();
        double scatter = quantile * deviation();
        List<Band> bands = new ArrayList<>();
        for (int i = 0; i < times.length; i++) {
            double below = quantile * errors[i];
            double above = below;
            for (DoubleUnaryOperator other : others) {
                double gap = other.applyAsDouble(times[i]) - middle[i];
                below = Double.isNaN(gap) ? below : Math.max(below, -gap);
                above = Double.isNaN(gap) ? Double.POSITIVE_INFINITY : Math.max(above, gap);
            }
            double u = middle[i];
            bands.add(new Band(
                    times[i], u, u - below, u + above, u - Math.hypot(below, scatter), u + Math.hypot(above, scatter)));
        }
        return bands;
    }

    /**
     * How much worse the fit is with a parameter held at each of the values: (rss − least rss)/(t²s²). A value is in the
     * 95% interval if this is at most 1.
     */
    public double[] profile(String name, double... values) {
        require(!parameter(name).fixed(), "%s is fixed, so it has no profile", name);
        return Arrays.stream(values)
                .map(value -> Optimum.find(model.fix(name, value), observations())
                        .point()
                        .rss())
                .map(rss -> Math.max(0, rss - rss()) / Math.pow(quantile * deviation(), 2))
                .toArray();
    }

    @Override
    public String toString() {
        var text = new StringBuilder(model + ": rss " + Text.number(rss(), 7) + ", AICc " + shown(aicc(), 5));
        for (Estimate e : estimates) {
            String error = Double.isNaN(e.standardError()) ? "" : "± " + shown(e.standardError(), 4);
            // A narrow interval far from 0, as of a date, needs more digits to tell its ends apart.
            double needed = 3 + Math.log10(Math.abs(e.value()) / (e.high() - e.low()));
            int digits = needed > 6 && !e.fixed() ? (int) Math.min(10, needed) : 6;
            String rest = Text.format("%-12s 95%%: %s to %s", error, shown(e.low(), digits), shown(e.high(), digits));
            text.append(Text.format(
                    "\n  %-9s %-13s %s", e.name(), shown(e.value(), digits + 1), e.fixed() ? "fixed" : rest));
        }
        warnings.forEach(warning -> text.append("\n  ! ").append(warning));
        return text.toString();
    }

    private static String shown(double x, int digits) {
        return Double.isNaN(x) ? "unknown" : Text.number(x, digits).replace("Infinity", "∞");
    }
}
