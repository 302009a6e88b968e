package org.corrfill.completion;

import static org.corrfill.completion.PackedCholesky.start;

/** A reusable workspace that factorises one clique's block at a time, and tells singular blocks from invalid ones. */
final class Block {
    /** An eigenvalue counts as 0 within this tolerance times the size of its clique. */
    static final double TOLERANCE = 1e-12;
    /** Below this, a pivot may be a zero that rounding has blown up. */
    private static final double SAFE_PIVOT = 1e-7;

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

    private final Layout layout;
    private final double[] entries;
    private final double[] packed;
    private final double[] reciprocal;

    Block(Layout layout, double[] entries) {
        this.layout = layout;
        this.entries = entries;
        packed = new double[start(layout.largestClique)];
        reciprocal = new double[layout.largestClique];
    }

    /** Writes a clique's rows of the {@link SparseFactor}, with {@code ridge} added to the diagonal. */
    State factor(int clique, double ridge, double[] factor) {
        int size = layout.cliqueSize(clique);
        int shared = layout.separatorSize(clique);
        int from = layout.row[layout.first[clique]];
        if (size == 2 && shared == 1 && ridge == 0) {
            double rho = entries[from];
            double pivot = (1 - rho) * (1 + rho);
            if (pivot > SAFE_PIVOT) {
                factor[from] = rho;
                factor[from + 1] = Math.sqrt(pivot);
                return State.DEFINITE;
            }
        }
        load(clique, ridge);
        State state = State.DEFINITE;
        if (PackedCholesky.factor(packed, size, reciprocal, ridge == 0 ? SAFE_PIVOT : 0) < size) {
            state = factorWithCare(clique, size);
        }
        PackedCholesky.divide(packed, shared, size, reciprocal);
        System.arraycopy(packed, start(shared), factor, from, start(size) - start(shared));
        return state;
    }

    /** The first row at which a clique's block, with {@code shift} added to its diagonal, is not positive definite. */
    int firstFailure(int clique, double shift) {
        load(clique, shift);
        return PackedCholesky.factor(packed, layout.cliqueSize(clique), reciprocal, 0);
    }

    private State factorWithCare(int clique, int size) {
        if (firstFailure(clique, TOLERANCE * size) < size) {
            return State.INDEFINITE;
        }
        if (firstFailure(clique, -TOLERANCE * size) == size) {
            firstFailure(clique, 0);
            return State.DEFINITE;
        }
        load(clique, 0);
        return factorSkippingDependents(size) ? State.SINGULAR : State.BLURRED;
    }

    /**
     * Gives each variable that the earlier ones determine a zero column, which amounts to a generalised inverse.
     * Succeeds only if all that this leaves out is within the tolerance.
     */
    private boolean factorSkippingDependents(int size) {
        for (int i = 0; i < size; i++) {
            int row = start(i);
            for (int j = 0; j <= i; j++) {
                int above = start(j);
                double rest = packed[row + j];
                for (int k = 0; k < j; k++) {
                    rest -= packed[row + k] * packed[above + k];
                }
                if (j == i) {
                    reciprocal[i] = rest > TOLERANCE ? 1 / Math.sqrt(rest) : 0;
                }
                if (reciprocal[j] == 0 && !(Math.abs(rest) <= TOLERANCE)) {
                    return false;
                }
                packed[row + j] = rest * reciprocal[j];
            }
        }
        return true;
    }

    private void load(int clique, double shift) {
        layout.gather(clique, entries, packed);
        if (shift != 0) {
            for (int i = layout.cliqueSize(clique); i > 0; i--) {
                packed[start(i) - 1] += shift;
            }
        }
    }
}
