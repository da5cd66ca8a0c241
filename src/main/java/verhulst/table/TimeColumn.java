package verhulst.table;

import static verhulst.internal.Checks.require;

import java.time.LocalDate;
import java.time.MonthDay;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import verhulst.table.Times.Moment;

/**
 * Reads one column as time. Numbers stay as they are, and h:mm:ss becomes hours. Dates become days since the first, or
 * calendar years if they all fall on one day of the year.
 */
final class TimeColumn {
    private enum Kind {
        NUMBERS,
        HOURS,
        DAYS,
        YEARS
    }

    private final Sheet sheet;
    private final int column;
    private final NumberColumn numbers;
    private final Disguise disguise;
    private final Kind kind;
    private boolean dayFirst;
    private LocalDate origin;

    TimeColumn(Sheet sheet, int column, Choices choices, List<String> notes) {
        this.sheet = sheet;
        this.column = column;
        this.numbers = new NumberColumn(sheet, column, choices.decimalMark(), notes);
        List<Row> given = sheet.rows().stream()
                .filter(row -> !Cells.isMissing(sheet.cell(row, column)))
                .toList();
        List<String> cells = given.stream().map(row -> sheet.cell(row, column)).toList();
        this.disguise = Disguise.of(choices.decimalMark() == 0 ? cells : List.of());
        if (!disguise.meaning().isEmpty()) {
            notes.add("Times like " + Cells.quote(cells.get(0)) + " were read as " + disguise.meaning() + ".");
        }
        int turn = choices.decimalMark() == 0 ? Disguise.turnOfMonth(cells) : -1;
        if (turn > 0) {
            throw sheet.bad(
                    given.get(turn),
                    column,
                    "looks like a day and a month; add the year to each date, or say that these are numbers with --decimal");
        }
        String first = given.stream()
                .map(this::cell)
                .filter(Cells::isQuantity)
                .findFirst()
                .orElse("0");
        if (!Times.isTime(first)) {
            this.kind = Kind.NUMBERS;
        } else if (Times.isDuration(first)) {
            this.kind = Kind.HOURS;
            checkMidnight(given, notes);
            notes.add("Times like " + Cells.quote(first) + " were read as hours and minutes, and counted in hours.");
        } else {
            this.dayFirst = choices.dayFirst() != null ? choices.dayFirst() : dayComesFirst();
            List<Moment> moments = sheet.rows().stream()
                    .map(row -> Times.moment(cell(row), dayFirst))
                    .filter(Objects::nonNull)
                    .toList();
            this.origin = moments.stream()
                    .map(Moment::date)
                    .min(Comparator.naturalOrder())
                    .orElse(LocalDate.EPOCH);
            int last = moments.stream()
                    .mapToInt(moment -> moment.date().getYear())
                    .max()
                    .orElse(0);
            require(
                    !Times.hasShortYear(first) || last - origin.getYear() < 50,
                    "%s: the century of dates like %s is not clear; write years with four digits",
                    sheet.source(),
                    Cells.quote(first));
            if (Times.hasShortYear(first)) {
                notes.add("Years of two digits were read as " + origin.getYear() + " to " + last + ".");
            }
            boolean yearly = last > origin.getYear() && moments.stream().allMatch(this::isAnniversary);
            this.kind = yearly ? Kind.YEARS : Kind.DAYS;
            notes.add("Dates were counted in " + (yearly ? "calendar years" : unit()) + ".");
        }
    }

    /** The column's name, with the unit if the reader has chosen one. */
    String name() {
        String name = sheet.names().get(column);
        return kind == Kind.NUMBERS ? name : name + " (" + unit() + ")";
    }

    /** The row's time, or NaN if it is missing. */
    double value(Row row) {
        String cell = cell(row);
        if (kind == Kind.NUMBERS || Cells.isMissing(cell)) {
            return cell.equals(sheet.cell(row, column)) ? numbers.value(row) : Double.parseDouble(cell);
        }
        double time = convert(cell);
        if (Double.isNaN(time)) {
            throw sheet.bad(row, column, kind == Kind.HOURS ? "is not a time like 1:30:00" : "is not a date");
        }
        return time;
    }

    /** A time that the user has typed: a number on this column's scale, or written like its cells. */
    double typed(String text) {
        String plain = disguise.remove(text);
        double time = Numbers.isNumber(plain) ? Double.parseDouble(Numbers.plain(plain, '.')) : convert(plain);
        require(Double.isFinite(time), "%s is not a time like those in %s", Cells.quote(text), Cells.quote(name()));
        return time;
    }

    private double convert(String text) {
        if (kind == Kind.HOURS) {
            return Times.hours(text);
        }
        Moment moment = kind == Kind.NUMBERS ? null : Times.moment(text, dayFirst);
        if (moment == null) {
            return Double.NaN;
        }
        LocalDate date = moment.date();
        LocalDate from = kind == Kind.YEARS ? origin.withYear(date.getYear()) : origin;
        double days = date.toEpochDay() - from.toEpochDay() + moment.hours() / 24;
        return kind == Kind.YEARS ? date.getYear() + days / 365.25 : days;
    }

    /** Only one reading of 13/04/2020 is a date. With points, as in 03.04.2020, the day is first everywhere. */
    private boolean dayComesFirst() {
        Row doubtful = null;
        for (Row row : sheet.rows()) {
            if (Times.hasOpenSequence(cell(row))) {
                Moment asDay = Times.moment(cell(row), true);
                Moment asMonth = Times.moment(cell(row), false);
                if (asDay == null != (asMonth == null) || cell(row).matches("\\d+\\..*")) {
                    return asDay != null;
                }
                doubtful = doubtful == null && !Objects.equals(asDay, asMonth) ? row : doubtful;
            }
        }
        if (doubtful != null) {
            throw sheet.bad(
                    doubtful,
                    column,
                    "could have its day or its month first; say which, with --dates day-first or --dates month-first");
        }
        return true;
    }

    /** Times of day that run past midnight would be sorted into the wrong sequence. Unsorted rows fall by any amount. */
    private void checkMidnight(List<Row> rows, List<String> notes) {
        double[] hours =
                rows.stream().mapToDouble(row -> Times.hours(cell(row))).toArray();
        int[] falls = IntStream.range(1, hours.length)
                .filter(i -> hours[i] < hours[i - 1])
                .toArray();
        if (falls.length == 0
                || Arrays.stream(hours).anyMatch(hour -> hour > 24)
                || Arrays.stream(falls).anyMatch(i -> hours[i - 1] - hours[i] < 12)) {
            return;
        }
        Row fall = rows.get(falls[0]);
        if (hours[falls[0]] != hours[0]) {
            throw sheet.bad(
                    fall, column, "seems to be on the next day; add the dates, or count on past midnight, as in 25:00");
        }
        notes.add("The times start again on line " + fall.line() + ". If that is a later day, add the dates.");
    }

    private boolean isAnniversary(Moment moment) {
        return moment.hours() == 0 && MonthDay.from(moment.date()).equals(MonthDay.from(origin));
    }

    private String unit() {
        return kind == Kind.HOURS ? "hours" : kind == Kind.YEARS ? "year" : "days since " + origin;
    }

    private String cell(Row row) {
        return disguise.remove(sheet.cell(row, column));
    }
}
