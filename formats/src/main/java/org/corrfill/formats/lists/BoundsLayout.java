package org.corrfill.formats.lists;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.ReadOptions;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.cells.RowSource;
import org.corrfill.formats.entries.OrderedRows;
import org.corrfill.formats.layout.Printouts;
import org.corrfill.formats.layout.rows.Lookahead;
import org.corrfill.formats.layout.rows.RowChecks;

/** Rows of two names and two ends, in the columns with the titles a, b, lower and upper. Others are ignored. */
public final class BoundsLayout {
    private static final List<String> TITLES = List.of("a", "b", "lower", "upper");
    private static final String EXPECTED =
            "Give a list under the header a,b,lower,upper, with a blank for an open end.";
    private static final Pattern INFINITE = Pattern.compile("(?i)[-+−]?(?:inf(?:inity)?|∞)");
    /** The end of a row that has no upper bound, and was written with another separator. */
    private static final Pattern OPEN_ROW = Pattern.compile("\\d[,;]$");

    private final NumberReader numbers = new NumberReader(ReadOptions.Decimal.AUTO);
    /** The column of each title. */
    private final int[] columns;

    private final int width;

    private BoundsLayout(Row header, int[] columns) {
        this.columns = columns;
        width = header.end();
    }

    /** Passes on each row as it is read, and tells what it skips. */
    public static void read(RowSource source, OrderedRows names, Consumer<BoundRow> bounds, Consumer<String> notes) {
        Lookahead rows = new Lookahead(source);
        List<Row> ahead = rows.ahead();
        for (int at = 0; at < ahead.size(); at++) {
            Row header = ahead.get(at);
            int[] columns =
                    TITLES.stream().mapToInt(title -> column(header, title)).toArray();
            if (Arrays.stream(columns).allMatch(column -> column >= 0)) {
                if (at > 0) {
                    notes.accept("Rows above the table that were taken as titles: " + at + ".");
                }
                rows.skip(at + 1);
                new BoundsLayout(header, columns).body(rows, names, bounds, notes);
                return;
            }
        }
        throw ahead.isEmpty()
                ? new InvalidTableException(Code.EMPTY, "The file is empty. " + EXPECTED)
                : Printouts.explainHistory(
                        ahead,
                        new InvalidTableException(
                                Code.LAYOUT,
                                ahead.get(0).line(),
                                "the header is missing, or lacks or repeats a title. " + EXPECTED));
    }

    /** The one column with this title, or -1. */
    static int column(Row header, String title) {
        int[] found = IntStream.range(0, header.size())
                .filter(j -> header.cell(j).equalsIgnoreCase(title))
                .toArray();
        return found.length == 1 ? found[0] : -1;
    }

    private void body(RowSource rows, OrderedRows names, Consumer<BoundRow> bounds, Consumer<String> notes) {
        long skipped = 0;
        for (Row row = rows.next(); row != null; row = rows.next()) {
            if (!names.namesPair(row.cell(columns[0]), row.cell(columns[1])) && isNote(row)) {
                skipped++;
            } else {
                bounds.accept(bound(row));
            }
        }
        numbers.requireCertain();
        if (skipped > 0) {
            notes.accept("Rows that were taken as notes: " + skipped + ".");
        }
    }

    private boolean isNote(Row row) {
        if (row.isNumber(columns[2]) || row.isNumber(columns[3])) {
            return row.isRemark() && row.separator() == ' ';
        }
        boolean entry = RowChecks.hidesEntry(row)
                || OPEN_ROW.matcher(row.cell(row.start())).find();
        if (entry && row.end() == row.start() + 1 && !row.isRemark()) {
            throw RowChecks.otherSeparator(row);
        }
        return row.isRemark()
                || (row.isProse()
                        && (row.cell(columns[1]).isEmpty()
                                || row.cell(row.start()).endsWith(":")));
    }

    private BoundRow bound(Row row) {
        // In a short row, a single number could be either end.
        RowChecks.requireWidth(row, Math.max(columns[2], columns[3]), width);
        String a = row.name(columns[0]);
        String b = row.name(columns[1]);
        double lower = end(row, 2, a + "," + b);
        double upper = end(row, 3, a + "," + b);
        if (lower > upper) {
            throw new InvalidTableException(
                    Code.DISAGREEMENT,
                    row.line(),
                    "the lower bound of (" + Cell.shown(a) + "," + Cell.shown(b)
                            + ") is above the upper one. Correct one of them, or swap them.");
        }
        return new BoundRow(row.line(), a, b, lower, upper);
    }

    private double end(Row row, int title, String pair) {
        boolean lower = title == 2;
        String text = row.cell(columns[title]);
        double open = lower ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        if (INFINITE.matcher(text).matches() && lower == (text.startsWith("-") || text.startsWith("−"))) {
            return open;
        }
        double value = numbers.read(row, columns[title], pair, TITLES.get(title));
        if (Math.abs(value) > 1) {
            throw new Cell(row.line(), pair, TITLES.get(title), text)
                    .invalid(
                            Code.OUT_OF_RANGE,
                            "is outside [-1, 1]. Bounds are correlations, even on covariances. Correct it, or"
                                    + " leave it blank for an open end.");
        }
        return Double.isNaN(value) ? open : value;
    }
}
