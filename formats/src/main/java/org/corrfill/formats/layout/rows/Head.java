package org.corrfill.formats.layout.rows;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.corrfill.completion.Scenario.Operation;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.ReadOptions;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.ReadSettings;
import org.corrfill.formats.cells.Row;

/**
 * A file's first rows, and where its numbers start among titles.
 *
 * @param rows the first rows
 * @param data the index of the first row of numbers, or the number of rows
 * @param settings the options
 * @param quantity what the numbers are
 */
public record Head(List<Row> rows, int data, ReadSettings settings, Quantity quantity) {
    /** How many rows vote on what a column holds. */
    public static final int SAMPLE = 12;

    /** R and pandas write no title above the numbers of their rows, so such a header gets a blank one. */
    public static Head of(Lookahead source, ReadSettings settings, Quantity quantity) {
        List<Row> rows = new ArrayList<>(source.ahead());
        Head head = new Head(rows, firstData(rows), settings, quantity);
        List<Row> body = head.body();
        Row above = rows.get(Math.max(0, head.data - 1));
        if (head.data > 0
                && body.size() > 1
                && RowChecks.countUp(RowChecks.column(body, 0))
                && body.stream().allMatch(row -> row.isIndex(0) && row.isText(1) && row.end() == above.size() + 1)) {
            rows.set(head.data - 1, above.indented());
        }
        return head;
    }

    public Row row(int at) {
        return rows.get(at);
    }

    public int size() {
        return rows.size();
    }

    /** The rows with a number, from the first row of numbers on. */
    public List<Row> body() {
        return body(data);
    }

    public List<Row> body(int from) {
        return rows.stream()
                .skip(from)
                .filter(row -> row.hasNumber() && !row.isFootnote())
                .toList();
    }

    /** The line on which the numbers start, or the last one seen. */
    public long line() {
        return rows.get(Math.min(data, rows.size() - 1)).line();
    }

    /** The first column that the body uses. */
    public int left() {
        return body().stream().mapToInt(Row::start).min().orElse(0);
    }

    public boolean isGiven(ReadOptions.Layout layout) {
        return settings.layout() == layout;
    }

    /** Whether the content decides. The option for blocks applies to every file, so it leaves the others to theirs. */
    public boolean isOpen() {
        return isGiven(ReadOptions.Layout.AUTO) || isGiven(ReadOptions.Layout.BLOCK);
    }

    public boolean isListAsked() {
        return isGiven(ReadOptions.Layout.PAIRS) || settings.column() != null;
    }

    public boolean isGivenUnlabelled() {
        return isGiven(ReadOptions.Layout.UNLABELLED) || isGiven(ReadOptions.Layout.NO_DIAGONAL);
    }

    /** Whether most rows have text in this column. A blank under a text may stand for it. */
    public static boolean isText(List<Row> rows, int column) {
        ToIntFunction<Row> vote = row -> row.isText(column)
                ? 1
                : row.cell(column).isEmpty() && rows.get(0).isText(column) ? 0 : -1;
        return rows.stream().limit(SAMPLE).mapToInt(vote).sum() > 0;
    }

    /** The first row with a number, other than a title such as "Year,2024" above a header. */
    private static int firstData(List<Row> rows) {
        boolean headed = false;
        for (int at = 0; at < rows.size(); at++) {
            Row row = rows.get(at);
            boolean numbers = row.hasNumber();
            if (numbers && !(row.isProse() && row.texts() > 0 && isTitle(rows, at, headed))) {
                return at;
            }
            headed = !numbers && row.texts() >= 3 && row.separator() != ' ';
        }
        return rows.size();
    }

    private static boolean isTitle(List<Row> rows, int at, boolean headed) {
        Row row = rows.get(at);
        if (row.cell(row.start()).endsWith(":") || (row.separator() == ' ' && (row.isRemark() || row.texts() > 2))) {
            return true;
        }
        for (int next = at + 1; !headed && next < Math.min(at + 5, rows.size() - 1); next++) {
            Row later = rows.get(next);
            if (!later.hasNumber() && later.texts() >= 2 && rows.get(next + 1).hasNumber()) {
                return later.texts() > 2 || row.end() - row.start() == 2 || row.separator() == ' ';
            }
        }
        return false;
    }

    /** Refuses a title of shifts or scales in so many first rows, for a table that is read as new values. */
    public void requireNewValues(int count, Predicate<String> isVariable) {
        for (Row row : rows().subList(0, count)) {
            for (String title : row.cells()) {
                if (quantity().operation(title) != Operation.VALUE && !isVariable.test(title)) {
                    throw new InvalidTableException(
                            Code.LAYOUT,
                            row.line(),
                            Cell.quoted(title) + " counts only in the header of a list. Put the rows right under a,b,"
                                    + title + ".");
                }
            }
        }
    }
}
