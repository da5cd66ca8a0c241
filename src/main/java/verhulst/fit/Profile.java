package verhulst.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import verhulst.fit.Surface.Point;

/**
 * One side of one parameter's profile: the least sum of squares as the parameter is moved from its estimate and the
 * others follow. The 95% interval ends where that sum has risen by t²s² (Bates and Watts, <i>Nonlinear Regression
 * Analysis and Its Applications</i>, 6.1).
 */
final class Profile {
    /** A rise of this share of the allowance is no rise. */
    private static final double LEVEL = 1e-4;

    final int index;
    final int direction;

    /** The points visited within the allowance, outwards. */
    final List<Point> inside = new ArrayList<>();

    private final Surface surface;
    private final Parameter parameter;
    private final Point best;
    private final double allowance;
    private final double precision; // Of the rise at the end of the interval.
    private boolean closed;

    /** Walks outwards from the best point, starting with the given step in the parameter's coordinate. */
    Profile(Surface surface, Point best, double allowance, int index, int direction, double step) {
        this.surface = surface;
        this.parameter = surface.form.parameters().get(index);
        this.best = best;
        this.allowance = allowance;
        this.precision = surface.form.noise() == Form.CLOSED ? 1e-7 : 1e-3;
        this.index = index;
        this.direction = direction;
        inside.add(best);
        walk(step);
        // A walk follows one valley. Where it ends, a search from afar may find another that is still low enough.
        for (int valley = 0; valley < 8 && closed && surface.form.noise() == Form.CLOSED; valley++) {
            Surface held = surface.hold(index, past(last(), 1e-3));
            Point other = held.search();
            if (!(rise(other) < 0.99)) {
                break;
            }
            inside.add(held.descend(other.values(), 1e-9));
            closed = false;
            walk(step);
        }
        closed &= !crossedPlain();
    }

    /** Whether the data bound the parameter on this side. */
    boolean isClosed() {
        return closed;
    }

    /** Whether the fit is as good at the cap as anywhere, so that the estimate itself lies at zero or infinity. */
    boolean runsAway() {
        return !closed && parameter.capped() && rise(last()) < 10 * LEVEL && atEnd(last());
    }

    boolean isCapped() {
        return parameter.capped();
    }

    /** Withdraws the bound, which another parameter's cap has made. */
    void open() {
        closed = false;
    }

    double bound() {
        return closed ? last().values()[index] : parameter.limit(direction);
    }

    Point last() {
        return inside.get(inside.size() - 1);
    }

    /** Where the other parameters go if this one, having run to its cap, runs on. */
    List<Point> beyond() {
        List<Point> points = new ArrayList<>();
        Point point = last();
        for (double stretch = 1.1; stretch < 1.45; stretch += 0.1) {
            Surface held = surface.widened().hold(index, parameter.value(stretch * parameter.end(direction)));
            point = held.descend(point.values(), 1e-9);
            points.add(point);
        }
        return points;
    }

    /** A point that is better than the supposed best, or null. */
    Point better() {
        return inside.stream()
                .filter(point -> rise(point) < -LEVEL)
                .reduce((a, b) -> a.rss() < b.rss() ? a : b)
                .orElse(null);
    }

    private void walk(double first) {
        double step = first;
        Point outside = null;
        for (int tries = 0; tries < 200 && !atEnd(last()); tries++) {
            double here = position(last());
            double next = here + direction * step;
            if (outside != null) {
                // The root of the rise is nearly linear in the coordinate. Halve instead when that is not to be
                // trusted.
                double low = Math.sqrt(Math.max(0, rise(last())));
                double share = (1 - low) / (Math.sqrt(rise(outside)) - low);
                next = here + (tries % 4 == 3 || !(share > 1e-3) ? 0.5 : share) * (position(outside) - here);
            }
            Point point = follow(parameter.clamp(next));
            if (Math.abs(rise(point) - 1) < precision) {
                inside.add(point);
                closed = !heldBackByCap(point);
                return;
            }
            if (rise(point) < 1) {
                boolean nearing = rise(point) > 0.5 && rise(point) > rise(last()) + 0.1;
                inside.add(point);
                step = nearing ? step / 2 : Math.min(2 * step, Math.max(1, Math.abs(next) / 3));
            } else {
                outside = point;
            }
            if (outside != null
                    && Math.abs(position(outside) - position(last()))
                            < 1e-4 * Math.abs(position(outside) - position(best)) + 1e-15) {
                // A cliff. It is real only if it is still there when approached from this close.
                if (rise(follow(position(outside))) >= 1) {
                    closed = !heldBackByCap(last());
                    return;
                }
                outside = null;
            }
        }
        closed = !atEnd(last()) && outside != null;
    }

    /** The least point with the parameter at x, from the better of the last point and a line through the last two. */
    private Point follow(double x) {
        Surface held = surface.hold(index, parameter.value(x));
        double[] start = last().values();
        if (inside.size() > 1) {
            Point before = inside.get(inside.size() - 2);
            double ahead = (x - position(last())) / (position(last()) - position(before));
            double[] a = held.coordinates(before.values());
            double[] b = held.coordinates(start);
            Arrays.setAll(b, k -> b[k] + ahead * (b[k] - a[k]));
            double[] predicted = held.values(b);
            if (held.rss(predicted) < held.rss(start)) {
                start = predicted;
            }
        }
        return held.descend(start, 0.1 * precision * allowance / (best.rss() + allowance));
    }

    /** Whether the sum has risen only because another parameter met its cap, where the true one would have gone on. */
    private boolean heldBackByCap(Point point) {
        if (!surface.hold(index, point.values()[index]).touchesCap(point)) {
            return false;
        }
        Surface wider = surface.widened();
        Point past = wider.hold(index, past(point, 0.05)).descend(point.values(), 1e-9);
        return rise(past) - rise(wider.descend(best.values(), 1e-9)) < 0.95;
    }

    /**
     * Whether the sum stayed the same while the parameter went sevenfold towards its cap. The curve has then reached its limit, such as a
     * jump, and a rise further out is round-off.
     */
    private boolean crossedPlain() {
        List<Point> outer = inside.stream()
                .filter(point -> direction * position(point) > 0 && rise(point) < 0.9)
                .toList();
        return outer.stream()
                .anyMatch(a -> outer.stream()
                        .anyMatch(b ->
                                Math.abs(position(a) - position(b)) > 2 && Math.abs(rise(a) - rise(b)) < 1e-2 * LEVEL));
    }

    /** The value that is further from the best than the point's, by a share of its distance. */
    private double past(Point point, double share) {
        return parameter.value(parameter.clamp(position(point) + share * (position(point) - position(best))));
    }

    private boolean atEnd(Point point) {
        return direction * (position(point) - parameter.end(direction)) > -1e-9;
    }

    private double position(Point point) {
        return parameter.coordinate(point.values()[index]);
    }

    /** The rise in the sum of squares, where 1 is the end of the interval. */
    private double rise(Point point) {
        return (point.rss() - best.rss()) / allowance;
    }
}
