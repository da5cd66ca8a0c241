package verhulst.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveCommandTest {
    private static Run solve(String line) {
        return Run.of(("solve " + line).split(" "));
    }

    private static double last(Run run) {
        assertThat(run.status()).as(run.err()).isZero();
        return Double.parseDouble(run.out().substring(run.out().lastIndexOf(',') + 1));
    }

    @Test
    void theDefaultSolverPrintsAllDigitsAtEvenTimes() {
        Run run = solve("u'=r*u*(1-u/K) --initial u=20 --to 1 --set r=0.5,K=10 --order 0.96");
        assertThat(run.out()).startsWith("t,u\n0,20\n0.01,19.8").hasLineCount(102);
        assertThat(last(run)).isCloseTo(14.391146329603777, within(1e-10));
        assertThat(run.err()).isEmpty();
    }

    @Test
    void systemsTakeAnOrderEachAndAnInitialSlopeAboveOne() {
        Run run = solve("E'=-E T'=-T --initial T=0,E=1,T'=1 --to pi/2 --order 0.5,2 --at pi/2");
        assertThat(run.out()).startsWith("t,E,T\n1.5707963267948966,0.3").hasLineCount(2);
        assertThat(last(run)).isCloseTo(1, within(1e-10));
    }

    @ParameterizedTest
    @CsvSource({"euler, 2e-3", "heun, 1e-5", "midpoint, 1e-5", "RK4, 1e-10", "abm4, 1e-9", "frk4, 1e-10", "pece, 1e-5"})
    void eachFixedStepMethodIsThere(String method, double error) {
        Run run = solve("u'=-u --initial u=1 --to 1 --step 0.01 --method " + method);
        assertThat(Math.abs(last(run) - Math.exp(-1))).isBetween(error / 20, error);
        assertThat(run.err()).isEmpty();
    }

    @Test
    void whatShouldNotBeTrustedComesWithAWarning() {
        assertThat(solve("u'=-u --initial u=1 --to 1 --order 0.9 --method frk4 --step 0.1")
                        .err())
                .contains("warning", "does not converge");
        assertThat(solve("u'=-30*u --initial u=1 --to 1 --method euler --step 0.1")
                        .err())
                .contains("warning", "step is too long");
        assertThat(solve("u'=u^2 --initial u=1 --to 2 --method euler --step 0.1")
                        .err())
                .contains("do not trust");
    }

    @Test
    void aBlowUpSaysWhereAndLeavesAnOldPlotAlone(@TempDir Path folder) throws Exception {
        Path plot = Files.writeString(folder.resolve("u.png"), "old");
        Run run = Run.of("solve", "u' = u^2", "--initial", "u=1", "--to", "2", "--plot", plot.toString());
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("u blows up near t = 1,");
        assertThat(plot).hasContent("old");
        assertThat(Run.of(
                                "solve",
                                "u' = u^2",
                                "--initial",
                                "u=1",
                                "--to",
                                "0.5",
                                "--at",
                                "0.5",
                                "--plot",
                                plot.toString())
                        .out())
                .hasLineCount(2);
        assertThat(ImageIO.read(plot.toFile())).isNotNull();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            u'=k*u --initial u=1 --to 1 | unknown name k
            u'=v v'=u --initial u=1 --to 1 | v has no initial value
            u'=u --initial u=1,v=2 --to 1 | --initial has [v]
            u'=u --initial u=0,5 --to 1 | NAME=VALUE
            u'=u --initial u=x --to 1 | 'x' is not a number
            u'=u --initial u=1 --to 1 --order 1.5 | needs an initial slope
            u'=u --initial u=1 --to 1 --order 3 | outside (0, 2]
            u'=u --initial u=1 --to -1 | is empty
            u'=u --initial u=1 --to 1 --at 2 | outside the interval
            u'=u --initial u=1 --to 1 --step 0.1 | --step goes with --method
            u'=u --initial u=1 --to 1 --method rk4 | needs --step
            u'=u --initial u=1 --to 1 --method rk5 --step 1 | choose from euler
            u'=u --initial u=1 --to 1 --method rk4 --step 1 --tolerance 1e-6 | exclude each other
            u'=u --initial u=1 --to 1 --method rk4 --step 1e-12 | the limit is 100000000
            u'=u --initial u=1 --to 1 --method rk4 --step 0.1 --order 0.5 | order 1 only
            u'=u --initial u=1 --to 1 --plot u.gif | .png or .svg
            u'=u --initial u=1 | --to
            """)
    void aMistakeGetsOneMessageAndStatusTwo(String line, String words) {
        Run run = solve(line);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).startsWith("verhulst: ").contains(words).doesNotContain("Exception");
    }
}
