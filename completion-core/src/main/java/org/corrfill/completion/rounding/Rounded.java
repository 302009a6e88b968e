package org.corrfill.completion.rounding;

import org.corrfill.completion.chordal.SparseCholesky;

/**
 * A matrix that is valid as written.
 *
 * @param matrix its correlations
 * @param grid the decimals that its completed and repaired entries have
 */
public record Rounded(SparseCholesky matrix, Grid grid) {}
