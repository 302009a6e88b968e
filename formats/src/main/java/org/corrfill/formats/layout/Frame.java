package org.corrfill.formats.layout;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.corrfill.formats.ReadOptions;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.layout.rows.Head;
import org.corrfill.formats.layout.rows.RowChecks;
import org.corrfill.formats.layout.rows.Words;
import org.jspecify.annotations.Nullable;

/**
 * A square whose labels share the margin with something else: row numbers, groups, descriptions, the names of
 * statistics, other data, or a second row of the header.
 *
 * @param kind what else the margin holds
 * @param header the index of the row of names
 * @param start the index of the first row under the header's rows
 * @param labels the column in which the names recur
 * @param statistics the column that says what each row holds, or -1
 */
record Frame(Kind kind, int header, int start, int labels, int statistics) {
    enum Kind {
        /** Nothing that bears on the numbers. */
        PLAIN,
        /** A column that tells coefficients from p-values and counts. */
        STATISTICS,
        /** The outer part of each name, which is in the row above the header too. */
        TWO_LEVELS,
        /** The numbers of another table. */
        DATA
    }

    static @Nullable Frame find(Head head) {
        if (head.body().isEmpty() || head.isGivenUnlabelled()) {
            return null;
        }
        int data = head.data();
        Row first = head.row(data);
        int left = first.start();
        if (data > 0 && followsRowNumber(head.row(data - 1), first) && !head.isGiven(ReadOptions.Layout.PAIRS)) {
            return withMargin(head, data - 1, data, left + 1);
        }
        // Text that is lined up with spaces does not keep its cells in their columns.
        if (first.separator() == ' ') {
            return null;
        }
        for (int at = data; at >= 0; at--) {
            Frame levels = twoLevels(head, at);
            if (levels != null) {
                return levels;
            }
        }
        if (numbersItsLabels(head)) {
            return new Frame(Kind.PLAIN, data, data + 1, head.row(data + 1).start() + 1, -1);
        }
        for (int at = data; at >= 0; at--) {
            int labels = echo(head, at);
            if (labels >= 0) {
                return around(head, at, labels);
            }
        }
        return null;
    }

    /** As a data frame is written with its index. */
    private static boolean followsRowNumber(Row header, Row first) {
        int left = first.start();
        return RowChecks.isIndex(first, left)
                && first.isText(left + 1)
                && !first.isText(left + 2)
                && header.cells().lastIndexOf(first.cell(left + 1)) > left + 1;
    }

    /** As in a paper, where the header has the numbers that stand before the labels. */
    private static boolean numbersItsLabels(Head head) {
        int data = head.data();
        if (data + 2 >= head.size()) {
            return false;
        }
        Row header = head.row(data);
        int left = head.row(data + 1).start();
        return !header.isNumber(left)
                && !header.isNumber(left + 1)
                && IntStream.of(1, 2).allMatch(number -> {
                    Row row = head.row(data + number);
                    return NumberReader.guess(row.cell(left)) == number
                            && row.isText(left + 1)
                            && header.cells().stream().anyMatch(cell -> NumberReader.guess(cell) == number);
                });
    }

    /** Two rows whose first names are the two labels of a row below, perhaps after a row of the levels' titles. */
    private static @Nullable Frame twoLevels(Head head, int at) {
        for (int start = at + 2; start < Math.min(at + 4, head.size()); start++) {
            Row row = head.row(start);
            Row outer = head.row(at);
            Row inner = head.row(at + 1);
            int left = row.start();
            if (row.isText(left)
                    && row.cell(left).equals(outer.cell(left + 2))
                    && !row.cell(left + 1).isEmpty()
                    && row.cell(left + 1).equals(inner.cell(left + 2))
                    && (inner.isText(left + 2)
                            || (inner.cell(left + 1).isEmpty()
                                    && outer.cell(left + 1).isEmpty()))
                    && !inner.cell(left + 3).isEmpty()
                    && !row.isText(left + 2)) {
                return new Frame(Kind.TWO_LEVELS, at + 1, start, left + 1, -1);
            }
        }
        return null;
    }

    /** The first column in which two of this row's names recur, to the left of their own columns, or -1. */
    private static int echo(Head head, int at) {
        Row header = head.row(at);
        Map<String, Integer> columns = new HashMap<>();
        IntStream.range(0, header.size()).filter(header::isText).forEach(j -> columns.put(header.cell(j), j));
        Map<Integer, String> seen = new HashMap<>();
        int found = -1;
        for (int below = at + 1; columns.size() > 1 && below < Math.min(head.size(), at + 1 + Head.SAMPLE); below++) {
            Row row = head.row(below);
            for (int j = 0; j < (found < 0 ? row.size() : found); j++) {
                int own = columns.getOrDefault(row.cell(j), -1);
                if (own > j && !row.isText(own)) {
                    String earlier = seen.putIfAbsent(j, row.cell(j));
                    found = earlier == null || earlier.equals(row.cell(j)) ? found : j;
                }
            }
        }
        return found;
    }

    private static @Nullable Frame around(Head head, int header, int labels) {
        boolean margin = head.left() < labels || head.isText(labels + 1) || header + 1 < head.data();
        boolean square = head.body().stream()
                        .flatMapToInt(
                                row -> IntStream.range(labels + 1, row.size()).filter(row::isNumber))
                        .distinct()
                        .limit(2)
                        .count()
                == 2;
        return margin && square ? withMargin(head, header, header + 1, labels) : null;
    }

    private static Frame withMargin(Head head, int header, int start, int labels) {
        List<Row> rows = head.rows().subList(start, head.size());
        for (int column : new int[] {labels + 1, labels - 1}) {
            if (column >= 0 && Words.nameStatistics(RowChecks.column(rows, column))) {
                return new Frame(Kind.STATISTICS, header, start, labels, column);
            }
        }
        boolean data = IntStream.range(0, labels)
                .anyMatch(j -> !Words.isStatistic(head.row(header).cell(j))
                        && rows.stream()
                                .anyMatch(row -> row.isNumber(j) && !RowChecks.isIndex(row, j) && !row.isProse()));
        return new Frame(data ? Kind.DATA : Kind.PLAIN, header, start, labels, -1);
    }
}
