package org.corrfill.formats.layout.square;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfill.formats.ReadOptions;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.Refusal;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.entries.NoisyPegs;
import org.corrfill.formats.layout.rows.Advice;

/** Lines up rows that leave out a triangle, or the diagonal too, so that row i and column i are one variable. */
final class Triangles {
    private final Grid grid;
    private final List<NumberRow> lines;

    Triangles(Grid grid) {
        this.grid = grid;
        lines = grid.lines();
    }

    /** Rows in any order, of which each has the name of its column, or else has no column. */
    AlignedSquare byLabels() {
        Set<String> columns = Set.copyOf(grid.names());
        Map<String, NumberRow> rows = lines.stream().collect(Collectors.toMap(NumberRow::label, line -> line));
        List<String> labels = lines.stream().map(NumberRow::label).toList();
        List<String> leading =
                labels.stream().takeWhile(label -> !columns.contains(label)).toList();
        List<String> names = Stream.of(leading, grid.names(), labels)
                .flatMap(List::stream)
                .distinct()
                .toList();
        lines.clear();
        for (String name : names) {
            NumberRow line = rows.get(name);
            lines.add(line == null ? NumberRow.blank(name, names.size()) : line.shifted(leading.size()));
        }
        return aligned(names, leading.size() + columns.size());
    }

    /** Rows in the order of these names. */
    AlignedSquare under(List<String> names) {
        int n = names.size();
        int m = lines.size();
        if (m > n) {
            NumberRow line = lines.get(n);
            throw Grid.ended(line.number(), line.text(0), grid.range(0, 0, n - 1, n - 1));
        }
        if (m == n - 1 && !hasBlankDiagonal() && lines.get(0).value(0) != 1 && isLower() && edgeIsFractional()) {
            // Without row labels, the empty row of a triangle that lacks its diagonal is not there.
            return belowDiagonal(names);
        }
        alignRight(IntStream.range(0, m).toArray(), 0, n);
        if (m < n && !(m == n - 1 && hasBlankDiagonal())) {
            throw new Refusal("The file ends before the row of " + Cell.quoted(names.get(m)) + ". " + Advice.EXPECTED);
        }
        return aligned(names, n);
    }

    /**
     * Moves these rows to the right edge, if they are an upper triangle in which all start in this column. The row
     * above them may belong to it. A sheet's rows are in place as they are.
     */
    void alignRight(int[] rows, int from, int width) {
        int above = rows[0] - 1;
        int[] run = above >= 0 && lines.get(above).end() == lines.get(rows[0]).end() + 1
                ? IntStream.concat(IntStream.of(above), Arrays.stream(rows)).toArray()
                : rows;
        NumberRow first = lines.get(run[0]);
        boolean bare = first.end() == width - 1 && (run.length == width - from || first.value(from) != 1);
        if (grid.separator() != Row.SHEET
                && run.length > 1
                && (first.end() == width || bare)
                && IntStream.range(0, run.length)
                        .allMatch(k -> lines.get(run[k]).end() == first.end() - k)) {
            Arrays.stream(run)
                    .forEach(i -> lines.set(
                            i, lines.get(i).opened(from, width - lines.get(i).end())));
        }
    }

    /** The first variable has no row. */
    private AlignedSquare belowDiagonal(List<String> names) {
        lines.add(0, NumberRow.blank(names.get(0), names.size()));
        return aligned(names, names.size());
    }

