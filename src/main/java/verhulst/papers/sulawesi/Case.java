package verhulst.papers.sulawesi;

import java.util.List;
import java.util.stream.IntStream;
import verhulst.internal.Text;
import verhulst.model.Logistic;
import verhulst.ode.Adams;
import verhulst.ode.Problem;
import verhulst.ode.RungeKutta;

/** One of the paper's three choices of rate and capacity, and the population that each method gives year by year. */
record Case(int number, Logistic growth, double initial) {
    static final int FIRST_YEAR = 2010;
    static final double[] YEARS =
            IntStream.rangeClosed(FIRST_YEAR, 2023).asDoubleStream().toArray();

    static List<Case> all(double initial) {
        return List.of(
                new Case(1, new Logistic(0.01, 20e6), initial),
                new Case(2, new Logistic(0.014991, 20e6), initial),
                new Case(3, new Logistic(0.014991, 30e6), initial));
    }

    double[] rk4() {
        return RungeKutta.CLASSICAL.solve(problem(), 1).values();
    }

    double[] abm4() {
        return Adams.ABM4.solve(problem(), 1).values();
    }

    /** The corrector without its term 9f[n+1], and with f[n−1] held at f[0]. */
    double[] abm4AsPrinted() {
        double[] y = rk4();
        for (int n = 3; n < y.length - 1; n++) {
            y[n + 1] = y[n] + (19 * growth.slope(0, y[n]) - 5 * growth.slope(0, y[0]) + growth.slope(0, y[n - 2])) / 24;
        }
        return y;
    }

    double exact(double year) {
        return growth.solution(initial).applyAsDouble(year - FIRST_YEAR);
    }

    private Problem problem() {
        return Problem.of(growth).from(initial).startingAt(FIRST_YEAR).until(YEARS[YEARS.length - 1]);
    }

    @Override
    public String toString() {
        return "k = " + Text.number(growth.rate()) + ", K = " + Text.number(growth.capacity() / 1e6) + " million";
    }
}
