package verhulst.cli;

import static verhulst.internal.Checks.require;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;
import verhulst.model.Equations;

/** Numbers in options. Each may be a constant formula, such as 1/64 or 2*pi. */
final class Values implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
        try {
            return number(text);
        } catch (IllegalArgumentException e) {
            throw new TypeConversionException(e.getMessage());
        }
    }

    /** Reads NAME=VALUE pairs, in their sequence. */
    static Map<String, Double> named(String option, List<String> pairs) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (String pair : pairs) {
            String[] sides = pair.split("=", 2);
            require(
                    sides.length == 2 && !sides[0].isBlank(),
                    "%s takes NAME=VALUE with a decimal point, as in u=0.5, not '%s'",
                    option,
                    pair);
            require(
                    values.put(sides[0].strip().replaceFirst("\\(0\\)$", ""), number(sides[1])) == null,
                    "%s gives %s twice",
                    option,
                    sides[0].strip());
        }
        return values;
    }

    private static double number(String text) {
        double[] value = {Double.NaN};
        try {
            Equations.parse("_' = " + text).slopes(Double.NaN, value.clone(), value);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("'" + text + "' is not a number", e);
        }
        require(Double.isFinite(value[0]), "'%s' is not a finite number", text);
        return value[0];
    }
}
