package verhulst.model;

import static verhulst.internal.Checks.require;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.scijava.parsington.ExpressionParser;
import org.scijava.parsington.Function;
import org.scijava.parsington.Group;
import org.scijava.parsington.Operator;
import org.scijava.parsington.Operator.Associativity;
import org.scijava.parsington.Operators;
import org.scijava.parsington.ParseOperation;

/**
 * Turns the right-hand side of one equation into a {@link Formula}. Parsington puts the tokens in postfix order; this
 * class says what the tokens are, and where in the text a mistake lies.
 */
final class FormulaParser extends ParseOperation {
    private static final int LONGEST = 10_000;
    private static final int DEEPEST = 100;
    private static final int MOST_OPERATIONS = 2_000; // Evaluation recurses, at worst once for each.

    /** A sign binds as tightly as a power, from the right: so −u^2 is −(u²), and 2^−1 is 1/2. */
    private static final ExpressionParser GRAMMAR = new ExpressionParser(List.of(
            Operators.PARENS,
            new Operator("^", 2, Associativity.RIGHT, 3),
            new Operator("**", 2, Associativity.RIGHT, 3),
            new Operator("-", 1, Associativity.RIGHT, 3),
            new Operator("+", 1, Associativity.RIGHT, 3),
            new Operator("*", 2, Associativity.LEFT, 2),
            new Operator("/", 2, Associativity.LEFT, 2),
            new Operator("+", 2, Associativity.LEFT, 1),
            new Operator("-", 2, Associativity.LEFT, 1)));

    private static final Pattern OPERAND =
            Pattern.compile("((?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?)|[\\p{L}_][\\p{L}\\p{N}_]*+");

    private record Name(String text, int place) {}

    private final List<String> variables;
    private final Map<String, ? extends Number> parameters;
    private final Deque<Object> operands = new ArrayDeque<>(); // Each a Formula, a Name, or an array of arguments.

    FormulaParser(String text, int start, List<String> variables, Map<String, ? extends Number> parameters) {
        // The signs that come with text copied from a paper.
        super(GRAMMAR, text.replaceAll("[−–]", "-").replaceAll("[×·⋅]", "*").replaceAll("\\h", " "));
        this.variables = variables;
        this.parameters = parameters;
        pos.inc(start);
    }

    static void checkSize(String text) {
        int depth = 0;
        for (int i = 0; i < Math.min(text.length(), LONGEST); i++) {
            depth += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
            require(depth <= DEEPEST, "the brackets are nested too deeply; the limit is %s", DEEPEST);
        }
        require(text.length() <= LONGEST, "an equation has %s characters; the limit is %s", text.length(), LONGEST);
    }

    /** An error that shows the text around the place, with a mark under it. */
    static IllegalArgumentException error(String text, int place, String problem) {
        int from = Math.max(0, place - 60);
        String shown = text.substring(from, Math.min(text.length(), place + 40)).replaceAll("\\p{Cntrl}", " ");
        return new IllegalArgumentException(problem + "\n  " + shown + "\n  " + " ".repeat(place - from) + "^");
    }

    Formula parse() {
        checkBrackets();
        List<Object> tokens = tokens();
        require(
                tokens.stream().filter(Operator.class::isInstance).count() <= MOST_OPERATIONS,
                "an equation has too many operations; the limit is %s",
                MOST_OPERATIONS);
        for (Object token : tokens) {
            if (token instanceof Group group) {
                Formula[] arguments = new Formula[group.getArity()];
                for (int i = arguments.length - 1; i >= 0; i--) {
                    arguments[i] = pop();
                }
                operands.push(arguments);
            } else if (token instanceof Function) {
                Formula[] arguments = (Formula[]) operands.pop();
                operands.push(call((Name) operands.pop(), arguments));
            } else {
                operands.push(token instanceof Operator operator ? apply(operator) : token);
            }
        }
        return pop();
    }

    private List<Object> tokens() {
        List<Object> tokens;
        try {
            tokens = parsePostfix();
        } catch (IllegalArgumentException e) {
            char found = currentChar();
            boolean operand = OPERAND.matcher(String.valueOf(found)).matches();
            throw error(
                    expression,
                    pos.get(),
                    infix && operand ? "an operator is missing here, such as *" : "'" + found + "' is out of place");
        }
        if (!infix) {
            throw error(expression, expression.length(), "the formula ends too early");
        }
        return tokens;
    }

