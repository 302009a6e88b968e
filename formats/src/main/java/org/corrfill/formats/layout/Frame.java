package org.corrfill.formats.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.corrfill.formats.ReadOptions;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.Refusal;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.cells.RowSource;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.layout.rows.Head;
import org.corrfill.formats.layout.rows.Lookahead;
import org.corrfill.formats.layout.rows.RowChecks;
import org.corrfill.formats.layout.rows.Skipped;
import org.corrfill.formats.layout.rows.Words;
import org.corrfill.formats.layout.square.SquareReader;
import org.jspecify.annotations.Nullable;

/**
 * A square whose labels share the margin with something else: row numbers, groups, descriptions, the names of
 * statistics, other data, or a second row of the header.
 * It is read as if its labels were the first column and its header one row.
 */
final class Frame {
    private final Head head;

    /** The index of the row of names. */
    private final int header;

    /** The column in which the names recur. */
    private final int labels;

    /** The index of the first row under a header of two levels, or 0 if it has one. */
    private final int underLevels;

    /** The latest label or outer part of one, which may stand on the first of its rows alone. */
    private String carried = "";

    private Frame(Head head, int header, int labels, int underLevels) {
        this.head = head;
        this.header = header;
        this.labels = labels;
        this.underLevels = underLevels;
    }

    static @Nullable Frame find(Head head) {
        if (head.body().isEmpty() || head.isGivenUnlabelled()) {
            return null;
        }
        int data = head.data();
        for (int at = Math.max(0, data - 1); at <= data && !head.isGiven(ReadOptions.Layout.PAIRS); at++) {
            if (at + 1 < head.size() && followsRowNumber(head.row(at), head.row(at + 1))) {
                return new Frame(head, at, head.row(at + 1).start() + 1, 0);
            }
        }
        // Text that is lined up with spaces does not keep its cells in their columns.
        if (head.row(data).separator() == ' ') {
            return null;
        }
        for (int at = data; at >= 0; at--) {
            Frame levels = twoLevels(head, at);
            if (levels != null) {
                return levels;
            }
        }
        for (int at = data; at >= 0; at--) {
            int labels = echo(head, at);
            if (labels >= 0) {
                return isFramed(head, at, labels) ? new Frame(head, at, labels, 0) : null;
            }
        }
        return null;
    }

