package verhulst.model;

import static verhulst.internal.Checks.finite;
import static verhulst.internal.Checks.require;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import verhulst.ode.EquationSystem;

/**
 * A system typed as text, one equation per string, with t as time:
 *
 * <pre>{@code Equations.parse(Map.of("r", 0.5, "K", 10), "u' = r*u*(1 - u/K)")}</pre>
 *
 * <p>The text is mathematics and never runs as code: 1/2 is 0.5, −u^2 is −(u²), and 2^3^2 is 2⁹. A name before a bracket
 * is a function. Any other is a variable, a parameter, t, or failing those pi or e, so a parameter may be called gamma
 * or E. An equation may have 10,000 characters and brackets 100 deep.
 */
public final class Equations implements EquationSystem {
    private static final String NAME = "[\\p{L}_][\\p{L}\\p{N}_]*+";
    private static final Pattern LEFT_SIDE =
            Pattern.compile("\\s*+(?:(" + NAME + ")\\s*+['’′](?:\\(t\\))?|d(" + NAME + ")\\s*+/\\s*+dt)\\s*+=");

    private final List<String> texts;
    private final List<String> variables;
    private final Formula[] formulas;

    private Equations(List<String> texts, List<String> variables, Formula[] formulas) {
        this.texts = texts;
        this.variables = variables;
        this.formulas = formulas;
    }

    /** Equations without parameters. */
    public static Equations parse(String... equations) {
        return parse(Map.of(), equations);
    }

    /**
     * Equations such as {@code u' = r*u} or {@code du/dt = r*u}, with values for their parameters.
     *
     * @throws IllegalArgumentException with the place marked, for a syntax error or an unknown name
     */
    public static Equations parse(Map<String, ? extends Number> parameters, String... equations) {
        require(equations.length > 0, "give at least one equation, such as u' = -u");
        List<String> variables = new ArrayList<>();
        int[] starts = new int[equations.length];
        for (int i = 0; i < equations.length; i++) {
            FormulaParser.checkSize(equations[i]);
            Matcher left = LEFT_SIDE.matcher(equations[i]);
            if (!left.lookingAt()) {
                throw FormulaParser.error(
                        equations[i],
                        0,
                        equations[i].contains("''")
                                ? "write a second derivative with one prime and order 2, or as two equations"
                                : "an equation starts with its variable and a prime, as in u' = ...");
            }
            String name = left.group(1) != null ? left.group(1) : left.group(2);
            require(!name.equals("t"), "t is the time, and cannot have an equation");
            require(!variables.contains(name), "%s has two equations", name);
            require(!parameters.containsKey(name), "%s is a variable, and cannot be a parameter too", name);
            variables.add(name);
            starts[i] = left.end();
        }
        require(!parameters.containsKey("t"), "t is the time, and cannot be a parameter");
        parameters.forEach((name, value) -> finite(name, value.doubleValue()));
        Formula[] formulas = new Formula[equations.length];
        for (int i = 0; i < formulas.length; i++) {
            formulas[i] = new FormulaParser(equations[i], starts[i], variables, parameters).parse();
        }
        return new Equations(List.of(equations), List.copyOf(variables), formulas);
    }

    @Override
    public void slopes(double t, double[] u, double[] du) {
        for (int i = 0; i < formulas.length; i++) {
            du[i] = formulas[i].at(t, u);
        }
    }

    @Override
    public List<String> variables() {
        return variables;
    }

    @Override
    public String toString() {
        return String.join("\n", texts);
    }
}
