package org.corrfill.formats.layout;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.layout.rows.Advice;
import org.corrfill.formats.layout.rows.DateText;

/** Names the printouts and other tables that are refused, where the reader's own message would give another cause. */
public final class Printouts {
    private static final Pattern OPENING = Pattern.compile("(?:[\\[{]|\\bc\\()\\s*-?\\.?\\d");

    private Printouts() {}

    /** The refusal of a file that starts with these rows, with advice if they are those of a history. */
    public static InvalidTableException explainHistory(List<Row> rows, InvalidTableException refusal) {
        boolean said = refusal.code() == Code.HISTORY;
        return said || !isDated(rows)
                ? refusal
                : refusal.followedBy("Its rows have dates.").with(Advice.HISTORY);
    }

    private static boolean isDated(List<Row> rows) {
        Predicate<Row> dated =
                row -> DateText.isDate(row.cell(row.start())) || DateText.isDate(row.cell(row.start() + 1));
        return 2 * rows.stream().filter(dated).count() > rows.size();
    }

    /** The refusal of a file that starts with these rows, and was to hold a matrix. */
    static InvalidTableException explain(List<Row> rows, InvalidTableException refusal) {
        if (isDated(rows)) {
            return explainHistory(rows, refusal);
        }
        List<Row> body = rows.stream().filter(row -> !row.isProse()).toList();
        List<String> lines =
                rows.stream().map(row -> String.join(" ", row.cells())).toList();
        if (lines.stream().limit(2).anyMatch(OPENING.asPredicate())
                && lines.get(lines.size() - 1).matches(".*[\\]})][; ]*")) {
            return new InvalidTableException(
                    Code.FILE_TYPE,
                    "The file looks like a matrix in the code of MATLAB, Python or R. Remove its name, its"
                            + " brackets and the marks that end its rows.");
        }
        if (body.size() > 2 && body.stream().allMatch(row -> row.end() == row.start() + 2 && row.isText(row.start()))) {
            return new InvalidTableException(
                    Code.LAYOUT,
                    "The file has one column of numbers, with one name in each row, but a correlation" + " needs two. "
                            + Advice.EXPECTED);
        }
        List<Row> headers = rows.stream().filter(row -> row.numbers() == 0).toList();
        Row header = headers.stream().filter(row -> row.texts() > 1).findFirst().orElse(null);
        if (header == null) {
            return refusal;
        }
        List<String> labels = body.stream().map(Printouts::label).toList();
        List<String> named = labels.stream().filter(header.cells()::contains).toList();
        if (!named.isEmpty() && isWrapped(headers, header, labels)) {
            return new InvalidTableException(
                    Code.LAYOUT,
                    "The file looks like a wide matrix that was printed in several panels. Save the matrix"
                            + " itself as CSV, with one row for each variable.");
        }
        Predicate<Row> cut = row -> Collections.indexOfSubList(header.cells(), List.of(row.cell(0), row.cell(1))) >= 0;
        if (header.separator() == ' ' && body.stream().anyMatch(cut)) {
            return new InvalidTableException(
                    Code.LAYOUT,
                    "The labels have spaces, which also separate the cells. Put each label in quotation"
                            + " marks, or separate the cells with commas or tabs.");
        }
        int distinct = Set.copyOf(named).size();
        return distinct > 1
                        && named.size() >= 2 * distinct
                        && body.stream().filter(row -> row.texts() == 2).count() > 1
                ? new InvalidTableException(
                        Code.LAYOUT,
                        "The file looks like several squares, one for each group, such as "
                                + Cell.quoted(body.get(0).cell(body.get(0).start()))
                                + ". Save one of them as a file of its own.")
                : refusal;
    }

    /** The last text before the numbers. */
    private static String label(Row row) {
        return row.cells().stream()
                .takeWhile(cell -> !NumberReader.isNumber(cell))
                .filter(cell -> !NumberReader.isUnknown(cell))
                .reduce("", (earlier, later) -> later);
    }

    /** A later header goes on with names that the first one lacks, and that the first panel has rows for. */
    private static boolean isWrapped(List<Row> headers, Row header, List<String> labels) {
        return headers.stream()
                .map(row -> row.cell(row.start()))
                .anyMatch(name -> !header.cells().contains(name) && Collections.frequency(labels, name) > 1);
    }
}
