package org.corrfill.formats.entries;

import java.util.List;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.Refusal;

/** A table's diagonal, with NaN where it has no entry. */
final class Diagonal {
    private final List<Cell> cells;
    private final double[] values;
    private final String advice;

    Diagonal(List<Cell> cells, double[] values, String advice) {
        this.cells = cells;
        this.values = values;
        this.advice = advice;
    }

    double[] values() {
        return values.clone();
    }

    void requireOnes() {
        for (int i = 0; i < values.length; i++) {
            if (Math.abs(values[i] - 1) > EntryCollector.ROUNDING) {
                throw new Refusal(
                        cells.get(i),
                        "lies on the diagonal and must be 1. If these are covariances, use --covariance." + advice);
            }
        }
    }

    void requireVariances() {
        for (int i = 0; i < values.length; i++) {
            if (!(values[i] >= 0)) {
                throw new Refusal(
                        cells.get(i), "is not a variance. Give each variable one of at least 0 on the diagonal.");
            }
        }
    }
}
