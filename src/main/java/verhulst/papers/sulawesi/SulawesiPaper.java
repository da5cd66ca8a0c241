package verhulst.papers.sulawesi;

import static verhulst.papers.sulawesi.Case.YEARS;
import static verhulst.papers.sulawesi.Census.millions;

import java.util.List;
import java.util.function.Function;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import verhulst.plot.Plot;
import verhulst.replication.Cell;
import verhulst.replication.Ledger;
import verhulst.replication.Published;
import verhulst.replication.Replication;

/**
 * Azis, Hasna and Purwani, "Application of the Fourth-Order Runge-Kutta and Adam-Bashfort-Moulton Methods to Logistic
 * Equations for the Prediction of Population Growth", IAENG Int. J. Appl. Math. 54(10), 2024, pp. 2010–2017.
 */
public final class SulawesiPaper {
    private static final List<String> TABLE_6 =
            List.of("year", "abm4_error_case1", "abm4_error_case2", "abm4_error_case3");
    private static final List<String> TABLE_7 =
            List.of("year", "population", "rk4_error_case2", "abm4_error_case2", "rk4_error_case3", "abm4_error_case3");

    private SulawesiPaper() {}

    /** Tables III, VI and VII, and the numbers in the prose. */
    public static Ledger ledger(Published published) {
        Table table3 = Census.table3(published);
        Table table7 = published.printed("table7", YEARS, TABLE_7);
        Census census = Census.of(table3);
        return check(table3, census, 2)
                .plus(check(published.printed("table6", YEARS, TABLE_6), census, 1))
                .plus(check(table7, Census.of(table7), 2))
                .plus(Ledger.checkText(published.text(), cell -> value(cell, census, Case::abm4)))
                .explain(
                        "short-corrector",
                        "From 2014 on, y[n+1] = y[n] + h/24·(19f[n] − 5f[0] + f[n−2]). This is the corrector without its"
                                + " term 9f[n+1], and with f[n−1] held at its first value.",
                        cell -> value(
                                cell, cell.table().equals("table7") ? Census.of(table7) : census, Case::abm4AsPrinted));
    }

    private static Ledger check(Table table, Census census, int firstComputed) {
        String[] columns = table.columnNames().stream().skip(firstComputed).toArray(String[]::new);
        return Ledger.check(table, cell -> value(cell, census, Case::abm4), columns);
    }

    /** A column is named for its method, then "error" if it is one, then its case unless that is 2. */
    private static double value(Cell cell, Census census, Function<Case, double[]> abm4) {
        int year = (int) Double.parseDouble(cell.row().split(" ")[0]) - Case.FIRST_YEAR;
        String column = cell.column();
        if (column.equals("growth_rate")) {
            return Math.log(census.people()[year] / census.people()[0]) / year;
        }
        Case chosen = census.cases().get(column.endsWith("case1") ? 0 : column.endsWith("case3") ? 2 : 1);
        double[] people = column.startsWith("rk4") ? chosen.rk4() : abm4.apply(chosen);
        return (column.contains("error") ? census.errors(people) : people)[year];
    }

    /** The ledger, with the claims, the figures, and what the data really support. */
    public static Replication replicate(Published published) {
        Census census = Census.of(Census.table3(published));
        List<Case> cases = census.cases();
        Replication paper = Replication.of("sulawesi", "South Sulawesi by RK4 and ABM4", ledger(published))
                .citation("C. C. Azis, F. Hasna and S. Purwani, “Application of the Fourth-Order Runge-Kutta and"
                        + " Adam-Bashfort-Moulton Methods to Logistic Equations for the Prediction of Population Growth”,"
                        + " IAENG Int. J. Appl. Math. 54(10), 2024, pp. 2010–2017.")
                .verdict("The RK4 columns are right, but RK4 does not beat ABM4: the printed ABM4 numbers follow from a"
                        + " corrector that lacks a term.")
                .note(
                        "The logistic equation is solved from 2010 with a step of one year, for three assumed pairs of rate"
                                + " and capacity. What the tables call error is the model's misfit, relative to the observed"
                                + " population. Tables I, II, IV and V are missing from the extracted text that was read, so"
                                + " they are recomputed, and checked only through the numbers that the prose quotes.")
                .layout(
                        "table3",
                        "Table III. " + cases.get(1) + ".",
                        "year",
                        "population",
                        "RK4|solution",
                        "RK4|error",
                        "ABM4|solution",
                        "ABM4|error")
                .layout(
                        "table6",
                        "Table VI. Errors of ABM4.",
                        "year",
                        heading(cases.get(0)),
                        heading(cases.get(1)),
                        heading(cases.get(2)))
                .layout(
                        "table7",
                        "Table VII. Errors of RK4 and ABM4.",
                        "year",
                        "population",
                        cases.get(1) + "|RK4",
                        cases.get(1) + "|ABM4",
                        cases.get(2) + "|RK4",
                        cases.get(2) + "|ABM4");
        SulawesiClaims.addTo(paper, census);
        tables(paper, census);
        figures(paper, census);
        Refit.addTo(paper, census);
        return paper;
    }

    private static String heading(Case chosen) {
        return chosen.toString().replace(", ", "|");
    }

    private static void tables(Replication paper, Census census) {
        paper.table(
                "Table I. The observed population, from Table III.",
                years().addColumns(DoubleColumn.create("population", census.people())));
        Table errors = years();
        for (Case c : census.cases()) {
            paper.table(
                    "Table " + List.of("II", "III", "IV").get(c.number() - 1) + ", recomputed. " + c + ".",
                    years().addColumns(
                                    DoubleColumn.create("RK4", c.rk4()),
                                    DoubleColumn.create("RK4 error", census.errors(c.rk4())),
                                    DoubleColumn.create("ABM4 as stated", c.abm4()),
                                    DoubleColumn.create("its error", census.errors(c.abm4())),
                                    DoubleColumn.create("short corrector", c.abm4AsPrinted()),
                                    DoubleColumn.create("short corrector's error", census.errors(c.abm4AsPrinted()))));
            errors.addColumns(DoubleColumn.create(c.toString(), census.errors(c.rk4())));
        }
        paper.table(
                "Table V, recomputed. Errors of RK4. To these digits they are Table VI too, with ABM4 as stated.",
                errors);
    }

    private static void figures(Replication paper, Census census) {
        Plot errors = Plot.of("year", "relative error");
        for (Case c : census.cases()) {
            paper.figure(
                    "figure" + c.number(),
                    "Figure " + c.number() + ". " + c + ". ABM4 as stated lies on RK4.",
                    Plot.of("year", "population (millions)")
                            .points("observed", YEARS, millions(census.people()))
                            .line("RK4", YEARS, millions(c.rk4()))
                            .line("ABM4 as printed", YEARS, millions(c.abm4AsPrinted()))
                            .points("ABM4 as stated", YEARS, millions(c.abm4())));
            if (c.number() > 1) {
                String capacity = c.number() == 2 ? "20M" : "30M";
                errors = errors.marked("RK4, ABM4 as stated, " + capacity, YEARS, census.errors(c.abm4()))
                        .marked("ABM4 as printed, " + capacity, YEARS, census.errors(c.abm4AsPrinted()));
            }
        }
        paper.figure(
                "figure4",
                "Figure 4. Relative errors for k = 0.014991, with K = 20 and 30 million.",
                errors.size(760, 380));
    }

    private static Table years() {
        return Table.create(DoubleColumn.create("year", YEARS));
    }
}
