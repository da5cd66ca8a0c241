package verhulst.fit;

import static verhulst.internal.Checks.finite;
import static verhulst.internal.Checks.require;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import verhulst.ode.Problem;

/**
 * A family of curves to fit. The built-in ones need no starting values. Below, t₁ is the first observed time.
 *
 * <p>A curve with a capacity can also fall to it from above. It then has no midpoint or t0, and {@code initial}, its
 * value at t₁, takes that place. Fixing {@code initial} chooses that form too.
 */
public final class Model {
    /** initial·e<sup>rate·(t − t₁)</sup> */
    public static final Model EXPONENTIAL = builtIn("exponential", Forms::exponential);

    /** capacity / (1 + e<sup>−rate·(t − midpoint)</sup>) */
    public static final Model LOGISTIC = builtIn("logistic", Forms::logistic);

    /** capacity·exp(−e<sup>−rate·(t − midpoint)</sup>), which is steepest at the midpoint. */
    public static final Model GOMPERTZ = builtIn("gompertz", Forms::gompertz);

    /** capacity / (1 + shape·e<sup>−rate·(t − midpoint)</sup>)<sup>1/shape</sup>, which is steepest at the midpoint. */
    public static final Model RICHARDS = builtIn("richards", Forms::richards);

    /** capacity·(1 − e<sup>−rate·(t − t0)</sup>). Fisheries write L∞ for the capacity and K for the rate. */
    public static final Model VON_BERTALANFFY = builtIn("von-bertalanffy", Forms::vonBertalanffy);

    /** D<sup>order</sup>u = rate·u·(1 − u/capacity) with u(t₁) = initial, for orders from 0.2 to 1. */
    public static final Model FRACTIONAL_LOGISTIC = builtIn("fractional-logistic", Forms::fractionalLogistic);

    /** The built-in models. */
    public static final List<Model> ALL =
            List.of(EXPONENTIAL, LOGISTIC, GOMPERTZ, RICHARDS, VON_BERTALANFFY, FRACTIONAL_LOGISTIC);

    /** A curve of your own. */
    @FunctionalInterface
    public interface Curve {
        /** The value at time t. The parameters p come in the sequence in which they were declared. */
        double at(double t, double[] p);
    }

    private record Guess(Parameter parameter, double value) {}

    private final String name;
    private final BiFunction<Sample, List<Guess>, List<Form>> forms;
    private final List<Guess> guesses;
    private final Map<String, Double> fixed;

    private Model(
            String name,
            BiFunction<Sample, List<Guess>, List<Form>> forms,
            List<Guess> guesses,
            Map<String, Double> fixed) {
        this.name = name;
        this.forms = forms;
        this.guesses = guesses;
        this.fixed = fixed;
    }

    private static Model builtIn(String name, Function<Sample, List<Form>> forms) {
        return new Model(name, (sample, none) -> forms.apply(sample), List.of(), Map.of());
    }

    /** Your own curve. Declare its parameters with {@link #parameter}. */
    public static Model ofCurve(String name, Curve curve) {
        return own(name, Form.CLOSED, (sample, p) -> t -> curve.at(t, p));
    }

    /**
     * Your own differential equation, of any order, whose first variable is what was observed. Build the problem from
     * the parameters, with its start time and initial values; its end time is set for you. Choose units in which the
     * values are not far below 1, since the solver's tolerance is absolute there.
     */
    public static Model ofProblem(String name, Function<double[], Problem> problem) {
        return own(name, Form.SOLVED, (sample, p) -> {
            Problem built = problem.apply(p);
            require(built.start() <= sample.first, "%s starts at %s, after the first observation", name, built.start());
            return new SolvedCurve(built, sample.first + sample.span - built.start());
        });
    }

    private static Model own(String name, double noise, BiFunction<Sample, double[], DoubleUnaryOperator> curve) {
        BiFunction<Sample, List<Guess>, List<Form>> forms = (sample, guesses) -> {
            require(!guesses.isEmpty(), "%s has no parameters; declare each with parameter(name, guess)", name);
            List<Parameter> parameters = guesses.stream().map(Guess::parameter).toList();
            return List.of(new Form(parameters, p -> curve.apply(sample, p), held -> around(guesses), noise, null));
        };
        return new Model(name, forms, List.of(), Map.of());
    }

