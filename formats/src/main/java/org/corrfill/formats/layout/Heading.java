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
import org.corrfill.formats.layout.rows.Words;
import org.jspecify.annotations.Nullable;

/** The first row that the one below it confirms as a header. */
record Heading(int row, Kind kind) {
    enum Kind {
        /** The titles of a list of pairs. */
        TITLES,
        /** Names, among which is the next row's label. */
        NAMES,
        /** Numbers that could be such names, or the entries of a matrix with a blank diagonal. */
        NAMES_OR_ENTRIES
    }

    static @Nullable Heading find(Head head) {
        boolean lists = !head.isGiven(ReadOptions.Layout.SQUARE);
        // What corrfill writes is told by its first row, whatever the labels look like.
        if (lists && head.row(0).cells().equals(OutputTable.PAIR_TITLES)) {
            return new Heading(0, Kind.TITLES);
        }
        if (head.isGivenUnlabelled()) {
            return null;
        }
        for (int at = 0; at < head.size() && (at <= head.data() || isAboveHeader(head, at - 1)); at++) {
            Kind kind = lists && hasTitles(head, at) ? Kind.TITLES : at + 1 < head.size() ? naming(head, at) : null;
            // Under the option for lists, one name that happens to be a title does not make a square.
            if (kind == Kind.TITLES
                    || (kind != null && (!head.isGiven(ReadOptions.Layout.PAIRS) || Frame.echo(head, at) >= 0))) {
                return new Heading(at, kind);
            }
        }
        return null;
    }

    /** Labelled numbers may stand above the header, unless a 1 or a header of their own makes them a table. */
    private static boolean isAboveHeader(Head head, int at) {
        Row row = head.row(at);
        return row.texts() == 1
                && row.isText(row.start())
                && row.cells().stream().noneMatch(cell -> NumberReader.guess(cell) == 1)
                && (head.data() == 0 || head.row(head.data() - 1).texts() < 2);
    }

    private static boolean hasTitles(Head head, int at) {
        Row row = head.row(at);
        int left = row.start();
        boolean weights = head.entries().areWeights() && Words.WEIGHT_TITLE.matches(row.cell(left + 2));
        boolean titled = weights || Words.VALUE_TITLE.matches(row.cell(left + 2));
        if (!titled || at + 1 == head.size()) {
            return titled;
        }
        Row next = head.row(at + 1);
        boolean titles = (row.cell(left) + "," + row.cell(left + 1)).equalsIgnoreCase("a,b");
        // Variables that are called a, b and correlation would start with a 1 and a fraction, and go on with another
        // number.
        boolean square = next.cell(left + 1).contains(".")
                && at + 2 < head.size()
                && !head.row(at + 2).cell(left).equals(next.cell(left));
        return next.start() == left
                && (next.isText(left + 1)
                        ? titles || (next.isNumber(left + 2) && !next.cells().contains(row.cell(left + 2)))
                        : titles && next.end() <= row.end() && !square);
    }

    /** How this row names the next one, if it does. */
    private static @Nullable Kind naming(Head head, int at) {
        Row header = head.row(at);
        // Headings and statistics may come between a header of numbers and the first row that has one for a label.
        Row next = head.rows().stream()
                .skip(at + 1L)
                .dropWhile(row -> header.numbers() > 1
                        && row.isText(row.start())
                        && !header.cells().contains(row.cell(row.start())))
                .findFirst()
                .filter(row -> row.isNumber(row.start()))
                .orElse(head.row(at + 1));
        int left = next.start();
        int column = header.cells().lastIndexOf(next.cell(left));
        // A header without a corner has each title one cell to the left.
        IntPredicate word = j -> next.isText(j)
                && !Words.COMMENT_TITLE.matches(header.cell(j))
                && !Words.COMMENT_TITLE.matches(header.cell(Math.max(0, j - 1)));
        if (column < left
                || word.test(left + 1)
                || PairStart.isPair(head, header)
                || (word.test(column) && header.hasNumber())
                || (column == left && (header.hasNumber() || next.size() <= header.size()))) {
            return null;
        }
        boolean titled = IntStream.range(0, header.end()).anyMatch(j -> header.isText(j) && next.isNumber(j));
        // Under a row of names, numbers are entries whatever the option says.
        boolean asked = head.isGiven(ReadOptions.Layout.SQUARE)
                && (titled || at == 0 || head.row(at - 1).end() < header.end());
        if (next.isText(left) || (header.isText(left) ? header.hasNumber() : asked)) {
            return Kind.NAMES;
        }
        // The first row of a matrix with a blank diagonal also repeats down its first column.
        if (header.start() != left + 1 || (!titled && header.gap(left + 1) < header.end())) {
            return null;
        }
        List<String> labels = header.cells().subList(left + 1, header.end());
        if (!NumberReader.isUnknown(next.cell(column))
                || titled
                || labels.stream().anyMatch(label -> NoisyPegs.isBeyondOne(NumberReader.guess(label)))) {
            return Kind.NAMES;
        }
        return labels.contains("1") && Set.copyOf(labels).size() == labels.size() ? Kind.NAMES_OR_ENTRIES : null;
    }
}
