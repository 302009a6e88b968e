/**
 * The fill of the pieces that are not chordal, after which the closed form does the rest.
 *
 * <p>Start with {@link org.corrfill.completion.iterative.Solver}. {@link org.corrfill.completion.iterative.PieceSolver}
 * lists the methods for a piece in order.
 */
@NullMarked
package org.corrfill.completion.iterative;

import org.jspecify.annotations.NullMarked;
