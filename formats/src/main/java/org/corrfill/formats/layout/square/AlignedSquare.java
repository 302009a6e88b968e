package org.corrfill.formats.layout.square;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.Refusal;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.layout.rows.Advice;

/** A matrix whose row i and column i are one variable. It merges the two triangles into pairs. */
final class AlignedSquare {
    private static final int TILE = 64;

    private final List<String> names;
    private final List<NumberRow> lines;
    /** Whether the short rows, if there are any, are known to lack cells at their end only. */
    private final boolean regular;

    private long oneSided;

    AlignedSquare(List<String> names, List<NumberRow> lines, boolean regular) {
        this.names = names;
        this.lines = lines;
        this.regular = regular;
    }

    /** Adds the variables and the pairs, and gives up the rows' memory. */
    void addTo(EntryCollector entries) {
        int n = names.size();
        for (int i = 0; i < n; i++) {
            entries.at(lines.get(i).number());
            entries.variable(names.get(i));
            if (entries.areMarks()) {
                keepMarks(i);
            }
            for (int j = 0; entries.areWeights() && j < n; j++) {
                if (j != i && value(i, j) < 0) {
                    entries.offDiagonal(cell(i, j), value(i, j));
                }
            }
        }
        boolean upperPads = isZero(true) && hasEntry(false);
        boolean lowerPads = isZero(false) && hasEntry(true);
        boolean padded = upperPads || lowerPads;
        if (padded) {
            entries.note("The zeros " + (upperPads ? "above" : "below") + " the diagonal are taken as padding.");
        }
        boolean diagonalPads = padded && IntStream.range(0, n).allMatch(i -> value(i, i) == 0);
        for (int i = 0; i < n && !diagonalPads; i++) {
            if (!Double.isNaN(value(i, i))) {
                entries.diagonal(i, cell(i, i), value(i, i));
            }
        }
        entries.reserve(compare(entries, upperPads, lowerPads));
        requireWholeRows();
        for (int i = 0; i < n; i++) {
            for (int j = i + 1; j < n; j++) {
                boolean below = upperPads || Double.isNaN(value(i, j));
                double value = below ? value(j, i) : value(i, j);
                if (!Double.isNaN(value) && !(below && lowerPads)) {
                    if (Math.abs(value) > 1 && entries.isWithinOne()) {
                        entries.offDiagonal(below ? cell(j, i) : cell(i, j), value);
                    }
                    if (entries.keepsQuotes()) {
                        entries.quote(below ? cell(j, i) : cell(i, j));
                    }
                    entries.addPair(i, j, value);
                }
            }
        }
        lines.clear();
        entries.note("Pairs given on one side of the diagonal only, and taken as known", padded ? 0 : oneSided);
    }

    /** Checks mirrored cells against each other, in tiles that fit the cache, and counts the known pairs. */
    private int compare(EntryCollector entries, boolean upperPads, boolean lowerPads) {
        int n = names.size();
        int pairs = 0;
        for (int from = 0; from < n; from += TILE) {
            for (int i = from + 1; i < n; i++) {
                for (int j = from; j < Math.min(i, from + TILE); j++) {
                    double lower = lowerPads ? Double.NaN : value(i, j);
                    double upper = upperPads ? Double.NaN : value(j, i);
                    if ((lower < upper || lower > upper) && !entries.mirror(i, j, later(i, j), lower, upper)) {
                        requireWholeRow(i);
                        requireWholeRow(j);
                        throw entries.asymmetry(i, j, cell(i, j), lower, upper);
                    }
                    oneSided += Double.isNaN(lower) == Double.isNaN(upper) ? 0 : 1;
                    pairs += Double.isNaN(lower) && Double.isNaN(upper) ? 0 : 1;
                }
            }
        }
        return pairs;
    }

    /** A row may stop short if its mirror image confirms its cells. Otherwise one could be missing in the middle. */
    private void requireWholeRows() {
        for (int i = 0; oneSided > 0 && i < names.size(); i++) {
            requireWholeRow(i);
        }
    }

    private void requireWholeRow(int i) {
        NumberRow line = lines.get(i);
        boolean endsOnDiagonal = line.knownEnd() == i + 1 && value(i, i) == 1;
        if (!regular && line.end() < names.size() && line.knownEnd() > 0 && !endsOnDiagonal) {
            throw new Refusal(
                    line.number(),
                    "the row of " + Cell.quoted(names.get(i)) + " has " + line.end()
                            + (line.end() == 1 ? " entry" : " entries") + ", but there are " + names.size()
                            + " variables. Write NA for each unknown.");
        }
    }

    private void keepMarks(int i) {
        for (int j = 0; j < lines.get(i).end(); j++) {
            if (value(i, j) == 0) {
                lines.get(i).forget(j);
            } else if (value(i, j) < 1 || value(i, j) > 1) {
                throw new Refusal(cell(i, j), "is neither 0 nor 1. " + Advice.MARKS);
            }
        }
    }

    private boolean isZero(boolean upper) {
        return IntStream.range(0, names.size())
                .allMatch(i -> IntStream.range(0, i).allMatch(j -> (upper ? value(j, i) : value(i, j)) == 0));
    }

    private boolean hasEntry(boolean upper) {
        return IntStream.range(0, names.size())
                .anyMatch(i -> IntStream.range(0, i).anyMatch(j -> Math.abs(upper ? value(j, i) : value(i, j)) > 0));
    }

    private double value(int row, int column) {
        return lines.get(row).value(column);
    }

    private Supplier<Cell> later(int row, int column) {
        return () -> cell(row, column);
    }

    private Cell cell(int row, int column) {
        NumberRow line = lines.get(row);
        return new Cell(line.number(), names.get(row), names.get(column), line.text(column));
    }
}
