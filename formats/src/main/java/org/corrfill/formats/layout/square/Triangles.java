package org.corrfill.formats.layout.square;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.ReadOptions;
import org.corrfill.formats.Remedy;
import org.corrfill.formats.Remedy.Option;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.entries.NoisyPegs;
import org.corrfill.formats.layout.rows.Advice;
import org.corrfill.formats.layout.rows.Head;

/** Places rows by their shape, where they leave out a triangle, or where a side of the grid has no labels. */
record Triangles(NumberGrid grid) {
    /**
     * Moves the core's rows to the right edge, if they are an upper triangle in which all start in one column, after
     * any statistics. The row above them may belong to it. A sheet's rows are in place as they are.
     */
    void alignRight(Core core) {
        List<NumberRow> lines = grid.lines();
        int[] rows = core.rows();
        int width = grid.names().isEmpty() ? lines.size() : grid.width();
        int above = rows[0] - 1;
        boolean joins = above >= 0
                && lines.get(above).end() == lines.get(rows[0]).end() + 1
                && (core.columns()[0] == 0 || !lines.get(above).kept(0).isEmpty());
        int[] run = joins
                ? IntStream.concat(IntStream.of(above), Arrays.stream(rows)).toArray()
                : rows;
        int from = Math.max(0, Math.min(core.columns()[0], width - run.length));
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

    /** The rows under a header. Without their labels, a triangle that lacks its diagonal lacks a row too. */
    Core underHeader() {
        int n = grid.width();
        int m = grid.height();
        boolean lower = m == n - 1
                && !hasBlankDiagonal()
                && grid.value(0, 0) != 1
                && Core.at(grid, 0, 0, n).isTriangle(true)
                && IntStream.range(0, m).noneMatch(i -> NoisyPegs.isBeyondOne(grid.value(i, i)));
        return Core.at(grid, 0, lower ? 1 : 0, Math.min(m, n));
    }

    /** Names the columns of a grid without a header, and its rows if they have no labels. */
    void label(Head head, EntryCollector entries) {
        List<NumberRow> lines = grid.lines();
        int m = lines.size();
        int width = grid.width();
        if (grid.isLabelled()) {
            List<String> labels = lines.stream().map(NumberRow::label).toList();
            name(labels, labels);
        } else if (head.isOpen() && m == width + 1 && countsUp(lines.get(0), width)) {
            List<String> header =
                    IntStream.range(0, width).mapToObj(lines.remove(0)::text).toList();
            name(header, header);
        } else if (width > m + 1 || ((width > m || width < m - 1) && !hasBlankDiagonal())) {
            InvalidTableException oblong = new InvalidTableException(
                            Code.LAYOUT,
                            "The table has " + m + (m == 1 ? " row" : " rows") + " of numbers, but " + width
                                    + " columns. Make it square.")
                    .with(Remedy.use(Option.RANGE).when("To choose one table"));
            throw width == 3 ? oblong.with(Advice.PAIRS) : oblong;
        } else {
            unlabelled(head, Math.max(m, width), entries);
        }
    }

    private void unlabelled(Head head, int n, EntryCollector entries) {
        entries.variables().markUnlabelled();
        entries.notes().add("The table has no labels, so its variables are named V1, V2 and so on.");
        Core square = Core.at(grid, 0, 0, n);
        boolean lower = square.isTriangle(true);
        boolean triangle = lower || square.isTriangle(false);
        boolean bare = head.isGiven(ReadOptions.Layout.NO_DIAGONAL) && n == grid.height();
        if (bare && !triangle) {
            throw new InvalidTableException(Code.OPTION, "The table is not a triangle.")
                    .with(Remedy.omit(Option.LAYOUT, "NO_DIAGONAL"));
        }
        List<String> names = IntStream.rangeClosed(0, n).mapToObj(grid::name).toList();
        if (bare || (head.isOpen() && triangle && edgeIsNoDiagonal(square))) {
            entries.notes().add("The triangle is read as having no diagonal.");
            name(names.subList(lower ? 1 : 0, n + 1), names.subList(lower ? 0 : 1, n + 1));
        } else {
            Remedy noDiagonal = Remedy.use(Option.LAYOUT, "NO_DIAGONAL").when("If the triangle has no diagonal");
            entries.adviseOnDiagonal(triangle ? List.of(noDiagonal) : List.of());
            name(names, names.subList(0, n));
        }
    }

    private void name(List<String> rows, List<String> columns) {
        for (int i = 0; i < grid.height(); i++) {
            if (grid.lines().get(i).knownEnd() > columns.size()) {
                throw new InvalidTableException(
                        Code.LAYOUT,
                        grid.line(i),
                        "the row has more than " + columns.size() + " entries. " + Advice.EXPECTED);
            }
            grid.relabel(i, rows.get(i));
        }
        grid.names().addAll(columns);
    }

    /** Whether the entries on the edge can be neither ones nor variances, but can be correlations. */
    private static boolean edgeIsNoDiagonal(Core square) {
        int n = square.size();
        double[] edge =
                IntStream.range(0, n).mapToDouble(i -> square.value(i, i)).toArray();
        IntPredicate noVariance = i -> !(edge[i] > 0)
                || IntStream.range(0, n).anyMatch(j -> j != i && Math.pow(square.value(i, j), 2) > edge[i] * edge[j]);
        return !square.isBare()
                && Arrays.stream(edge).noneMatch(value -> Math.abs(value) >= 1 - EntryCollector.ROUNDING)
                && IntStream.range(0, n).anyMatch(noVariance);
    }

    private static boolean countsUp(NumberRow line, int width) {
        return width > 1
                && line.value(width - 1) >= 1
                && IntStream.range(1, width).allMatch(j -> line.value(j) > NumberReader.guess(line.text(j - 1)));
    }

    /** Whether the rows are an upper triangle with no number on the diagonal. */
    private boolean hasBlankDiagonal() {
        return IntStream.range(0, grid.height()).allMatch(i -> Double.isNaN(grid.value(i, i)))
                && Core.at(grid, 0, 0, grid.height()).isTriangle(false);
    }
}
