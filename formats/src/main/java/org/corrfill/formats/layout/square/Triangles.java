package org.corrfill.formats.layout.square;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.formats.ReadOptions;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.Refusal;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.entries.NoisyPegs;
import org.corrfill.formats.layout.rows.Advice;
import org.corrfill.formats.layout.rows.Head;
import org.corrfill.formats.layout.rows.Skipped;
import org.corrfill.formats.layout.rows.Words;

/** Places rows by their shape, where they leave out a triangle, or where a side of the grid has no labels. */
final class Triangles {
    private final Grid grid;
    private final List<NumberRow> lines;
    private final EntryCollector entries;

    Triangles(Grid grid, EntryCollector entries) {
        this.grid = grid;
        this.entries = entries;
        lines = grid.lines();
    }

    /**
     * Moves the core's rows to the right edge, if they are an upper triangle in which all start in one column, after
     * any statistics. The row above them may belong to it. A sheet's rows are in place as they are.
     */
    void alignRight(Core core) {
        int[] rows = core.rows();
        int width = grid.names().isEmpty() ? lines.size() : grid.width();
        int from = (int) IntStream.range(0, core.columns()[0])
                .takeWhile(j -> Words.isStatistic(grid.name(j)) || grid.isWords(false, j))
                .count();
        int above = rows[0] - 1;
        int[] run = above >= 0 && lines.get(above).end() == lines.get(rows[0]).end() + 1
                ? IntStream.concat(IntStream.of(above), Arrays.stream(rows)).toArray()
                : rows;
        NumberRow first = lines.get(run[0]);
        boolean bare = first.end() == width - 1 && (run.length == width - from || first.value(from) != 1);
        if (!grid.isSheet()
                && run.length > 1
                && (first.end() == width || bare)
                && IntStream.range(0, run.length)
                        .allMatch(k -> lines.get(run[k]).end() == first.end() - k)) {
            for (int i : run) {
                int blanks = width - lines.get(i).end();
                IntStream cells =
                        IntStream.range(0, width).map(j -> j < from ? j : j < from + blanks ? -1 : j - blanks);
                lines.set(i, lines.get(i).select(cells.toArray()));
            }
        }
    }

    /** Gives labels to each side that has none. */
    void label(Head head) {
        int m = lines.size();
        int width = grid.width();
        if (grid.isLabelled()) {
            under(lines.stream().map(NumberRow::label).toList());
        } else if (!grid.names().isEmpty()) {
            under(List.copyOf(grid.names()));
        } else if (head.isOpen() && m == width + 1 && countsUp(lines.get(0), width)) {
            under(IntStream.range(0, width).mapToObj(lines.remove(0)::text).toList());
        } else if (width > m + 1 || ((width > m || width < m - 1) && !hasBlankDiagonal())) {
            throw new Refusal("The table has " + m + (m == 1 ? " row" : " rows") + " of numbers, but " + width
                    + " columns. Make it square, or choose one table with --range."
                    + (width == 3 ? " If each row is two names and a value, use --input-layout pairs." : ""));
        } else {
            unlabelled(head, Math.max(m, width));
        }
    }

    /** Rows in the order of these names. Without row labels, a triangle that lacks its diagonal lacks a row too. */
    private void under(List<String> names) {
        int n = names.size();
        int m = lines.size();
        if (m > n) {
            throw grid.ended(lines.get(n).number(), lines.get(n).text(0), n, n);
        }
        boolean lower = m < n
                && !hasBlankDiagonal()
                && grid.value(0, 0) != 1
                && Core.at(grid, 0, 0, n).isTriangle(true)
                && IntStream.range(0, m).noneMatch(i -> NoisyPegs.isBeyondOne(grid.value(i, i)));
        if (m < n - (lower || hasBlankDiagonal() ? 1 : 0)) {
            throw new Refusal("The file ends before the row of " + Cell.quoted(names.get(m)) + ". " + Advice.EXPECTED);
        }
        Skipped doubtful = new Skipped();
        boolean counted = grid.value(0, 0) == 0 && grid.value(1, 0) == 1;
        IntStream.of(0, n - 1)
                .filter(k -> m < n && !grid.isKept(names.get(k)))
                .filter(k -> Words.isStatistic(names.get(k)) || (k == 0 && counted))
                .forEach(k -> doubtful.add(names.get(k)));
        doubtful.warnOfKeeping(entries);
        name(names.subList(lower ? 1 : 0, n), names);
    }

    private void unlabelled(Head head, int n) {
        entries.noteUnlabelled();
        Core square = Core.at(grid, 0, 0, n);
        boolean lower = square.isTriangle(true);
        boolean triangle = lower || square.isTriangle(false);
        boolean bare = head.isGiven(ReadOptions.Layout.NO_DIAGONAL) && n == lines.size();
        if (bare && !triangle) {
            throw new Refusal("The table is not a triangle. Leave out --input-layout no-diagonal.");
        }
        List<String> names = IntStream.rangeClosed(0, n).mapToObj(grid::name).toList();
        if (bare || (head.isOpen() && triangle && edgeIsNoDiagonal(square))) {
            entries.note("The triangle is read as having no diagonal.");
            name(names.subList(lower ? 1 : 0, n + 1), names.subList(lower ? 0 : 1, n + 1));
        } else {
            entries.adviseOnDiagonal(
                    triangle ? " If the triangle has no diagonal, use --input-layout no-diagonal." : "");
            name(names, names.subList(0, n));
        }
    }

    private void name(List<String> rows, List<String> columns) {
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).knownEnd() > columns.size()) {
                throw new Refusal(
                        lines.get(i).number(),
                        "the row has more than " + columns.size() + " entries. " + Advice.EXPECTED);
            }
            lines.set(i, lines.get(i).named(rows.get(i)));
        }
        grid.names().clear();
        grid.names().addAll(columns);
    }

    /** Whether the entries on the edge can be neither ones nor variances, but can be correlations. */
    private static boolean edgeIsNoDiagonal(Core square) {
        boolean impossible = false;
        for (int i = 0; i < square.size(); i++) {
            double edge = square.value(i, i);
            if (Math.abs(edge) >= 1 - EntryCollector.ROUNDING) {
                return false;
            }
            impossible |= !(edge > 0);
            for (int j = 0; j < square.size() && !impossible; j++) {
                impossible = j != i && Math.pow(square.value(i, j), 2) > edge * square.value(j, j);
            }
        }
        return impossible && !square.isBare();
    }

    private static boolean countsUp(NumberRow line, int width) {
        return width > 1
                && line.value(width - 1) >= 1
                && IntStream.range(1, width).allMatch(j -> line.value(j) > NumberReader.guess(line.text(j - 1)));
    }

    /** Whether the rows are an upper triangle with no number on the diagonal. */
    private boolean hasBlankDiagonal() {
        return IntStream.range(0, lines.size()).allMatch(i -> Double.isNaN(grid.value(i, i)))
                && Core.at(grid, 0, 0, lines.size()).isTriangle(false);
    }
}
