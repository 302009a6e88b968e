package org.corrfill.formats.entries;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.corrfill.formats.cells.Cell;
import org.jspecify.annotations.Nullable;

/** The few cells off the diagonal that are kept as text, since a later message may quote them. */
public final class KeptCells {
    /** So many pairs of a file keep their cell. */
    private static final int PAIRS = 20_000;

    private final List<Cell> cells = new ArrayList<>();
    private @Nullable Cell firstBeyondOne;
    private @Nullable Cell firstBlank;

    KeptCells() {}

    /** Whether {@link #keep} would keep a cell with this value, so that it is worth making. */
    public boolean wants(double value) {
        return cells.size() < PAIRS || (firstBeyondOne == null && NoisyPegs.isBeyondOne(value));
    }

    /** Takes the cell that gives a pair its value. */
    public void keep(Cell cell, double value) {
        if (cells.size() < PAIRS) {
            cells.add(cell);
        }
        watch(cell, value);
    }

    /** Takes any other cell, whose value is NaN if it is unknown. */
    void watch(Cell cell, double value) {
        if (firstBeyondOne == null && NoisyPegs.isBeyondOne(value)) {
            firstBeyondOne = cell;
        }
        if (firstBlank == null && Double.isNaN(value)) {
            firstBlank = cell;
        }
    }

    /** The first row of a list that names a pair, but gives it no value. */
    public Optional<Cell> firstBlank() {
        return Optional.ofNullable(firstBlank);
    }

    @Nullable
    Cell firstBeyondOne() {
        return firstBeyondOne;
    }

    List<Cell> cells() {
        return cells;
    }
}
