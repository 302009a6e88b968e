package org.corrfill.completion.interior;

import java.util.Arrays;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.linalg.Parallel;

/** M = L' D⁻¹ L in extended precision, by eliminating the rows of a lower triangle from the last to the first. */
final class WideCholesky {
    private static final int PANEL = 24;

    /** The share of its diagonal entry below which a pivot is rounding. Its row then drops out. */
    private static final double LOST = 1e-30;

    private final Wide lower;

    /** Overwrites the triangle and keeps it. Only the first row may have a pivot that is not positive. */
    WideCholesky(Wide lower) {
        this.lower = lower;
        double[] diagonal = new double[lower.high.length];
        Arrays.setAll(diagonal, i -> lower.high[i][i]);
        for (int end = diagonal.length; end > 0; end -= PANEL) {
            Control.checkInterrupt();
            int to = end;
            int from = Math.max(0, end - PANEL);
            Wide ratios = new Wide(new double[to - from][to]);
            for (int k = to - 1; k >= from; k--) {
                eliminate(k, k + 1, to, from, ratios);
                lower.normalise(k);
                if (diagonal[k] > 0 && !(lower.high[k][k] > LOST * diagonal[k])) {
                    lower.high[k][k] = diagonal[k] / LOST;
                }
                for (int i = 0; i < k; i++) {
                    ratios.high[k - from][i] = -lower.high[k][i];
                    ratios.low[k - from][i] = -lower.low[k][i];
                    ratios.divide(k - from, i, lower.high[k][k], lower.low[k][k]);
                }
            }
            Parallel.forEach(from, 4.0 * PANEL * from * from, i -> eliminate(i, from, to, from, ratios));
        }
    }

    /** Replaces the one row of a matrix by M⁻¹ times it. */
    void solve(Wide x) {
        int size = lower.high.length;
        for (int k = size - 1; k >= 0; k--) {
            x.normalise(0, k);
            x.divide(0, k, lower.high[k][k], lower.low[k][k]);
            x.addRow(0, -x.high[0][k], -x.low[0][k], lower, k, k);
        }
        Wide sums = new Wide(new double[1][size]);
        for (int k = 0; k < size; k++) {
            for (int j = 0; j < k; j++) {
                sums.addProduct(0, k, lower.high[k][j], lower.low[k][j], x.high[0][j], x.low[0][j]);
            }
            sums.divide(0, k, lower.high[k][k], lower.low[k][k]);
            x.addProduct(0, k, sums.high[0][k], sums.low[0][k], -1, 0);
        }
    }

    /** Takes some pivot rows of the panel that starts at {@code panel} out of row i. */
    private void eliminate(int i, int from, int to, int panel, Wide ratios) {
        for (int k = from; k < to; k++) {
            lower.addRow(i, ratios.high[k - panel][i], ratios.low[k - panel][i], lower, k, i + 1);
        }
    }
}
