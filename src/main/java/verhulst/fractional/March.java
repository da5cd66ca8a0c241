package verhulst.fractional;

import java.util.Arrays;
import verhulst.internal.Checks;
import verhulst.internal.Text;
import verhulst.ode.Problem;
import verhulst.ode.SolverException;

/** One adaptive run: chooses each step from the last one's error. Time runs from 0 to 1 here. */
final class March {
    private static final Ladder LADDER = new Ladder(Collocation.NODES, Collocation.POINTS);
    private static final int M = Collocation.NODES.size();

    /** A start like t^0.01 is beyond any step. What the first one gets wrong fades like 1/t, so it is let through. */
    private static final int SHORTEST_FIRST = -256 * Ladder.RUNGS_PER_OCTAVE;

    private static final int MOST_VALUES = 10_000_000;

    private final Collocation step;
    private final Lookout lookout; // The first pass is never returned, so it does without.
    private final Problem problem;
    private final double tolerance;
    private final double span;
    private final double[] orders;
    private final double[] initial;
    private final double[] initialSlopes;
    private final double[] scale; // The size below which a variable's error is judged absolutely.
    private final double[] u;
    private final double[] slope;
    private final double[][] known;
    private final Trajectory trajectory = new Trajectory();
    private Memory[] memories = {};
    private double t;
    private double lost; // What rounding has dropped from t.

    private March(Collocation step, double tolerance, int pass) {
        this.lookout = pass == 0 ? null : new Lookout(step, pass);
        this.step = step;
        this.problem = step.problem();
        this.tolerance = tolerance;
        this.span = problem.end() - problem.start();
        this.orders = problem.orders();
        this.initial = problem.initial();
        this.initialSlopes = problem.initialSlopes();
        this.scale = Arrays.stream(initial)
                .map(x -> pass > 1 && x != 0 ? Math.min(1, Math.abs(x)) : 1)
                .toArray();
        this.u = problem.initial();
        this.slope = step.initialSlope();
        this.known = new double[u.length][M];
    }

    /**
     * Each later pass has a shorter longest step, so that two runs differ even where the tolerance does not bind. When
     * the first two have disagreed, a tiny initial value may be what is magnified, so its own size becomes the scale.
     */
    static Trajectory across(Collocation step, double tolerance, int pass) {
        return new March(step, tolerance, pass).run(-9 - 2 * Math.min(pass, 6), Math.max(0.5, 4 - pass));
    }

    private Trajectory run(int longest, double mostGrowth) {
        int rung = longest;
        step.linearise(0, u, 0, slope);
        for (boolean retry = false; ; ) {
            Checks.notInterrupted();
            double left = 1 - t - lost;
            // A step is stretched so as to leave no sliver, unless that has just failed.
            boolean last = left <= Ladder.length(rung) * (1 + 1e-9) + (retry ? 0 : 1e-14);
            double h = last ? left : Ladder.length(rung);
            double error = attempt(h, mostGrowth);
            boolean forced = rung <= shortest() && (t == 0 ? Double.isFinite(error) : lasting(error, h) <= 1);
            retry = error > 1 && !forced;
            if (!retry) {
                trajectory.add((t + lost) * span, h * span, u, step.values());
                if (error > 1 && t == 0) {
                    trajectory.trustFrom(1e20 * h * span);
                }
                if (last) {
                    return trajectory;
                }
                accept(rung);
                rung = Math.min(longest, Math.max(shortest(), rung + Math.min(9, change(error, M))));
            } else {
                rung = Ladder.rung(h);
                if (rung <= shortest()) {
                    throw stuck();
                }
                // At the start the error falls only like h^β, and later like h^M.
                double power = t == 0 ? Arrays.stream(orders).min().orElseThrow() : M / 2.0;
                rung = Math.max(shortest(), rung + (Double.isFinite(error) ? Math.min(-1, change(error, power)) : -4));
            }
        }
    }

    /**
     * What stays of a step's error. Below order 1, a jump in f starts a t^β that even the shortest step may not resolve, but
     * its error fades from h^β to h.
     */
    private double lasting(double error, double h) {
        return error * Math.pow(h, Math.max(0, 1 - Arrays.stream(orders).max().orElseThrow()));
    }

    /** How many rungs would bring an error that goes like h^power a little below 1. */
    private static int change(double error, double power) {
        return (int) Math.floor(-Ladder.RUNGS_PER_OCTAVE * Math.log(2 * error + 1e-300) / Math.log(2) / power + 0.3);
    }

