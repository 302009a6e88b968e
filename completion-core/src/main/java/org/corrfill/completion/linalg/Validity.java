package org.corrfill.completion.linalg;

/**
 * The one definition of "valid": a block of k variables with a unit diagonal has no eigenvalue below −k × 10⁻¹². One
 * with an eigenvalue within that distance of 0 is singular.
 */
public final class Validity {
    /** The error that an entry may carry. That in each of k entries of a row moves an eigenvalue by k times as much. */
    public static final double ENTRY_ERROR = 1e-12;

    /** What is added to a singular diagonal to get an inverse, which is then right to about seven digits. */
    public static final double LIFT = 1e-7;

    private Validity() {}

    /** How far below 0 an eigenvalue of so many variables may lie. */
    public static double tolerance(int size) {
        return ENTRY_ERROR * size;
    }

    public static boolean isValid(double[][] matrix) {
        return PackedCholesky.isDefinite(matrix, tolerance(matrix.length));
    }
}
