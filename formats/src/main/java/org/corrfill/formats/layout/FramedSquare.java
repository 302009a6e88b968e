package org.corrfill.formats.layout;

import java.util.function.Function;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.cells.RowSource;
import org.corrfill.formats.entries.EntryCollector;
import org.jspecify.annotations.Nullable;

/** A square with row numbers, groups or descriptions beside its labels, or with more rows of header under its names. */
final class FramedSquare implements TableLayout {
    @Override
    public Finding examine(Evidence evidence) {
        Frame frame = evidence.frame();
        if (frame == null || frame.kind() != Frame.Kind.PLAIN) {
            return Finding.no("a square with several columns of labels", "none of them has the header's names");
        }
        return evidence.square(
                "a square with several columns of labels",
                (rows, entries) -> read(evidence.head(), frame, rows, row -> row, entries));
    }

    /** Reads the square without what lies before its labels. The filter gives null for a row to leave out. */
    static void read(
            Head head, Frame frame, Lookahead rows, Function<Row, @Nullable Row> filter, EntryCollector entries) {
        int labels = frame.labels();
        rows.skipTitles(frame.header(), frame.start(), entries);
        entries.note("Rows under the names that were taken as part of the header", frame.start() - frame.header() - 1L);
        entries.note("Columns before the labels that were skipped", Math.max(0, labels - head.left()));
        long[] notes = {0};
        RowSource inside = () -> {
            for (Row next = rows.next(); next != null; next = rows.next()) {
                Row row = filter.apply(next);
                if (row != null && isNote(row, labels)) {
                    notes[0]++;
                } else if (row != null) {
                    return inside(row, labels);
                }
            }
            return null;
        };
        Row header = RowChecks.from(head.row(frame.header()), labels);
        SquareReader.read(header, new Lookahead(inside), true, head.settings(), entries);
        entries.note("Rows beside the table that were taken as headings or notes", notes[0]);
    }

    /** Words that start before the labels, and have no label among them. */
    private static boolean isNote(Row row, int labels) {
        return row.start() < labels
                && (row.end() <= labels || (row.isText(row.start()) && row.isNumber(labels)))
                && row.isProse();
    }

    private static Row inside(Row row, int labels) {
        String start = row.cell(row.start());
        if (row.cell(labels).isEmpty() && row.start() < labels && Words.isStatistic(start)) {
            return RowChecks.from(RowChecks.with(row, labels, start), labels);
        }
        return row.end() <= labels || (row.isRemark() && row.isProse() && !RowChecks.hasNumber(row))
                ? row
                : RowChecks.from(row, labels);
    }
}
