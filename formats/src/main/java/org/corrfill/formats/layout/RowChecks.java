package org.corrfill.formats.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.CellRange;
import org.corrfill.formats.cells.ReadSettings;
import org.corrfill.formats.cells.Refusal;
import org.corrfill.formats.cells.Row;

/** Questions about rows, and faults in them, that several layouts share. */
public final class RowChecks {
    private static final Pattern HIDDEN_ENTRY = Pattern.compile("[\\s;,][-+−]?0?[.,]\\d+\\**$");

    private RowChecks() {}

    static boolean hasNumber(Row row) {
        return IntStream.range(0, row.size()).anyMatch(row::isNumber);
    }

    /** The cells of one column that are not blank. */
    static List<String> column(List<Row> rows, int column) {
        return rows.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !cell.isEmpty())
                .toList();
    }

    /** The row with another text in one cell. */
    static Row with(Row row, int column, String text) {
        List<String> cells = new ArrayList<>(row.cells());
        cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), ""));
        cells.set(column, text);
        return new Row(row.line(), cells, row.separator());
    }

    /** The row with blanks before this column. */
    static Row from(Row row, int column) {
        List<String> cells = new ArrayList<>(row.cells());
        Collections.fill(cells.subList(0, Math.min(column, cells.size())), "");
        return new Row(row.line(), cells, row.separator());
    }

    /** These cells as the option --range names them. The columns count from the range in force. */
    static String range(ReadSettings settings, long top, int left, long bottom, int right) {
        CellRange range = settings.range();
        int offset = range == null ? 0 : range.left();
        return letters(offset + left) + top + ":" + letters(offset + right) + bottom;
    }

    private static String letters(int column) {
        return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
    }

    /** The first blank column from this one on. */
    static int gap(Row row, int from) {
        int column = from;
        while (!row.cell(column).isEmpty()) {
            column++;
        }
        return column;
    }

    /** Whether this looks like a row of the table that was written with another separator. */
    public static boolean hidesEntry(Row row) {
        return row.end() > 0
                && !row.isRemark()
                && HIDDEN_ENTRY.matcher(row.cell(row.end() - 1)).find();
    }

    public static Refusal otherSeparator(Row row) {
        return new Refusal(
                row.line(),
                Cell.quoted(row.cell(row.end() - 1))
                        + " ends in a correlation, but is one cell. Separate its cells as in the"
                        + " other rows, or start it with # if it is a note.");
    }

    /** Whether the cell is a whole number without a sign, such as a row's number. */
    static boolean isIndex(Row row, int column) {
        return row.cell(column).matches(row.separator() == Row.SHEET ? "\\d+(?:\\.0)?" : "\\d+");
    }

    /** Refuses anything from this column on, except words that a blank column sets apart. */
    public static void requireEnd(Row row, int width) {
        for (int column = width; column < row.size(); column++) {
            if (column == width ? row.isText(column) || row.isNumber(column) : row.isNumber(column)) {
                throw new Refusal(
                        row.line(),
                        "the row that starts with " + Cell.quoted(row.cell(row.start())) + " has " + row.end()
                                + " cells, but the table has " + width + " columns. Look for a missing label or a"
                                + " decimal comma without quotes. Choose among several tables with --range.");
            }
        }
    }

    public static Refusal tooShort(Row row, int width) {
        return new Refusal(
                row.line(),
                "the row that starts with " + Cell.quoted(row.cell(row.start())) + " has " + row.size()
                        + " cells, but the table has " + width + " columns. Write NA for each unknown.");
    }
}