    /** Solves one step and returns its error as a multiple of what is allowed; infinity if it has no solution. */
    private double attempt(double h, double mostGrowth) {
        for (int i = 0; i < u.length; i++) {
            if (t == 0 || orders[i] == 1) { // No past is needed, and u keeps its digits however far it decays.
                Arrays.fill(known[i], 0);
            } else {
                memories[i].recall(h, known[i]);
            }
            for (int j = 0; j < M; j++) {
                known[i][j] +=
                        orders[i] == 1 ? u[i] : initial[i] + initialSlopes[i] * (t + Collocation.POINTS[j] * h) * span;
            }
        }
        if (step.outgrows(h * span, mostGrowth) || !step.solve((t + lost) * span, h * span, u, known, tolerance)) {
            return Double.POSITIVE_INFINITY;
        }
        double error = 0;
        double[] harmless = new double[u.length];
        for (int i = 0; i < u.length; i++) {
            double allowed = allowed(i, h);
            error = Math.max(error, miss(i, h) / allowed);
            harmless[i] = allowed / step.reach(i);
        }
        boolean pulse = error <= 1 && lookout != null && lookout.seesPulse((t + lost) * span, h * span, u, harmless);
        return Double.isNaN(error) || pulse ? Double.POSITIVE_INFINITY : error;
    }

    /** The error of a step, from what its polynomials lack in u and in f. */
    private double miss(int i, double h) {
        // Above order 1, an error in f is one in velocity, and goes on growing until the equation pulls it back.
        double growth =
                orders[i] <= 1 ? 1 : Math.pow(Math.max(1, Math.min(1, step.response(i) / span) / h), orders[i] - 1);
        double missInF = Collocation.unseen(step.slopes()[i], slope[i]);
        return Math.abs(Vectors.dot(Collocation.AT_ZERO, step.values()[i]) - u[i]) + growth * step.reach(i) * missInF;
    }

    /** The miss overstates a smooth step's error a hundredfold. It cannot go below the round-off in u and in t. */
    private double allowed(int i, double h) {
        double next = step.values()[i][M - 1];
        double size = scale[i] + Math.min(Math.abs(u[i]), Math.abs(next));
        double noise = 2e-14 * (size + (orders[i] == 1 ? 0 : Math.abs(initial[i]) + Math.abs(known[i][0])));
        double clock = 2e-15 * (t + Math.abs(problem.start()) / span);
        return (t == 0 ? 1 : 10) * tolerance * size
                + noise
                + Math.abs(next - u[i]) * (t == 0 ? 0 : Math.min(1, clock / h));
    }

    private void accept(int rung) {
        double h = Ladder.length(rung);
        double sum = t + h;
        lost += t > h ? t - sum + h : h - sum + t;
        t = sum;
        if (memories.length == 0) {
            memories = Arrays.stream(orders)
                    .mapToObj(order -> new Memory(LADDER, order, span, 1, shortest()))
                    .toArray(Memory[]::new);
        }
        for (int i = 0; i < u.length; i++) {
            memories[i].advance(rung, step.slopes()[i], shortest());
            u[i] = step.values()[i][M - 1];
            slope[i] = step.slopes()[i][M - 1];
        }
        if ((long) trajectory.steps() * (u.length + 1) * M > MOST_VALUES) {
            throw failure(
                    "the limit of " + trajectory.steps()
                            + " steps was reached at t = %s: the interval is too long, the tolerance is near round-off, or the equation switches back and forth there");
        }
        step.linearise(t * span, u, h * span, slope);
    }

    /** The rung of the shortest step that the clock can still count. */
    private int shortest() {
        return t == 0 ? SHORTEST_FIRST : Ladder.rung(t) - 50 * Ladder.RUNGS_PER_OCTAVE;
    }

    private SolverException stuck() {
        for (int i = 0; i < u.length; i++) {
            // With a step of 1e-15, a blow-up like (T − t)^(−β) has come about this far.
            if (Math.abs(u[i]) > Math.pow(1e4, Math.min(1, orders[i])) * (1 + Math.abs(initial[i]))
                            && Math.abs(slope[i]) * step.reach(i) > 1e-6 * Math.abs(u[i])
                    || Math.abs(u[i]) > 1e290) {
                String name = problem.variables().get(i).replace("%", "%%");
                return failure(name + " blows up near t = %s, where it has reached " + Text.number(u[i], 2));
            }
        }
        return failure(
                step.sawUndefined()
                        ? "the right-hand side turns NaN or infinite near t = %s"
                        : "the tolerance could not be reached near t = %s, even with the shortest step: the equation"
                                + " jumps or is singular there, or round-off is too large");
    }

    private SolverException failure(String message) {
        double time = problem.start() + t * span;
        return new SolverException(Text.format(message, Text.number(time, 7)), time);
    }
}
