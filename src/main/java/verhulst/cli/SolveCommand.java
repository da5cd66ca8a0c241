package verhulst.cli;

import static verhulst.internal.Checks.require;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import verhulst.fractional.Adaptive;
import verhulst.fractional.Fractional;
import verhulst.internal.Text;
import verhulst.model.Equations;
import verhulst.ode.Adams;
import verhulst.ode.Problem;
import verhulst.ode.RungeKutta;
import verhulst.ode.Solution;
import verhulst.ode.Solver;
import verhulst.ode.SolverException;
import verhulst.plot.Plot;

@Command(
        name = "solve",
        sortOptions = false,
        description = "Solves classical or Caputo equations, and prints CSV.",
        footer = {
            "%nExamples:",
            "  verhulst solve \"u' = r*u*(1 - u/K)\" --initial u=20 --to 1 --set r=0.5,K=10",
            "  verhulst solve \"x' = y\" \"y' = -x\" --initial x=1,y=0 --to 2*pi --order 0.9"
        })
final class SolveCommand implements Runnable {
    private static final Map<String, Solver> METHODS = new LinkedHashMap<>();
    private static final int MOST_CHECKED_STEPS = 1_000_000;

    static {
        METHODS.put("euler", RungeKutta.EULER);
        METHODS.put("heun", RungeKutta.HEUN);
        METHODS.put("midpoint", RungeKutta.MIDPOINT);
        METHODS.put("rk4", RungeKutta.CLASSICAL);
        METHODS.put("abm4", Adams.ABM4);
        METHODS.put("frk4", Fractional.FRK4);
        METHODS.put("pece", Fractional.PECE);
    }

