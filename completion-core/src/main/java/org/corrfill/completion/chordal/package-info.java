/**
 * The paper's method: W = B C⁻¹ D along a clique tree.
 *
 * <p>Start with {@link org.corrfill.completion.chordal.BlockJoin}, which is the formula, and go on to
 * {@link org.corrfill.completion.chordal.SparseCholesky}, which applies it to every clique.
 */
@NullMarked
package org.corrfill.completion.chordal;

import org.jspecify.annotations.NullMarked;
