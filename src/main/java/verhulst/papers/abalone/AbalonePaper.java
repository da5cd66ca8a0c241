package verhulst.papers.abalone;

import static verhulst.internal.Text.number;
import static verhulst.papers.abalone.Lengths.monthly;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;
import verhulst.plot.Plot;
import verhulst.replication.Cell;
import verhulst.replication.Ledger;
import verhulst.replication.Published;
import verhulst.replication.Replication;

/**
 * Susanto, Wahi and Kilicman, "A Fractional Model of Abalone Growth Using Adomian Decomposition Method", Eur. J. Pure
 * Appl. Math. 18(2), 2025, article 5799, doi:10.29020/nybg.ejpam.v18i2.5799.
 */
public final class AbalonePaper {
    static final double[] ORDERS = {0.5, 0.51, 0.6, 0.7, 0.8, 0.9, 1};

    private static final String LENGTH = "length_beta_";
    private static final List<String> COLUMNS =
            Arrays.stream(ORDERS).mapToObj(order -> LENGTH + number(order)).toList();

    /** η for months 2 to 8 at two decimals. Month 6 is the printed 0.4239 rounded, and month 8 the true 0.3791. */
    private static final double[] ROUNDED = {0.49, 0.47, 0.45, 0.43, 0.42, 0.40, 0.38};

    private AbalonePaper() {}

    /** Table 1, and the numbers in the prose. */
    public static Ledger ledger(Published published) {
        Table table = table1(published);
        var lengths = new Lengths(table);
        return Ledger.check(
                        table, cell -> lengths.modelled((int) cell.key(), order(cell)), COLUMNS.toArray(String[]::new))
                .plus(Ledger.checkText(
                        published.text(),
                        cell -> cell.row().startsWith("mean_gap")
                                ? lengths.meanGap(0.5, order(cell))
                                : lengths.meanError(order(cell))))
                .explain(
                        "rounded-eta",
                        "For months 2 to 8, at every order but 0.51, η is rounded to 0.49, 0.47, 0.45, 0.43, 0.42, 0.40"
                                + " and 0.38. The mean absolute errors in the text are those of the table so computed.",
                        cell -> rounded(lengths, cell))
                .explain(
                        "previous-eta",
                        "Month 20 at β = 0.51 has the η of month 19.",
                        cell -> cell.row().equals("20") && order(cell) == 0.51
                                ? lengths.modelled(20, 0.51, lengths.eta(19))
                                : Double.NaN);
    }

    private static double rounded(Lengths lengths, Cell cell) {
        double order = order(cell);
        if (order == 0.51) {
            return Double.NaN;
        }
        return cell.table().equals("text")
                ? Lengths.mean(1, month -> Math.abs(rounded(lengths, month, order) - lengths.observed(month)))
                : rounded(lengths, (int) cell.key(), order);
    }

    private static double rounded(Lengths lengths, int month, double order) {
        return lengths.modelled(month, order, month >= 2 && month <= 8 ? ROUNDED[month - 2] : lengths.eta(month));
    }

    /** The ledger, with the claims, the figures, and what the data really support. */
    public static Replication replicate(Published published) {
        var lengths = new Lengths(table1(published));
        String[] headings = Stream.concat(
                        Stream.of("month", "η"), COLUMNS.stream().map(name -> name.replace(LENGTH, "length|β = ")))
                .toArray(String[]::new);
        Replication paper = Replication.of("abalone", "Abalone growth by an Adomian series", ledger(published))
                .citation("M. Susanto, N. Wahi and A. Kilicman, “A Fractional Model of Abalone Growth Using Adomian"
                        + " Decomposition Method”, Eur. J. Pure Appl. Math. 18(2), 2025, article 5799,"
                        + " doi:10.29020/nybg.ejpam.v18i2.5799.")
                .verdict(
                        "The series is summed correctly, but β = 0.5 is not the best order, and the table is no forecast:"
                                + " each row uses the length that it predicts.")
                .note("The paper does not spell out its iteration. One reading gives its table, and counts here as the"
                        + " stated method: each length is the series summed at s = t = 1, from the month before's"
                        + " observed length, with r = 0.04305 and that month's increment η.")
                .note(
                        "The observed lengths are only drawn in the paper. They are rebuilt as 0.5322 plus the increments,"
                                + " with month 6 read as 0.4139 (printed 0.4239) and month 8 as 0.3791 (printed 0.0380). The"
                                + " table was read from extracted text, in which its columns had to be put back in order.")
                .layout("table1", "Table 1. Length by month and order.", headings);
        double[] months = monthly(month -> month);
        Plot observed = Plot.of("month", "length").points("observed", months, monthly(lengths::observed));
        Plot all = observed;
        for (double order : new double[] {0.5, 0.6, 0.7, 0.8, 0.9, 1}) {
            all = all.line("β = " + number(order), months, monthly(month -> lengths.modelled(month, order)));
        }
        paper.figure("figure1", "Figure 1. The observed lengths, rebuilt from their increments.", observed);
        paper.figure("figure2", "Figure 2. The model's lengths for each order.", all);
        Theory.addTo(paper, lengths);
        Accuracy.addTo(paper, lengths);
        return paper;
    }

    private static Table table1(Published published) {
        List<String> columns =
                Stream.concat(Stream.of("month", "eta"), COLUMNS.stream()).toList();
        return published.printed("table1", monthly(month -> month), columns, new Cell("table1", "1", "eta"));
    }

    private static double order(Cell cell) {
        return Double.parseDouble(cell.column().substring(LENGTH.length()));
    }
}
