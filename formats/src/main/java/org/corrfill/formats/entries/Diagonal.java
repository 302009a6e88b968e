package org.corrfill.formats.entries;

import java.util.List;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.Refusal;

/** A table's diagonal, with NaN where it has no entry. */
final class Diagonal {
    private final List<Cell> cells;
    private final double[] values;
    private final String advice;
    /** Where merged files disagree by so little that it matters only for variances. */
    private final Disagreements nearOnes;

    Diagonal(List<Cell> cells, double[] values, String advice, Disagreements nearOnes) {
        this.cells = cells;
        this.values = values;
        this.advice = advice;
        this.nearOnes = nearOnes;
    }

    Cell cell(int variable) {
        return cells.get(variable);
    }

    String advice() {
        return advice;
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
        if (!nearOnes.isEmpty()) {
            throw Merger.refusal(nearOnes);
        }
        for (int i = 0; i < values.length; i++) {
            if (!(values[i] >= 0)) {
                throw new Refusal(
                        cells.get(i), "is not a variance. Give each variable one of at least 0 on the diagonal.");
            }
        }
    }
}
