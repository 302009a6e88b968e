package org.corrfill.formats.layout.square;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.entries.SecondValues;

/**
 * The matrix of a grid that has labels on both sides, with each variable's row and column lined up. It merges the two
 * triangles into pairs. A variable may lack its row or its column, as all do in a block.
 */
final class AlignedSquare {
    private static final int TILE = 64;

    private final NumberGrid grid;
    private final List<String> names;
    private final List<NumberRow> lines;

    /** How many variables come before that of the first column. */
    private final int offset;

    private long oneSided;

    AlignedSquare(NumberGrid grid) {
        this.grid = grid;
        Set<String> columns = Set.copyOf(grid.names());
        List<String> labels = grid.lines().stream().map(NumberRow::label).toList();
        offset = (int)
                labels.stream().takeWhile(label -> !columns.contains(label)).count();
        names = Stream.of(labels.subList(0, offset), grid.names(), labels)
                .flatMap(List::stream)
                .distinct()
                .toList();
        Map<String, NumberRow> rows = grid.lines().stream().collect(Collectors.toMap(NumberRow::label, line -> line));
        NumberRow none = new NumberRow(grid.headerLine(), "", new double[0], new String[0]);
        lines = names.stream().map(name -> rows.getOrDefault(name, none)).toList();
    }

    /** Adds the variables and their entries, without the cells that hold the absent number. */
    void addTo(EntryCollector entries, double absent) {
        int n = names.size();
        for (int i = 0; i < n; i++) {
            entries.variables().at(lines.get(i).number());
            entries.variables().add(names.get(i));
            lines.get(i).blank(absent);
        }
        entries.variables().tellAllApart();
        entries.markSquare();
        boolean upperPads = !has(true, value -> value != 0) && has(false, value -> Math.abs(value) > 0);
        boolean lowerPads = !has(false, value -> value != 0) && has(true, value -> Math.abs(value) > 0);
        boolean padded = upperPads || lowerPads;
        if (padded) {
            entries.notes().add("The zeros " + (upperPads ? "above" : "below") + " the diagonal are taken as padding.");
        }
        boolean diagonalPads = padded && IntStream.range(0, n).allMatch(i -> value(i, i) == 0);
        for (int i = 0; i < n && !diagonalPads; i++) {
            if (!Double.isNaN(value(i, i))) {
                entries.diagonal(i, cell(i, i), value(i, i));
            }
        }
        entries.pairs().reserve(compare(entries.secondValues(), upperPads, lowerPads));
        requireWholeRows(IntStream.range(0, oneSided > 0 ? n : 0));
        for (int i = 0; i < n; i++) {
            for (int j = i + 1; j < n; j++) {
                boolean below = upperPads || Double.isNaN(value(i, j));
                double value = below ? value(j, i) : value(i, j);
                if (!Double.isNaN(value) && !(below && lowerPads)) {
                    if (entries.cells().wants(value)) {
                        entries.cells().keep(below ? cell(j, i) : cell(i, j), value);
                    }
                    entries.pairs().add(i, j, value);
                }
            }
        }
        if (offset == grid.height() && grid.mayBeBlock()) {
            entries.notes().add("The table is read as a block of " + offset + " by " + (n - offset) + " variables.");
        } else if (!padded) {
            entries.notes().add("Pairs given on one side of the diagonal only, and taken as known", oneSided);
        }
    }

    /** Checks mirrored cells against each other, in tiles that fit the cache, and counts the known pairs. */
    private int compare(SecondValues judge, boolean upperPads, boolean lowerPads) {
        int n = names.size();
        int pairs = 0;
        for (int from = 0; from < n; from += TILE) {
            for (int i = from + 1; i < n; i++) {
                for (int j = from; j < Math.min(i, from + TILE); j++) {
                    double lower = lowerPads ? Double.NaN : value(i, j);
                    double upper = upperPads ? Double.NaN : value(j, i);
                    if ((lower < upper || lower > upper) && !judge.mirror(i, j, later(i, j), lower, upper)) {
                        requireWholeRows(IntStream.of(i, j));
                        throw judge.asymmetry(i, j, cell(i, j), lower, upper);
                    }
                    oneSided += Double.isNaN(lower) == Double.isNaN(upper) ? 0 : 1;
                    pairs += Double.isNaN(lower) && Double.isNaN(upper) ? 0 : 1;
                }
            }
        }
        return pairs;
    }

    /** A row may stop short if its mirror image confirms its cells. Otherwise one could be missing in the middle. */
    private void requireWholeRows(IntStream rows) {
        if (grid.isSheet() || isLowerTriangle(0) || isLowerTriangle(1)) {
            return;
        }
        int width = grid.names().size();
        // Where the first variable has no row, the last needs no cell.
        int least = lines.get(0).label().isEmpty() ? Math.min(width, names.size() - 1) : width;
        rows.forEach(i -> {
            NumberRow line = lines.get(i);
            boolean endsOnDiagonal = offset + line.knownEnd() == i + 1 && value(i, i) == 1;
            if (line.end() < least && line.knownEnd() > 0 && !endsOnDiagonal) {
                throw new InvalidTableException(
                        Code.LAYOUT,
                        line.number(),
                        "the row of " + Cell.quoted(names.get(i)) + " has " + line.end()
                                + (line.end() == 1 ? " entry" : " entries") + ", but there are " + width
                                + " columns. Write NA for each unknown.");
            }
        });
    }

    /** Whether the rows grow by one cell each, from so many in the first. */
    private boolean isLowerTriangle(int first) {
        return IntStream.range(0, names.size())
                .filter(i -> !lines.get(i).label().isEmpty())
                .allMatch(i -> lines.get(i).end() == Math.min(grid.names().size(), first + i - offset));
    }

    /** Whether a cell on this side of the diagonal passes the test. */
    private boolean has(boolean upper, DoublePredicate test) {
        return IntStream.range(0, names.size())
                .anyMatch(i -> IntStream.range(0, i).anyMatch(j -> test.test(upper ? value(j, i) : value(i, j))));
    }

    private double value(int row, int column) {
        return lines.get(row).value(column - offset);
    }

    private Supplier<Cell> later(int row, int column) {
        return () -> cell(row, column);
    }

    private Cell cell(int row, int column) {
        NumberRow line = lines.get(row);
        return new Cell(line.number(), names.get(row), names.get(column), line.text(column - offset));
    }
}
