package org.corrfill.formats.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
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

/** Reads a square with a {@link Frame}, as if its labels were the first column and its header one row. */
final class FramedSquare {
    private final Head head;
    private final Frame frame;
    private final int labels;
    private final Skipped statistics = new Skipped();

    /** The latest label or outer part of one, which may stand on the first of its rows alone. */
    private String carried = "";

    private FramedSquare(Head head, Frame frame) {
        this.head = head;
        this.frame = frame;
        labels = frame.labels();
    }

    static void read(Head head, Frame frame, Lookahead rows, EntryCollector entries) {
        FramedSquare square = new FramedSquare(head, frame);
        boolean levels = frame.kind() == Frame.Kind.TWO_LEVELS;
        rows.skipTitles(frame.header() - (levels ? 1 : 0), frame.start(), entries);
        if (frame.kind() == Frame.Kind.DATA) {
            throw square.besideData(rows);
        }
        if (levels) {
            square.readLevels(rows, entries);
            return;
        }
        if (frame.statistics() >= 0
                && RowChecks.column(head.rows(), frame.statistics()).stream().noneMatch(Words::isCoefficient)) {
            throw new Refusal(
                    head.line(),
                    "the table has p-values, but no row is marked as correlations. Give those rows the word"
                            + " correlation in column " + (frame.statistics() + 1) + ".");
        }
        entries.skip("Columns before the labels that were skipped", Math.max(0, frame.labels() - head.left()));
        square.read(
                head.row(frame.header()), rows, frame.statistics() < 0 ? row -> row : square::coefficients, entries);
        square.statistics.note("Rows of other statistics that were skipped", entries);
    }

    /** The filter gives null for a row to leave out. */
    private void read(Row header, Lookahead rows, Function<Row, @Nullable Row> filter, EntryCollector entries) {
        RowSource inside = () -> {
            for (Row next = rows.next(); next != null; next = rows.next()) {
                Row row = filter.apply(next);
                if (row != null) {
                    return inside(row);
                }
            }
            return null;
        };
        SquareReader.read(head, RowChecks.from(header, labels), new Lookahead(inside), labels + 1, true, entries);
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
    private @Nullable Row coefficients(Row row) {
        String statistic = row.cell(frame.statistics());
        if (statistic.isEmpty() || (row.end() == row.start() + 1 && !Words.isStatistic(statistic))) {
            return row;
        }
        carried = row.cell(labels).isEmpty() ? carried : row.cell(labels);
        if (Words.isCoefficient(statistic)) {
            return RowChecks.with(RowChecks.with(row, frame.statistics(), ""), labels, carried);
        }
        statistics.add(statistic);
        return null;
    }

    /** Two rows of header and two columns of labels, as pandas writes a MultiIndex. */
    private void readLevels(Lookahead rows, EntryCollector entries) {
        Row top = head.row(frame.header() - 1);
        Row header = head.row(frame.header());
        List<String> inner = header.cells().subList(labels + 1, RowChecks.gap(header, labels + 1));
        List<String> outer = new ArrayList<>();
        for (int j = 0; j < inner.size(); j++) {
            String part = top.cell(labels + 1 + j);
            outer.add(part.isEmpty() ? outer.get(j - 1) : part);
        }
        boolean second = Set.copyOf(inner).size() == inner.size();
        boolean first = !second && Set.copyOf(outer).size() == outer.size();
        BinaryOperator<String> naming = (a, b) -> second ? b : first ? a : a + " " + b;
        List<String> names = new ArrayList<>(Collections.nCopies(labels + 1, ""));
        for (int j = 0; j < inner.size(); j++) {
            names.add(naming.apply(outer.get(j), inner.get(j)));
            entries.nameInFull(names.get(labels + 1 + j), outer.get(j) + " " + inner.get(j));
        }
        entries.note("The header has two rows. The variables are named by "
                + (second ? "the second." : first ? "the first." : "both, with a space between."));
        read(
                new Row(header.line(), names, header.separator()),
                rows,
                row -> {
                    if (row.cell(labels).isEmpty()) {
                        return row;
                    }
                    carried = row.cell(labels - 1).isEmpty() ? carried : row.cell(labels - 1);
                    return RowChecks.with(row, labels, naming.apply(carried, row.cell(labels)));
                },
                entries);
    }

    /** Excel's Analysis ToolPak leaves a square to the right of its data. Either could be the table meant. */
    private Refusal besideData(Lookahead rows) {
        Row header = head.row(frame.header());
        int end = RowChecks.gap(header, labels + 1);
        Set<String> awaited = new HashSet<>(header.cells().subList(labels + 1, end));
        long last = header.line();
        for (Row row = rows.next(); row != null && !awaited.isEmpty(); row = rows.next()) {
            last = awaited.remove(row.cell(labels)) ? row.line() : last;
        }
        String range = RowChecks.range(head.settings(), header.line(), labels, last, end - 1);
        return new Refusal(
                header.line(),
                "a square lies beside other numbers. Choose it with --range"
                        + (awaited.isEmpty() && end == header.end() ? " " + range : "") + ".");
    }
}
