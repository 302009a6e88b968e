package org.corrfill.formats.layout.rows;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.Remedy;
import org.corrfill.formats.Remedy.Option;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.CellRange;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.ReadSettings;
import org.corrfill.formats.cells.Row;

/** Questions about rows, and faults in them, that several layouts share. */
public final class RowChecks {
    private static final Pattern HIDDEN_ENTRY = Pattern.compile("[\\s;,][-+−]?0?[.,]\\d+\\**$");

    private RowChecks() {}

    /** The cells of one column that are not blank. */
    public static List<String> column(List<Row> rows, int column) {
        return rows.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !cell.isEmpty())
                .toList();
    }

    /** These cells as a range such as B2:D4. The columns count from the range in force. */
    public static String range(ReadSettings settings, long top, int left, long bottom, int right) {
        CellRange range = settings.range();
        int offset = range == null ? 0 : range.left();
        return new CellRange(top, offset + left, bottom, offset + right).toString();
    }

    /** Whether this looks like a row of the table that was written with another separator. */
    public static boolean hidesEntry(Row row) {
        return row.end() > 0
                && !row.isRemark()
                && HIDDEN_ENTRY.matcher(row.cell(row.end() - 1)).find();
    }

    public static InvalidTableException otherSeparator(Row row) {
        String fault = Cell.quoted(row.cell(row.end() - 1)) + " ends in a correlation, but is one cell.";
        String advice = " Separate its cells as in the other rows, or start it with # if it is a note.";
        return new InvalidTableException(Code.LAYOUT, row.line(), fault + advice);
    }

    /** Refuses anything from this column on, except words that a blank column sets apart. */
    public static void requireEnd(Row row, int width) {
        for (int column = width; column < row.size(); column++) {
            if (column == width ? row.isText(column) || row.isNumber(column) : row.isNumber(column)) {
                String causes = "Look for a missing label or a decimal comma without quotes.";
                throw misfit(row, row.end(), width, causes)
                        .with(Remedy.use(Option.RANGE).when("To choose among several tables"));
            }
        }
    }

    /** Refuses a row of a list that has too many cells, or that stops before the last column that it needs. */
    public static void requireWidth(Row row, int last, int width) {
        requireEnd(row, width);
        if (row.size() <= last && row.separator() != Row.SHEET) {
            throw misfit(row, row.size(), width, "Write NA for each unknown.");
        }
    }

    private static InvalidTableException misfit(Row row, int cells, int width, String advice) {
        String counts = " has " + cells + " cells, but the table has " + width + " columns. ";
        return new InvalidTableException(
                Code.LAYOUT,
                row.line(),
                "the row that starts with " + Cell.quoted(row.cell(row.start())) + counts + advice);
    }

    /** Whether the row counts 1, 2, 3 or 0, 1, 2, as above the columns of a table in a paper, among statistics. */
    public static boolean isNumbered(Row row) {
        int from = row.isText(row.start()) ? row.start() + 1 : row.start();
        List<String> cells = row.cells().subList(from, Math.max(from, row.end())).stream()
                .filter(NumberReader::isNumber)
                .toList();
        return cells.size() > 1 && countUp(cells) && NumberReader.guess(cells.get(cells.size() - 1)) > 1;
    }

    /** Whether the cells are 0, 1, 2 and so on, or 1, 2, 3. */
    public static boolean countUp(List<String> cells) {
        int first = !cells.isEmpty() && NumberReader.guess(cells.get(0)) == 0 ? 0 : 1;
        return !cells.isEmpty()
                && IntStream.range(0, cells.size()).allMatch(i -> NumberReader.guess(cells.get(i)) == first + i);
    }
}
