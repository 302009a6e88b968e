package org.corrfill.completion.iterative;

/**
 * The derivatives of log det K, for a precision matrix K that is zero outside a piece's known terms. With Σ = K⁻¹, the
 * gradient is Σ and the Hessian takes X to −Σ X Σ.
 */
interface Gaussian {
    static Gaussian on(Piece piece) {
        return piece.dense ? new DenseGaussian(piece) : new SparseGaussian(piece);
    }

    /** Moves to this K and returns its log det, or NaN if it is not positive definite. */
    double factor(double[] precision);

    /** Σ as a long vector. It must follow a successful {@link #factor}, and come before the two products. */
    double[] covariance();

    /** The first {@code length} terms of Σ X Σ. */
    double[] sandwich(double[] terms, int length);

    /** An approximate inverse of {@link #sandwich} on the known terms. */
    double[] precondition(double[] terms);
}