    /** Finds what Parsington lets through or cannot place: (), 2(x), (a)(b), (a, b), and brackets without a partner. */
    private void checkBrackets() {
        Deque<Integer> open = new ArrayDeque<>();
        Deque<Boolean> calls = new ArrayDeque<>();
        Matcher operand = OPERAND.matcher(expression);
        char before = '='; // The last token: 'a' for a name, '0' for a number.
        for (int i = pos.get(); i < expression.length(); i++) {
            char c = expression.charAt(i);
            if (operand.region(i, expression.length()).lookingAt()) {
                c = operand.group(1) == null ? 'a' : '0';
                i = operand.end() - 1;
            } else if (c == '(' && (before == '0' || before == ')')) {
                throw error(expression, i, "an operator is missing here, such as *");
            } else if (c == '(') {
                open.push(i);
                calls.push(before == 'a');
            } else if (c == ')' && open.isEmpty()) {
                throw error(expression, i, "this bracket was never opened");
            } else if (c == ')' && "a0)".indexOf(before) < 0) {
                throw error(expression, i, "something is missing before this bracket");
            } else if (c == ')') {
                open.pop();
                calls.pop();
            } else if (c == ',' && (calls.isEmpty() || !calls.peek())) {
                throw error(expression, i, "a comma only separates a function's arguments; write decimals as 0.5");
            }
            before = Character.isWhitespace(c) ? before : c;
        }
        if (!open.isEmpty()) {
            throw error(expression, open.peek(), "this bracket is never closed");
        }
    }

    @Override
    protected Object parseLiteral() {
        Matcher operand = OPERAND.matcher(expression).region(pos.get(), expression.length());
        if (infix || !operand.lookingAt()) {
            return null;
        }
        pos.inc(operand.group().length());
        return operand.group(1) == null
                ? new Name(operand.group(), operand.start())
                : constant(Double.parseDouble(operand.group()));
    }

    @Override
    protected int parseIdentifier() {
        return 0; // Names are read with the numbers, so that they keep their place.
    }

    @Override
    protected String parseStatementSeparator() {
        return null;
    }

    private Formula pop() {
        Object operand = operands.pop();
        return operand instanceof Name name
                ? lookUp(name)
                : operand instanceof Formula[] bracket ? bracket[0] : (Formula) operand;
    }

    private Formula apply(Operator operator) {
        Formula b = pop();
        if (operator.getArity() == 1) {
            return operator.getToken().equals("+") ? b : (t, u) -> -b.at(t, u);
        }
        Formula a = pop();
        return switch (operator.getToken()) {
            case "+" -> (t, u) -> a.at(t, u) + b.at(t, u);
            case "-" -> (t, u) -> a.at(t, u) - b.at(t, u);
            case "*" -> (t, u) -> a.at(t, u) * b.at(t, u);
            case "/" -> (t, u) -> a.at(t, u) / b.at(t, u);
            default -> (t, u) -> Math.pow(a.at(t, u), b.at(t, u));
        };
    }

    private Formula call(Name name, Formula[] arguments) {
        DoubleUnaryOperator one = Formula.OF_ONE.get(name.text);
        DoubleBinaryOperator two = Formula.OF_TWO.get(name.text);
        Formula a = arguments[0];
        if (one != null && arguments.length == 1) {
            return (t, u) -> one.applyAsDouble(a.at(t, u));
        }
        if (two != null && arguments.length == 2) {
            Formula b = arguments[1];
            return (t, u) -> two.applyAsDouble(a.at(t, u), b.at(t, u));
        }
        String problem = " takes " + (one != null ? "one argument" : "two arguments");
        if (one == null && two == null) {
            var known = new TreeSet<>(Formula.OF_ONE.keySet());
            known.addAll(Formula.OF_TWO.keySet());
            problem = variables.contains(name.text) || parameters.containsKey(name.text)
                    ? " is not a function; write it without (t), or " + name.text + "*(...) to multiply"
                    : " is an unknown function; there are " + String.join(", ", known);
        }
        throw error(expression, name.place, name.text + problem);
    }

    private Formula lookUp(Name name) {
        int index = variables.indexOf(name.text);
        if (index >= 0) {
            return (t, u) -> u[index];
        }
        if (parameters.containsKey(name.text)) {
            return constant(parameters.get(name.text).doubleValue());
        }
        return switch (name.text) {
            case "t" -> (t, u) -> t;
            case "pi", "π" -> constant(Math.PI);
            case "e" -> constant(Math.E);
            default ->
                throw error(
                        expression,
                        name.place,
                        "unknown name " + name.text + ": give it an equation, or set its value");
        };
    }

    private static Formula constant(double value) {
        return (t, u) -> value;
    }
}
