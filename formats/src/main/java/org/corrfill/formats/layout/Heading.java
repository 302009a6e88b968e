package org.corrfill.formats.layout;

import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.corrfill.formats.ReadOptions;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.OutputTable;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.entries.NoisyPegs;
import org.corrfill.formats.layout.pairs.PairStart;
import org.corrfill.formats.layout.rows.Head;
import org.corrfill.formats.layout.rows.Title;
import org.jspecify.annotations.Nullable;

/** The first row that the one below it confirms as a header: of a list, or with the names of a square. */
record Heading(Head head, int row) {
    static @Nullable Heading find(Head head) {
        if (head.isGivenUnlabelled() && !isOwnList(head)) {
            return null;
        }
        for (int at = 0; at < head.size() && (at <= head.data() || isAboveHeader(head, at - 1)); at++) {
            Heading heading = new Heading(head, at);
            // Under the option for lists, one name that happens to be a title does not make a square.
            if (heading.hasTitles()
                    || (heading.mayHaveNames()
                            && (!head.isGiven(ReadOptions.Layout.PAIRS) || Frame.echo(head, at) >= 0))) {
                return heading;
            }
        }
        return null;
    }

    /** What corrfill writes is told by its first row, whatever the labels look like. */
    private static boolean isOwnList(Head head) {
        return head.row(0).cells().equals(OutputTable.PAIR_TITLES) && !head.isGiven(ReadOptions.Layout.SQUARE);
    }

    /** Labelled numbers may stand above the header, unless a 1 or a header of their own makes them a table. */
    private static boolean isAboveHeader(Head head, int at) {
        Row row = head.row(at);
        return row.texts() == 1
                && row.isText(row.start())
                && row.cells().stream().noneMatch(cell -> NumberReader.guess(cell) == 1)
                && (head.data() == 0 || head.row(head.data() - 1).texts() < 2);
    }

    /** Whether the row has the titles of a list of pairs. */
    boolean hasTitles() {
        if (isOwnList(head)) {
            return true;
        }
        Row header = head.row(row);
        int left = header.start();
        boolean titled =
                !head.isGiven(ReadOptions.Layout.SQUARE) && head.quantity().hasTitle(header.cell(left + 2));
        if (!titled || row + 1 == head.size()) {
            return titled;
        }
        Row next = head.row(row + 1);
        boolean titles = (header.cell(left) + "," + header.cell(left + 1)).equalsIgnoreCase("a,b");
        // Variables that are called a, b and correlation would start with a 1 and a fraction, and go on with another
        // number.
        boolean square = next.cell(left + 1).contains(".")
                && row + 2 < head.size()
                && !head.row(row + 2).cell(left).equals(next.cell(left));
        return next.start() == left
                && (next.isText(left + 1)
                        ? titles || (next.isNumber(left + 2) && !next.cells().contains(header.cell(left + 2)))
                        : titles && next.end() <= header.end() && !square);
    }

    /** Whether a row that repeats the first row's label surely has names. */
    boolean hasNames() {
        Row header = head.row(row);
        Row next = firstRow();
        int left = next.start();
        // Under a row of names, numbers are entries whatever the option says.
        boolean asked = head.isGiven(ReadOptions.Layout.SQUARE)
                && (titlesNumbers(next) || row == 0 || head.row(row - 1).end() < header.end());
        if (next.isText(left) || (header.isText(left) ? header.hasNumber() : asked)) {
            return true;
        }
        // The first row of a matrix with a blank diagonal also repeats down its first column.
        return startsAfterCorner(next)
                && (!NumberReader.isUnknown(next.cell(header.cells().lastIndexOf(next.cell(left))))
                        || titlesNumbers(next)
                        || labels(next).stream().anyMatch(label -> NoisyPegs.isBeyondOne(NumberReader.guess(label))));
    }

    /** Whether it has names, or numbers that could be either names or the entries beside a blank diagonal. */
    private boolean mayHaveNames() {
        if (row + 1 == head.size()) {
            return false;
        }
        Row next = firstRow();
        return repeatsLabel(next)
                && (hasNames()
                        || (startsAfterCorner(next)
                                && labels(next).contains("1")
                                && Set.copyOf(labels(next)).size()
                                        == labels(next).size()));
    }

    /** Headings and statistics may come between a header of numbers and the first row that has one for a label. */
    private Row firstRow() {
        Row header = head.row(row);
        return head.rows().stream()
                .skip(row + 1L)
                .dropWhile(next -> header.numbers() > 1
                        && next.isText(next.start())
                        && !header.cells().contains(next.cell(next.start())))
                .findFirst()
                .filter(next -> next.isNumber(next.start()))
                .orElse(head.row(row + 1));
    }

    /** Whether the first row's label stands above a column that could be its own. */
    private boolean repeatsLabel(Row next) {
        Row header = head.row(row);
        int left = next.start();
        int column = header.cells().lastIndexOf(next.cell(left));
        // A header without a corner has each title one cell to the left.
        IntPredicate word = j -> next.isText(j)
                && !Title.COMMENT.matches(header.cell(j))
                && !Title.COMMENT.matches(header.cell(Math.max(0, j - 1)));
        return column >= left
                && !word.test(left + 1)
                && !PairStart.isPair(head, header)
                && !(word.test(column) && header.hasNumber())
                && !(column == left && (header.hasNumber() || next.size() <= header.size()));
    }

    /** Whether a word stands above a number of the first row. */
    private boolean titlesNumbers(Row next) {
        Row header = head.row(row);
        return IntStream.range(0, header.end()).anyMatch(j -> header.isText(j) && next.isNumber(j));
    }

    /** Whether the header starts right after the first row's label, and has no gap unless it has words too. */
    private boolean startsAfterCorner(Row next) {
        Row header = head.row(row);
        int start = next.start() + 1;
        return header.start() == start && (titlesNumbers(next) || header.gap(start) >= header.end());
    }

    private List<String> labels(Row next) {
        return head.row(row).cells().subList(next.start() + 1, head.row(row).end());
    }
}
