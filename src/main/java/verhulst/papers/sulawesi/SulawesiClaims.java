package verhulst.papers.sulawesi;

import static verhulst.internal.Text.format;
import static verhulst.internal.Text.number;
import static verhulst.papers.sulawesi.Case.YEARS;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import verhulst.ode.Adams;
import verhulst.ode.RungeKutta;
import verhulst.ode.Stability;
import verhulst.replication.Replication;

/** The paper's conclusions, each put to a test. */
final class SulawesiClaims {
    private SulawesiClaims() {}

    static void addTo(Replication paper, Census census) {
        methods(paper, census.cases());
        parameters(paper, census);
    }

    private static void methods(Replication paper, List<Case> cases) {
        double gap = cases.stream()
                .mapToDouble(c -> distance(c.rk4(), c.abm4()))
                .max()
                .orElseThrow();
        double error = cases.stream()
                .flatMapToDouble(c -> List.of(c.rk4(), c.abm4()).stream()
                        .mapToDouble(y ->
                                distance(y, Arrays.stream(YEARS).map(c::exact).toArray())))
                .max()
                .orElseThrow();
        int last = YEARS.length - 1;
        Case second = cases.get(1);
        paper.claim(
                "RK4 predicts the population better than ABM4.",
                gap >= 1,
                format(
                        "Run as stated, the two differ by at most %s people, in any case and year. For 2023 in Table III"
                                + " both give %,.1f. The printed %,.0f follows from a corrector whose weights add up to"
                                + " 15/24, so that it grows at five eighths of the rate.",
                        number(gap, 2), second.abm4()[last], second.abm4AsPrinted()[last]));
        paper.claim(
                "Both methods solve the logistic equation accurately.",
                error < 1,
                format("Run as stated, neither is ever more than %s people from the closed form.", number(error, 2)));
        double rk4 = Stability.of(RungeKutta.CLASSICAL).realLimit();
        double abm4 = Stability.of(Adams.ABM4).realLimit();
        paper.claim(
                "ABM4 is the more stable of the two.",
                abm4 < rk4,
                format(
                        "On the negative real axis RK4 is stable down to λh = %.1f, and ABM4 to %.1f. Here |λh| is below"
                                + " %s, so stability plays no part.",
                        rk4, abm4, number(second.growth().rate(), 2)));
    }

    private static void parameters(Replication paper, Census census) {
        double[] misfit = census.cases().stream()
                .mapToDouble(c -> census.rootMeanSquare(c.rk4()))
                .toArray();
        paper.claim(
                "Rounding k to 0.01, and the choice of K, change the accuracy markedly.",
                misfit[0] > 1.5 * misfit[1] && misfit[1] > 1.5 * misfit[2],
                format(
                        "The root-mean-square misfit of the three cases is %,.0f, %,.0f and %,.0f people.",
                        misfit[0], misfit[1], misfit[2]));
        double[] errors = census.errors(census.cases().get(2).rk4());
        paper.claim(
                "Of the cases tried, k = 0.014991 with K = 30 million is closest to the data.",
                misfit[2] < Math.min(misfit[0], misfit[1]),
                format(
                        "It is never more than %.1f%% off. It is not the best fit, as the next claim shows.",
                        100 * Arrays.stream(errors).max().orElseThrow()));
    }

    private static double distance(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(i -> Math.abs(a[i] - b[i]))
                .max()
                .orElseThrow();
    }
}