    /** The guesses, and each in turn made larger and smaller. */
    private static List<double[]> around(List<Guess> guesses) {
        double[] given = guesses.stream().mapToDouble(Guess::value).toArray();
        List<double[]> starts = new ArrayList<>(List.of(given));
        for (int j = 0; j < given.length; j++) {
            for (double factor : new double[] {0.1, 0.4, 2.5, 10}) {
                double[] start = given.clone();
                start[j] *= factor;
                starts.add(start);
            }
        }
        return starts;
    }

    /** Declares the next parameter of your own model, with a guess of about the right size. */
    public Model parameter(String parameter, double guess) {
        return declare(Parameter.signed(parameter, 0, finite("a guess", guess) == 0 ? 1 : Math.abs(guess)), guess);
    }

    /** Declares the next parameter of your own model, with a guess and the range that it must stay in. */
    public Model parameter(String parameter, double guess, double low, double high) {
        require(
                finite("a limit", low) < finite("a limit", high) && guess >= low && guess <= high,
                "the guess %s for %s is not within [%s, %s]",
                guess,
                parameter,
                low,
                high);
        return declare(Parameter.between(parameter, low, high), guess);
    }

    private Model declare(Parameter parameter, double guess) {
        require(ALL.stream().noneMatch(model -> model.forms == forms), "%s has its parameters already", name);
        require(
                guesses.isEmpty() || !parameters().contains(parameter.name()),
                "%s is declared twice",
                parameter.name());
        return new Model(
                name,
                forms,
                Stream.concat(guesses.stream(), Stream.of(new Guess(parameter, guess)))
                        .toList(),
                fixed);
    }

    /** This model with one parameter held at a value. */
    public Model fix(String parameter, double value) {
        require(parameters().contains(parameter), "%s has no parameter %s, only %s", name, parameter, parameters());
        Map<String, Double> more = new HashMap<>(fixed);
        more.put(parameter, finite(parameter, value));
        var model = new Model(name, forms, guesses, Map.copyOf(more));
        require(
                !model.surfaces(anySample()).isEmpty(),
                "%s cannot have %s = %s%s",
                name,
                parameter,
                value,
                fixed.isEmpty() ? "" : " as well as " + fixed);
        return model;
    }

    /** The name. */
    public String name() {
        return name;
    }

    /** The names that {@link #fix} takes. */
    public List<String> parameters() {
        return forms.apply(anySample(), guesses).stream()
                .flatMap(form -> form.names().stream())
                .distinct()
                .toList();
    }

    /**
     * Fits by least squares.
     *
     * @throws IllegalArgumentException if the data are flat or too few
     * @throws ArithmeticException if no curve of this family comes near them
     */
    public Fit fit(Observations observations) {
        return new Fit(this, Optimum.find(this, observations));
    }

    /** A surface for each form that can take the fixed values. */
    List<Surface> surfaces(Sample sample) {
        List<Surface> surfaces = new ArrayList<>();
        for (Form form : forms.apply(sample, guesses)) {
            if (form.names().containsAll(fixed.keySet())
                    && form.parameters().stream()
                            .allMatch(p -> !fixed.containsKey(p.name()) || p.admits(fixed.get(p.name())))) {
                Surface surface = new Surface(form, sample);
                for (var entry : fixed.entrySet()) {
                    surface = surface.hold(form.names().indexOf(entry.getKey()), entry.getValue());
                }
                surfaces.add(surface);
            }
        }
        return surfaces;
    }

    boolean isBuiltIn() {
        return guesses.isEmpty();
    }

    /** Names and ranges do not depend on the data. */
    private static Sample anySample() {
        return new Sample(Observations.of(new double[] {0, 1}, new double[] {1, 2}), 1);
    }

    @Override
    public String toString() {
        return name;
    }
}