    AlignedSquare unlabelled(EntryCollector entries) {
        ReadOptions.Layout given = grid.settings().layout();
        ReadOptions.Layout layout = given == ReadOptions.Layout.BLOCK ? ReadOptions.Layout.AUTO : given;
        int width = grid.width();
        if (layout == ReadOptions.Layout.AUTO && lines.size() == width + 1 && countsUp(lines.get(0), width)) {
            NumberRow header = lines.remove(0);
            return under(IntStream.range(0, width).mapToObj(header::text).toList());
        }
        int m = lines.size();
        if (width == m + 1 && hasBlankDiagonal()) {
            return under(names(width));
        }
        if (width > m || (width < m - 1 && !hasBlankDiagonal())) {
            throw new Refusal("The table has " + m + (m == 1 ? " row" : " rows") + " of numbers, but " + width
                    + " columns. Make it square, or choose one table with --range."
                    + (width == 3 ? " If each row is two names and a value, use --input-layout pairs." : ""));
        }
        entries.noteUnlabelled();
        if (lines.get(0).end() == m) {
            alignRight(IntStream.range(0, m).toArray(), 0, m);
        }
        boolean lower = isLower();
        boolean triangle = lower || isUpper();
        boolean bare = layout == ReadOptions.Layout.NO_DIAGONAL;
        if (bare && !triangle) {
            throw new Refusal("The table is not a triangle. Leave out --input-layout no-diagonal.");
        }
        if (!bare && !(layout == ReadOptions.Layout.AUTO && triangle && edgeIsNoDiagonal())) {
            if (triangle) {
                entries.adviseOnDiagonal(" If the triangle has no diagonal, use --input-layout no-diagonal.");
            }
            return aligned(names(m), m);
        }
        entries.note("The triangle is read as having no diagonal.");
        if (lower) {
            return belowDiagonal(names(m + 1));
        }
        lines.replaceAll(line -> line.shifted(1));
        return aligned(names(m + 1), m + 1);
    }

    /** Whether the entries on the edge can be neither ones nor variances, but can be correlations. */
    private boolean edgeIsNoDiagonal() {
        boolean impossible = false;
        boolean blank = true;
        for (int i = 0; i < lines.size(); i++) {
            double edge = lines.get(i).value(i);
            if (Math.abs(edge) >= 1 - EntryCollector.ROUNDING) {
                return false;
            }
            blank &= !(Math.abs(edge) > 0);
            impossible |= !(edge > 0);
            for (int j = 0; j < lines.size() && !impossible; j++) {
                impossible = j != i
                        && Math.pow(lines.get(i).value(j), 2)
                                > edge * lines.get(j).value(j);
            }
        }
        return impossible && !blank;
    }

    private static boolean countsUp(NumberRow line, int width) {
        return width > 1
                && line.value(width - 1) >= 1
                && IntStream.range(1, width).allMatch(j -> line.value(j) > NumberReader.guess(line.text(j - 1)));
    }

    private List<String> names(int count) {
        return IntStream.range(0, count).mapToObj(grid::name).toList();
    }

    /** Whether row i has nothing but padding beyond column i. */
    private boolean isLower() {
        return IntStream.range(0, lines.size())
                .allMatch(i -> isPadding(i, i + 1, lines.get(i).end()));
    }

    private boolean isUpper() {
        return IntStream.range(0, lines.size()).allMatch(i -> isPadding(i, 0, i));
    }

    private boolean isPadding(int row, int from, int to) {
        return IntStream.range(from, to).noneMatch(lines.get(row)::hasEntry);
    }

    private boolean hasBlankDiagonal() {
        return IntStream.range(0, lines.size())
                        .allMatch(i -> Double.isNaN(lines.get(i).value(i)))
                && isUpper();
    }

    private boolean edgeIsFractional() {
        return IntStream.range(0, lines.size())
                .noneMatch(i -> NoisyPegs.isBeyondOne(lines.get(i).value(i)));
    }

    /** Short rows are whole if they fill the columns that the file has, or grow by one as in a lower triangle. */
    private AlignedSquare aligned(List<String> names, int width) {
        int n = names.size();
        int least = lines.get(0).number() == 0 ? Math.min(width, n - 1) : width;
        boolean regular = grid.separator() == Row.SHEET
                || lines.stream().allMatch(line -> line.end() >= least)
                || IntStream.of(0, 1)
                        .anyMatch(first -> IntStream.range(0, lines.size())
                                .filter(i -> lines.get(i).number() > 0)
                                .allMatch(i -> lines.get(i).end() == Math.min(width, first + i)));
        while (lines.size() < n) {
            lines.add(NumberRow.blank(names.get(lines.size()), n));
        }
        for (NumberRow line : lines) {
            if (line.knownEnd() > n) {
                throw new Refusal(line.number(), "the row has more than " + n + " entries. " + Advice.EXPECTED);
            }
        }
        return new AlignedSquare(names, lines, regular);
    }
}