    /** The header has the label, as where a data frame is written with its index, or the numbers, as in a paper. */
    private static boolean followsRowNumber(Row header, Row first) {
        int left = first.start();
        List<String> names = header.cells().stream().skip(left + 2).toList();
        boolean paper = NumberReader.guess(first.cell(left)) == 1
                && !header.isNumber(left + 1)
                && names.stream().map(NumberReader::guess).toList().containsAll(List.of(1.0, 2.0));
        boolean index =
                RowChecks.isIndex(first, left) && !first.isText(left + 2) && names.contains(first.cell(left + 1));
        return first.isText(left + 1) && (paper || index);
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
                    && (inner.isText(left + 2) || (inner.cell(left + 1) + outer.cell(left + 1)).isEmpty())
                    && !inner.cell(left + 3).isEmpty()
                    && !row.isText(left + 2)) {
                return new Frame(head, at + 1, left + 1, start);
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

    /** Whether the labels have more than numbers beside them, and numbers in two columns to their right. */
    private static boolean isFramed(Head head, int header, int labels) {
        IntStream numbers = head.body().stream()
                .flatMapToInt(row -> IntStream.range(labels + 1, row.size()).filter(row::isNumber));
        return (head.left() < labels || head.isText(labels + 1) || header + 1 < head.data())
                && numbers.distinct().count() > 1;
    }

    /** Takes all the rows, titles included, and adds the entries of the square. */
    void read(Lookahead rows, EntryCollector entries) {
        if (underLevels > 0) {
            rows.skipTitles(header - 1, underLevels, entries);
            readLevels(rows, entries);
            return;
        }
        rows.skipTitles(header, header + 1, entries);
        entries.skip("Columns before the labels that were skipped", Math.max(0, labels - head.left()));
        List<Row> body = rows.ahead();
        for (int column : new int[] {labels + 1, labels - 1}) {
            if (column >= 0 && Words.nameStatistics(RowChecks.column(body, column))) {
                readCoefficients(rows, column, entries);
                return;
            }
        }
        // Excel's Analysis ToolPak leaves a square to the right of its data, which may go on below it.
        read(head.row(header), rows, row -> row.end() > labels || row.isProse() ? row : null, entries);
    }

    /** The filter gives null for a row to leave out. */
    private void read(Row names, Lookahead rows, Function<Row, @Nullable Row> filter, EntryCollector entries) {
        RowSource inside = () -> {
            for (Row next = rows.next(); next != null; next = rows.next()) {
                Row row = filter.apply(next);
                if (row != null) {
                    return inside(row);
                }
            }
            return null;
        };
        SquareReader.read(head, RowChecks.from(names, labels), new Lookahead(inside), labels + 1, true, entries);
    }

    /** A note stays as it is, and the name of a statistic may stand before the labels. */
    private Row inside(Row row) {
        String start = row.cell(row.start());
        if (row.start() < labels && row.cell(labels).isEmpty() && Words.isStatistic(start)) {
            return RowChecks.from(RowChecks.with(row, labels, start), labels);
        }
        boolean note = row.end() <= labels
                || (row.isText(row.start()) && row.isNumber(labels) && row.isProse())
                || (row.isRemark() && !RowChecks.hasNumber(row));
        return note ? row : RowChecks.from(row, labels);
    }

    /** As in SPSS and SAS, a column says whether a row holds coefficients, p-values or counts. */
    private void readCoefficients(Lookahead rows, int column, EntryCollector entries) {
        if (RowChecks.column(head.rows(), column).stream().noneMatch(Words::isCoefficient)) {
            throw new Refusal(
                    head.line(),
                    "the table has p-values, but no row is marked as correlations. Give those rows the word"
                            + " correlation in column " + (column + 1) + ".");
        }
        Skipped others = new Skipped();
        Function<Row, @Nullable Row> coefficients = row -> {
            String statistic = row.cell(column);
            if (statistic.isEmpty() || (row.end() == row.start() + 1 && !Words.isStatistic(statistic))) {
                return row;
            }
            carry(row.cell(labels));
            if (Words.isCoefficient(statistic)) {
                return RowChecks.with(RowChecks.with(row, column, ""), labels, carried);
            }
            others.add(statistic);
            return null;
        };
        read(head.row(header), rows, coefficients, entries);
        others.note("Rows of other statistics that were skipped", entries);
    }

    private String carry(String cell) {
        carried = cell.isEmpty() ? carried : cell;
        return carried;
    }

    /** Two rows of header and two columns of labels, as pandas writes a MultiIndex. */
    private void readLevels(Lookahead rows, EntryCollector entries) {
        Row top = head.row(header - 1);
        Row bottom = head.row(header);
        List<String> inner = bottom.cells().subList(labels + 1, RowChecks.gap(bottom, labels + 1));
        List<String> outer = new ArrayList<>();
        for (int j = 0; j < inner.size(); j++) {
            String part = top.cell(labels + 1 + j);
            outer.add(part.isEmpty() ? outer.get(j - 1) : part);
        }
        boolean second = Set.copyOf(inner).size() == inner.size();
        boolean first = !second && Set.copyOf(outer).size() == outer.size();
        BinaryOperator<String> name = (a, b) -> second ? b : first ? a : a + " " + b;
        List<String> names = new ArrayList<>(Collections.nCopies(labels + 1, ""));
        for (int j = 0; j < inner.size(); j++) {
            names.add(name.apply(outer.get(j), inner.get(j)));
            entries.nameInFull(names.get(labels + 1 + j), outer.get(j) + " " + inner.get(j));
        }
        entries.note("The header has two rows. The variables are named by "
                + (second ? "the second." : first ? "the first." : "both, with a space between."));
        Function<Row, @Nullable Row> naming = row -> row.cell(labels).isEmpty()
                ? row
                : RowChecks.with(row, labels, name.apply(carry(row.cell(labels - 1)), row.cell(labels)));
        read(new Row(bottom.line(), names, bottom.separator()), rows, naming, entries);
    }
}
