package org.corrfill.formats.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.ReadOptions;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.cells.RowSource;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.layout.rows.Head;
import org.corrfill.formats.layout.rows.Lookahead;
import org.corrfill.formats.layout.rows.RowChecks;
import org.corrfill.formats.layout.rows.Skipped;
import org.corrfill.formats.layout.rows.Title;
import org.corrfill.formats.layout.square.SquareReader;
import org.jspecify.annotations.Nullable;

/**
 * A square whose labels share the margin with row numbers, groups, descriptions, the names of statistics, other data,
 * or a second row of the header. It is read as if its labels were the first column and its header one row.
 *
 * @param header the index of the row of names
 * @param labels the column in which the names recur
 * @param underLevels the index of the first row under a header of two levels, or 0 if it has one level
 */
record Frame(Head head, int header, int labels, int underLevels) {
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
        // The lower row of a header of two levels may lie under one that has a number for a name.
        for (int at = data + 1; at >= 0; at--) {
            Frame levels = at > 0 ? twoLevels(head, at - 1) : null;
            int labels = at > data ? -1 : echo(head, at);
            if (levels != null || labels >= 0) {
                return levels == null && isFramed(head, at, labels) ? new Frame(head, at, labels, 0) : levels;
            }
        }
        return null;
    }

    /** The header has the label, as where a data frame is written with its index, or the numbers, as in a paper. */
    private static boolean followsRowNumber(Row header, Row first) {
        int left = first.start();
        List<String> names = header.cells().stream().skip(left + 2).toList();
        boolean paper = List.of(0.0, 1.0).contains(NumberReader.guess(first.cell(left)))
                && !header.isNumber(left + 1)
                && names.stream().map(NumberReader::guess).toList().containsAll(List.of(1.0, 2.0));
        boolean index = first.isIndex(left) && !first.isText(left + 2) && names.contains(first.cell(left + 1));
        return first.isText(left + 1) && (paper || index);
    }

    /**
     * Two rows whose first names are the two labels of a row below, perhaps after a row of the levels' titles. One
     * of the two levels may be numbers.
     */
    private static @Nullable Frame twoLevels(Head head, int at) {
        for (int start = at + 2; start < Math.min(at + 4, head.size()); start++) {
            Row row = head.row(start);
            Row outer = head.row(at);
            Row inner = head.row(at + 1);
            int left = row.start();
            if ((row.isText(left) || inner.from(left + 2).texts() > 0)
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
    static int echo(Head head, int at) {
        Row header = head.row(at);
        Map<String, Integer> columns = new HashMap<>();
        IntStream.range(0, header.size()).filter(header::isText).forEach(j -> columns.put(header.cell(j), j));
        List<Row> below = head.rows().stream().skip(at + 1L).limit(Head.SAMPLE).toList();
        for (int j = 0; j < header.size(); j++) {
            Set<Integer> named = new HashSet<>();
            for (Row row : below) {
                int own = columns.getOrDefault(row.cell(j), -1);
                if (own > j && !row.isText(own) && named.add(own) && named.size() > 1) {
                    return j;
                }
            }
        }
        return -1;
    }

    /** Whether the first row has a label, and there are numbers in two columns to its right, unlike in a list. */
    private static boolean isFramed(Head head, int header, int labels) {
        IntStream numbers = head.body().stream()
                .flatMapToInt(row -> IntStream.range(labels + 1, row.size()).filter(row::isNumber));
        return head.row(Math.max(header + 1, head.data())).start() <= labels
                && numbers.distinct().count() > 1;
    }

    /** Takes all the rows, titles included, and adds the entries of the square. */
    void read(Lookahead rows, EntryCollector entries) {
        if (underLevels > 0) {
            readLevels(rows, entries);
            return;
        }
        rows.skipTitles(header, header + 1, entries.notes());
        entries.notes().skip("Columns before the labels that were skipped", Math.max(0, labels - head.left()));
        List<Row> body = rows.ahead();
        for (int column : new int[] {labels + 1, labels - 1}) {
            if (column >= 0 && Title.nameStatistics(RowChecks.column(body, column))) {
                readCoefficients(rows, column, entries);
                return;
            }
        }
        read(head.row(header), rows, row -> row, entries);
    }

    /** The filter gives null for a row to leave out. */
    private void read(Row names, Lookahead rows, Function<Row, @Nullable Row> filter, EntryCollector entries) {
        // Excel's Analysis ToolPak leaves a square to the right of its data, which may go on below it.
        RowSource inside = rows.map(row -> row.end() > labels || row.isProse() ? filter.apply(row) : null)
                .map(this::inside);
        SquareReader.read(head, names.from(labels), new Lookahead(inside), labels + 1, true, entries);
    }

    /** A note stays as it is, and the name of a statistic may stand before the labels. */
    private Row inside(Row row) {
        String start = row.cell(row.start());
        if (row.cell(labels).isEmpty() && row.start() < labels && row.isText(row.start()) && !row.isProse()) {
            return row.with(labels, start).from(labels);
        }
        return !row.isText(labels) && row.isText(row.start()) && row.isProse() ? row : row.from(labels);
    }

    /** As in SPSS and SAS, a column says whether a row holds coefficients, p-values or counts. */
    private void readCoefficients(Lookahead rows, int column, EntryCollector entries) {
        if (RowChecks.column(head.rows(), column).stream().noneMatch(Title.COEFFICIENT::matches)) {
            String advice = " Give those rows the word correlation in column " + (column + 1) + ".";
            throw new InvalidTableException(
                    Code.LAYOUT, head.line(), "the table has p-values, but no row is marked as correlations." + advice);
        }
        Skipped others = new Skipped();
        UnaryOperator<String> carry = carrying();
        Function<Row, @Nullable Row> coefficients = row -> {
            String statistic = row.cell(column);
            if (statistic.isEmpty() || (row.end() == row.start() + 1 && !Title.isTest(statistic))) {
                return row;
            }
            String label = carry.apply(row.cell(labels));
            if (Title.COEFFICIENT.matches(statistic)) {
                return row.with(column, "").with(labels, label);
            }
            others.add(statistic);
            return null;
        };
        read(head.row(header), rows, coefficients, entries);
        others.note("Rows of other statistics that were skipped", entries.notes());
    }

    /** Fills each blank with the latest text, as a label may stand on the first of its rows or columns alone. */
    private static UnaryOperator<String> carrying() {
        String[] latest = {""};
        return cell -> latest[0] = cell.isEmpty() ? latest[0] : cell;
    }

    /** Two rows of header and two columns of labels, as pandas writes a MultiIndex. */
    private void readLevels(Lookahead rows, EntryCollector entries) {
        rows.skipTitles(header - 1, underLevels, entries.notes());
        Row bottom = head.row(header);
        int end = bottom.gap(labels + 1);
        List<String> inner = bottom.cells().subList(labels + 1, end);
        List<String> outer = IntStream.range(labels + 1, end)
                .mapToObj(head.row(header - 1)::cell)
                .map(carrying())
                .toList();
        boolean second = Set.copyOf(inner).size() == inner.size();
        boolean first = !second && Set.copyOf(outer).size() == outer.size();
        BinaryOperator<String> name = (a, b) -> second ? b : first ? a : a + " " + b;
        List<String> names = new ArrayList<>(Collections.nCopies(labels + 1, ""));
        for (int j = 0; j < inner.size(); j++) {
            names.add(name.apply(outer.get(j), inner.get(j)));
            entries.variables().nameInFull(names.get(labels + 1 + j), outer.get(j) + " " + inner.get(j));
        }
        entries.notes()
                .add("The header has two rows. The variables are named by "
                        + (second ? "the second." : first ? "the first." : "both, with a space between."));
        UnaryOperator<String> carry = carrying();
        Function<Row, @Nullable Row> naming = row -> row.cell(labels).isEmpty()
                ? row
                : row.with(labels, name.apply(carry.apply(row.cell(labels - 1)), row.cell(labels)));
        read(new Row(bottom.line(), names, bottom.separator()), rows, naming, entries);
    }
}
