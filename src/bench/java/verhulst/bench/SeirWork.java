package verhulst.bench;

import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import verhulst.model.Seir;
import verhulst.ode.Problem;
import verhulst.ode.RungeKutta;

/** RK4 on the frk4 paper's epidemic, keeping the end state. All call the same right-hand side. */
@State(Scope.Thread)
public class SeirWork {
    private static final Seir MODEL = new Seir(0.001555, 0.8, 0.95, 0.05, 0.05, 0.002, 0.003, 0.00001, 0.000007);
    private static final double[] INITIAL = {140, 0.01, 0.02, 0.97};
    private static final int STEPS = 250_000;
    private static final double H = 0.01;
    private static final double END = STEPS * H;

    private int equations = INITIAL.length;

    @Benchmark
    public double[] verhulst() {
        return RungeKutta.CLASSICAL
                .solve(Problem.of(MODEL).from(INITIAL).until(END).reportAt(END), H)
                .state(END);
    }

    @Benchmark
    public double[] hipparchus() {
        var equation = new OrdinaryDifferentialEquation() {
            @Override
            public int getDimension() {
                return 4;
            }

            @Override
            public double[] computeDerivatives(double t, double[] u) {
                double[] du = new double[4];
                MODEL.slopes(t, u, du);
                return du;
            }
        };
        return new ClassicalRungeKuttaIntegrator(H)
                .integrate(equation, new ODEState(0, INITIAL), END)
                .getPrimaryState();
    }

    /** The compiler sees that there are four equations, and so can keep them in registers. */
    @Benchmark
    public double[] loopOfFour() {
        double[] u = INITIAL.clone();
        double[] v = new double[4];
        double[] k1 = new double[4];
        double[] k2 = new double[4];
        double[] k3 = new double[4];
        double[] k4 = new double[4];
        for (int n = 0; n < STEPS; n++) {
            step(4, n * H, u, v, k1, k2, k3, k4);
        }
        return u;
    }

    /** The same loop with the number of equations known only when it runs, as any library has it. */
    @Benchmark
    public double[] loopOfAnySize() {
        double[] u = INITIAL.clone();
        double[][] k = new double[5][equations];
        for (int n = 0; n < STEPS; n++) {
            step(equations, n * H, u, k[0], k[1], k[2], k[3], k[4]);
        }
        return u;
    }

    @CompilerControl(CompilerControl.Mode.INLINE)
    private static void step(
            int size, double t, double[] u, double[] v, double[] k1, double[] k2, double[] k3, double[] k4) {
        MODEL.slopes(t, u, k1);
        for (int i = 0; i < size; i++) {
            v[i] = u[i] + H / 2 * k1[i];
        }
        MODEL.slopes(t + H / 2, v, k2);
        for (int i = 0; i < size; i++) {
            v[i] = u[i] + H / 2 * k2[i];
        }
        MODEL.slopes(t + H / 2, v, k3);
        for (int i = 0; i < size; i++) {
            v[i] = u[i] + H * k3[i];
        }
        MODEL.slopes(t + H, v, k4);
        for (int i = 0; i < size; i++) {
            u[i] += H / 6 * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i]);
        }
    }
}
