package org.corrfill.formats.layout;

import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.formats.ReadOptions;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.layout.rows.Head;
import org.corrfill.formats.layout.rows.Lookahead;
import org.corrfill.formats.layout.rows.RowChecks;
import org.corrfill.formats.layout.square.SquareReader;

/**
 * Numbers with at most one column of labels, and the header above them if there is one.
 *
 * @param header the index of the header, or -1
 * @param start the index of the first row
 * @param labelled whether each row starts with a label
 */
record GridStart(int header, int start, boolean labelled) {
    static GridStart find(Head head) {
        if (head.isGivenUnlabelled()) {
            return new GridStart(-1, head.data(), false);
        }
        Row first = head.row(head.data());
        int left = first.start();
        // Rows of p-values may outnumber the labelled ones, but then the header has the first label. Without one
        // above it, a row of several words is the header itself, though some of its names are numbers.
        boolean leads = first.isText(left)
                && (head.data() == 0
                        ? first.texts() == 1
                        : head.row(head.data() - 1).cells().contains(first.cell(left)));
        return leads || Head.isText(head.body(), left) ? labelled(head, left) : unlabelled(head, left);
    }

    /** Takes all the rows, titles included, and adds the entries of the square or the block among them. */
    void read(Head head, Lookahead rows, EntryCollector entries) {
        rows.skipTitles(header, start, entries.notes());
        List<Row> ahead = rows.ahead();
        Row names = header < 0 ? null : head.row(header);
        int first = ahead.isEmpty() ? 0 : ahead.get(0).start();
        int margin = ahead.stream()
                .filter(row -> row.texts() == 0)
                .mapToInt(Row::start)
                .min()
                .orElse(first);
        SquareReader.read(
                head, names, rows, labelled ? first + 1 : names == null ? margin : names.start(), labelled, entries);
    }

    private static GridStart labelled(Head head, int left) {
        int data = head.data();
        int above = data - 1;
        while (above >= 0 && head.row(above).texts() == 1 && head.row(above).start() == left) {
            above--;
        }
        Row header = head.row(Math.max(0, above));
        if (above >= 0 && header.end() > left + 1 && !header.cell(left).endsWith(":")) {
            return new GridStart(above, above + 1, true);
        }
        Row first = head.row(data);
        // Whole numbers are likelier to be names than a column of fractions is.
        boolean whole = IntStream.range(left + 1, first.end()).allMatch(first::isIndex)
                && head.body().size() > 2
                && head.body().stream().skip(1).allMatch(row -> row.isNumber(left) && !row.isIndex(left));
        if (whole || RowChecks.isNumbered(first)) {
            return new GridStart(data, data + 1, true);
        }
        int start = data;
        while (start > above + 1 && head.row(start - 1).end() > left + 1) {
            start--;
        }
        // A triangle without its diagonal starts with a bare label, and then a single correlation.
        boolean bare = start == data
                && start > above + 1
                && head.row(start - 1).line() + 1 == first.line()
                && first.numbers() == 1
                && Math.abs(NumberReader.guess(first.cell(left + 1))) < 1 - EntryCollector.ROUNDING;
        return new GridStart(-1, bare ? start - 1 : start, true);
    }

    /** The first row has no label. It may be a header of numbers, or the labels may be numbers. */
    private static GridStart unlabelled(Head head, int left) {
        int data = head.data();
        Row first = head.row(data);
        List<Row> below = head.body().subList(1, head.body().size());
        int margin = below.stream().mapToInt(Row::start).min().orElse(left);
        if (Head.isText(below, margin) && (margin < left || RowChecks.isNumbered(first))) {
            return new GridStart(data, data + 1, true);
        }
        int above = data - 1;
        while (above >= 0 && head.row(above).texts() == 0) {
            above--;
        }
        if (above >= 0) {
            Row header = head.row(above);
            int width = head.rows().stream()
                    .skip(data)
                    .filter(row -> row.texts() == 0)
                    .mapToInt(Row::end)
                    .max()
                    .orElse(first.end());
            if (header.end() >= width
                    || (header.texts() > 1 && header.separator() != ' ' && header.end() == width - 1)) {
                boolean cornered = header.start() == left + 1 && margin == left;
                // No matrix starts with a column of 0, 1 and 2, as the rows of a data frame do.
                String side = String.join(" ", RowChecks.column(head.body(), left));
                boolean counted = head.quantity().isCorrelation()
                        && header.texts() > 2
                        && side.matches("0(\\.0)? 1(\\.0)?( (2\\b|\\pL).*)?");
                return new GridStart(above, above + 1, cornered || counted || header.end() < width);
            }
        }
        boolean headed = head.isGiven(ReadOptions.Layout.SQUARE) || (first.texts() > 1 && data + 1 < head.size());
        return headed ? new GridStart(data, data + 1, false) : new GridStart(-1, above + 1, false);
    }
}