    @Spec
    private CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "EQUATION", description = "One for each variable, with time t from 0.")
    private String[] texts;

    @Option(
            names = "--initial",
            split = ",",
            hideParamSyntax = true,
            paramLabel = "NAME=VALUE,...",
            description = "Initial values. Above order 1, give the initial slope too: \"u=1,u'=0\".")
    private List<String> initial = List.of();

    @Option(
            names = "--to",
            required = true,
            converter = Values.class,
            paramLabel = "TIME",
            description = "The end time.")
    private double end;

    @Option(
            names = "--set",
            split = ",",
            hideParamSyntax = true,
            paramLabel = "NAME=VALUE,...",
            description = "Values of parameters.")
    private List<String> parameters = List.of();

    @Option(
            names = "--order",
            split = ",",
            hideParamSyntax = true,
            converter = Values.class,
            paramLabel = "ORDER,...",
            description = "The Caputo order in (0, 2], for all equations or for each. Default: 1.")
    private double[] orders = {1};

    @Option(
            names = "--tolerance",
            converter = Values.class,
            paramLabel = "TOL",
            description = "The error allowed, as |error|/(1 + |u|). Default: 1e-10.")
    private Double tolerance;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "A fixed-step method instead: euler, heun, midpoint, rk4, abm4, frk4 or pece.")
    private String method;

    @Option(names = "--step", converter = Values.class, paramLabel = "H", description = "The step of that method.")
    private Double step;

    @Option(
            names = "--at",
            split = ",",
            hideParamSyntax = true,
            converter = Values.class,
            paramLabel = "TIME,...",
            description = "The times to print. Default: 101 even ones, or every fixed step.")
    private double[] at = {};

    @Option(names = "--plot", paramLabel = "FILE", description = "Also draw the solution, as .png or .svg.")
    private Path plot;

    private final List<String> warnings = new ArrayList<>();
    private double reached; // Read by the progress line, for which a stale value does no harm.

    @Override
    public void run() {
        require(
                method != null || step == null,
                "--step goes with --method; without both, the steps are chosen for you");
        require(
                method == null || tolerance == null,
                "--tolerance and --method exclude each other: a fixed step has no tolerance");
        require(
                plot == null || plot.toString().matches("(?is).*\\.(png|svg)"),
                "--plot %s must end in .png or .svg",
                plot);
        Problem problem = problem().reportAt(at);
        double[] printed = at.length > 0 || method != null ? problem.reportTimes() : even(100);
        Solution solution = Progress.during(
                err(),
                false,
                () -> "Solving: t = " + Text.number(reached, 4) + " of " + Text.number(end),
                () -> method == null ? adaptive(problem, printed) : fixedStep(problem));
        Arrays.stream(printed).forEach(solution::state); // Fails on a time between steps before anything is written.
        if (plot != null) {
            Plot.of(solution).save(plot);
        }
        warnings.forEach(warning -> err().println("warning: " + warning));
        print(solution, printed.length > 0 ? printed : solution.times());
    }

    private Problem problem() {
        Equations equations = Equations.parse(Values.named("--set", parameters), texts);
        List<String> names = equations.variables();
        Problem problem = Problem.of((t, u, du) -> {
                    reached = t;
                    equations.slopes(t, u, du);
                })
                .named(names.toArray(String[]::new))
                .until(end)
                .order(orders);
        Map<String, Double> given = Values.named("--initial", initial);
        double[] values = new double[names.size()];
        Arrays.setAll(values, i -> take(given, names.get(i), names.get(i) + " has no initial value"));
        double[] each = problem.from(values).orders();
        double[] slopes = new double[names.size()];
        Arrays.setAll(
                slopes,
                i -> each[i] <= 1
                        ? 0
                        : take(
                                given,
                                names.get(i) + "'",
                                "above order 1, " + names.get(i) + " needs an initial slope"));
        require(
                given.isEmpty(),
                "--initial has %s, but the variables are %s, and only those above order 1 take a slope",
                given.keySet(),
                names);
        return problem.from(values).initialSlope(slopes);
    }

    private static double take(Map<String, Double> given, String name, String problem) {
        require(given.containsKey(name), "%s; give it with --initial \"%s=VALUE\"", problem, name);
        return given.remove(name);
    }

    private Solution adaptive(Problem problem, double[] printed) {
        double[] drawn = plot == null ? new double[0] : even(2000);
        Problem asked = problem.reportAt(DoubleStream.concat(Arrays.stream(printed), Arrays.stream(drawn))
                .toArray());
        return tolerance == null ? Adaptive.solve(asked) : Adaptive.solve(asked, tolerance);
    }

    private Solution fixedStep(Problem problem) {
        Solver solver = METHODS.get(method.toLowerCase(Locale.ROOT));
        require(solver != null, "there is no method '%s'; choose from %s", method, String.join(", ", METHODS.keySet()));
        require(step != null, "--method needs --step");
        Solution solution = solver.solve(plot == null ? problem : problem.reportAt(), step);
        if (solver == Fractional.FRK4 && orders[0] < 1) {
            warnings.add("below order 1, frk4 does not converge to the Caputo solution, and a smaller step"
                    + " makes it worse. Leave out --method and --step for the right answer.");
        } else if (solution.steps() <= MOST_CHECKED_STEPS) {
            checkStep(solver, problem, solution);
        }
        return solution;
    }

    /** A fixed step promises nothing, so see whether half the step tells another story. */
    private void checkStep(Solver solver, Problem problem, Solution solution) {
        try {
            double[] times = solution.times();
            Solution finer = solver.solve(problem.reportAt(times), step / 2);
            for (double t : times) {
                double[] u = solution.state(t);
                double[] v = finer.state(t);
                if (IntStream.range(0, u.length).anyMatch(i -> Math.abs(u[i] - v[i]) > 0.05 * (1 + Math.abs(v[i])))) {
                    warnings.add("from t = " + Text.number(t) + ", half the step changes the result by"
                            + " over 5%, so the step is too long or the solution blows up.");
                    return;
                }
            }
        } catch (SolverException e) {
            warnings.add("do not trust this result. With half the step, " + e.getMessage());
        }
    }

    private double[] even(int intervals) {
        return IntStream.rangeClosed(0, intervals)
                .mapToDouble(i -> i == intervals ? end : Double.parseDouble(Text.number(end * i / intervals, 15)))
                .toArray();
    }

    private void print(Solution solution, double[] times) {
        PrintWriter out = spec.commandLine().getOut();
        out.print("t," + String.join(",", solution.variables()) + "\n");
        for (double t : times) {
            out.print(Text.exact(t));
            for (double value : solution.state(t)) {
                out.print("," + Text.exact(value));
            }
            out.print('\n');
        }
    }

    private PrintWriter err() {
        return spec.commandLine().getErr();
    }
}
