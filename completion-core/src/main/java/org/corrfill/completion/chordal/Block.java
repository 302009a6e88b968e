package org.corrfill.completion.chordal;

import static org.corrfill.completion.linalg.PackedCholesky.start;

import java.util.Arrays;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.DenseCholesky;
import org.corrfill.completion.linalg.PackedCholesky;
import org.corrfill.completion.linalg.Validity;

/** A reusable workspace that factorises one clique's block at a time, and tells singular blocks from invalid ones. */
final class Block {
    /** What factorising found, from best to worst. */
    enum State {
        DEFINITE,
        SINGULAR,
        /** Singular, but too blurred by rounding to tell which variables depend on the others. */
        BLURRED,
        INDEFINITE;

        State worse(State other) {
            return compareTo(other) >= 0 ? this : other;
        }
    }

    private final CliqueLayout layout;
    private final double[] entries;
    private final double[] packed;
    private final double[] reciprocal;

    Block(CliqueLayout layout, double[] entries) {
        this.layout = layout;
        this.entries = entries;
        packed = new double[start(layout.largestClique)];
        reciprocal = new double[layout.largestClique];
    }

    /**
     * Writes a clique's rows of the {@link SparseCholesky}, with {@code lift} added to the diagonal. Those of a
     * singular clique are written only if {@code general}.
     */
    State factor(int clique, double lift, double[] factor, boolean general) {
        int size = layout.cliqueSize(clique);
        int shared = layout.separatorSize(clique);
        int from = layout.row[layout.first[clique]];
        if (size == 2 && shared == 1 && lift == 0) {
            double rho = entries[from];
            double pivot = (1 - rho) * (1 + rho);
            if (pivot > DenseCholesky.SAFE_PIVOT) {
                factor[from] = rho;
                factor[from + 1] = Math.sqrt(pivot);
                return State.DEFINITE;
            }
        }
        load(clique, lift);
        if (PackedCholesky.factor(packed, size, reciprocal, DenseCholesky.SAFE_PIVOT) < size) {
            if (firstFailure(clique, Validity.tolerance(size)) < size) {
                return State.INDEFINITE;
            }
            if (firstFailure(clique, -Validity.tolerance(size)) < size) {
                return general ? join(clique, lift, factor) : State.SINGULAR;
            }
            firstFailure(clique, lift);
        }
        PackedCholesky.divide(packed, shared, size, reciprocal);
        System.arraycopy(packed, start(shared), factor, from, start(size) - start(shared));
        return State.DEFINITE;
    }

    /** The first row at which a clique's block, with {@code shift} added to its diagonal, is not positive definite. */
    int firstFailure(int clique, double shift) {
        load(clique, shift);
        return PackedCholesky.factor(packed, layout.cliqueSize(clique), reciprocal, 0);
    }

    /** The general path, for a block that is singular within the tolerance. */
    private State join(int clique, double lift, double[] factor) {
        int size = layout.cliqueSize(clique);
        int shared = layout.separatorSize(clique);
        load(clique, 0);
        double[][] rest = part(shared, size, shared, size);
        for (int i = 0; i < rest.length; i++) {
            rest[i][i] += lift;
        }
        double[][] weights = new double[size - shared][0];
        double error = 0;
        if (shared > 0) {
            double[][] b = part(shared, size, 0, shared);
            double[][] c = part(0, shared, 0, shared);
            BlockJoin join = new BlockJoin(c, lift);
            weights = join.regression(b);
            rest = join.remainder(rest, b);
            // B must lie in the span of what was kept of C.
            error = Dense.largestDifference(Dense.product(weights, c, shared), b);
        }
        boolean exact = error <= Validity.ENTRY_ERROR && PackedCholesky.isDefinite(rest, Validity.ENTRY_ERROR);
        double[][] lower = DenseCholesky.inPlace(rest, lift == 0 ? Validity.ENTRY_ERROR : 0);
        for (int i = 0; i < lower.length; i++) {
            int row = layout.row[layout.first[clique] + i];
            System.arraycopy(weights[i], 0, factor, row, shared);
            System.arraycopy(lower[i], 0, factor, row + shared, i + 1);
            if (lift == 0) {
                followPeg(clique, shared + i, factor);
            }
        }
        return exact ? State.SINGULAR : State.BLURRED;
    }

    private double[][] part(int top, int bottom, int left, int right) {
        double[][] part = new double[bottom - top][right - left];
        for (int i = top; i < bottom; i++) {
            for (int j = left; j < right; j++) {
                part[i - top][j - left] = entry(i, j);
            }
        }
        return part;
    }

    private double entry(int i, int j) {
        return packed[start(Math.max(i, j)) + Math.min(i, j)];
    }

    private void load(int clique, double shift) {
        layout.gather(clique, entries, packed);
        if (shift != 0) {
            for (int i = layout.cliqueSize(clique); i > 0; i--) {
                packed[start(i) - 1] += shift;
            }
        }
    }

    /** Makes a member that is pegged to an earlier one its exact copy, and a clique's first its own exact normal. */
    private void followPeg(int clique, int member, double[] factor) {
        int row = layout.row[layout.member(clique, member)];
        int anchor = 0;
        while (Math.abs(packed[start(member) + anchor]) != 1 && anchor < member) {
            anchor++;
        }
        if (anchor == member && member > 0) {
            return;
        }
        double sign = packed[start(member) + anchor];
        // Rows can differ by the root of the tolerance and still be valid. A copy would then not be.
        for (int j = 0; j < layout.cliqueSize(clique); j++) {
            if (Math.abs(entry(member, j) - sign * entry(anchor, j)) > 4 * Math.ulp(1.0)) {
                return;
            }
        }
        Arrays.fill(factor, row, row + member + 1, 0);
        if (anchor == member || anchor < layout.separatorSize(clique)) {
            factor[row + anchor] = sign;
        } else {
            for (int j = 0; j <= anchor; j++) {
                factor[row + j] = sign * factor[layout.row[layout.member(clique, anchor)] + j];
            }
        }
    }
}
