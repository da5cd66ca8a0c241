package verhulst.papers.frk4;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.special.Gamma;
import verhulst.fractional.Fractional;
import verhulst.ode.Equation;
import verhulst.ode.Problem;
import verhulst.ode.RungeKutta;
import verhulst.ode.Solution;
import verhulst.ode.Stepper;
import verhulst.replication.Cell;
import verhulst.replication.Ledger;
import verhulst.replication.Published;

/** Tables 1 to 9: what the stated method gives for each cell, and what gives the printed digits where it does not. */
final class GrowthTables {
    private static final int MALTHUS = 5;

    private GrowthTables() {}

    /** A cell's place, read as the paper's quantities. */
    private record Place(int table, double t, String quantity, double order) {
        static Place of(Cell cell) {
            String[] parts = cell.column().split("_beta_");
            return new Place(
                    Integer.parseInt(cell.table().substring("table".length())),
                    cell.key(),
                    parts[0],
                    Double.parseDouble(parts[1]));
        }

        Setup setup() {
            return Setup.table(table);
        }

        double exact() {
            return setup().exact(order).applyAsDouble(t);
        }

        double errorOf(Solution solution) {
            return Math.abs(solution.at(t) - exact());
        }

        /** The problem with the known solution as its right-hand side, which for u' = u has the same solution. */
        Problem known() {
            Equation solution = (time, u) -> setup().exact(order).applyAsDouble(time);
            return Problem.of(solution).from(setup().initial()).until(t);
        }
    }

    static Ledger ledger(Published published) {
        double[] times = IntStream.rangeClosed(0, 10).mapToDouble(i -> i / 10.0).toArray();
        return IntStream.rangeClosed(1, 9)
                .mapToObj(n ->
                        Ledger.check(published.printed("table" + n, times, columns(n)), cell -> stated(Place.of(cell))))
                .reduce(Ledger::plus)
                .orElseThrow()
                .allowRoundOff(cell -> cell.column().contains("error")
                        ? 8 * Math.ulp(Place.of(cell).exact())
                        : 0)
                .explain(
                        "quarter-stage",
                        "K₂ and K₃ are taken at t + A/4 and u + (A/4)K, where the method has A/2. In Table 5 the"
                                + " right-hand side is also the exact solution.",
                        cell -> quarterStage(Place.of(cell)))
                .explain(
                        "order-one-exact",
                        "The exact solution for β = 1 stands in the column for β = 0.96.",
                        cell -> orderOneExact(Place.of(cell)))
                .explain(
                        "exact-right-side",
                        "In Table 5 the right-hand side is the exact solution, not k·u.",
                        cell -> exactRightSide(Place.of(cell)))
                .explain(
                        "two-stage-scaling",
                        "The two-stage scheme u + (a/2)(f(u) + f(u + c·f(u))) with a = h^β·Γ(β+1) and c = 2a/Γ(2β+1),"
                                + " measured against the solution for β = 1.",
                        cell -> twoStageScaling(Place.of(cell)))
                .explain(
                        "exponent",
                        "The digits are right and the power of ten is one too high.",
                        cell -> isErrorAt(Place.of(cell), 3, 0.1) ? 10 * stated(Place.of(cell)) : Double.NaN)
                .explain(
                        "next-step",
                        "The error one step later, at t = 0.505.",
                        cell -> isErrorAt(Place.of(cell), 4, 0.5)
                                ? stated(new Place(4, 0.5 + Setup.table(4).step(), "error", Setup.ORDER))
                                : Double.NaN);
    }

    static List<String> columns(int table) {
        List<String> columns = new ArrayList<>(List.of("t"));
        for (String order : List.of("0.96", "1")) {
            for (String quantity :
                    List.of("approx", "exact", "error", "two_stage_error").subList(0, table == 1 ? 4 : 3)) {
                columns.add(quantity + "_beta_" + order);
            }
        }
        return columns;
    }

    /** The paper quotes a two-stage method without its scheme. Heun's method with A for h is taken as stated. */
    static Solution twoStage(Setup setup, double order) {
        double speed = Setup.clock(setup.step(), order) / setup.step();
        Equation faster = (t, u) -> speed * setup.equation().slope(t, u);
        return RungeKutta.HEUN.solve(Problem.of(faster).from(setup.initial()).until(1), setup.step());
    }

    private static double stated(Place p) {
        return switch (p.quantity) {
            case "approx" -> p.setup().frk4(p.order).at(p.t);
            case "exact" -> p.exact();
            case "error" -> p.errorOf(p.setup().frk4(p.order));
            default -> p.errorOf(twoStage(p.setup(), p.order));
        };
    }

    private static double quarterStage(Place p) {
        if (!p.quantity.equals("approx") || p.t == 0) {
            return Double.NaN;
        }
        double a = Setup.clock(p.setup().step(), p.order);
        Stepper scheme = (f, t, u, h) -> {
            double k1 = f.slope(t, u);
            double k2 = f.slope(t + a / 4, u + a / 4 * k1);
            double k3 = f.slope(t + a / 4, u + a / 4 * k2);
            double k4 = f.slope(t + a, u + a * k3);
            return u + a / 6 * (k1 + 2 * k2 + 2 * k3 + k4);
        };
        return scheme.solve(
                        p.table == MALTHUS ? p.known() : p.setup().problem(1),
                        p.setup().step())
                .at(p.t);
    }

    private static double orderOneExact(Place p) {
        return p.quantity.equals("exact") && p.table != MALTHUS
                ? p.setup().exact(1).applyAsDouble(p.t)
                : Double.NaN;
    }

    private static double exactRightSide(Place p) {
        return p.quantity.equals("error") && p.table == MALTHUS && p.t > 0
                ? p.errorOf(Fractional.FRK4.solve(
                        p.known().order(p.order), p.setup().step()))
                : Double.NaN;
    }

    private static double twoStageScaling(Place p) {
        if (!p.quantity.equals("two_stage_error")) {
            return Double.NaN;
        }
        double a = Math.pow(p.setup().step(), p.order) * Gamma.gamma(p.order + 1);
        double c = 2 * a / Gamma.gamma(2 * p.order + 1);
        Stepper scheme = (f, t, u, h) -> u + a / 2 * (f.slope(t, u) + f.slope(t, u + c * f.slope(t, u)));
        return Math.abs(scheme.solve(p.setup().problem(1), p.setup().step()).at(p.t)
                - p.setup().exact(1).applyAsDouble(p.t));
    }

    private static boolean isErrorAt(Place p, int table, double t) {
        return p.equals(new Place(table, t, "error", Setup.ORDER));
    }
}
