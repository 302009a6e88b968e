/**
 * The fill of the pieces that are not chordal, after which the closed form does the rest.
 *
 * <p>Start with {@link org.corrfill.completion.iterative.Solver}, which chooses a method for each piece.
 */
@NullMarked
package org.corrfill.completion.iterative;

import org.jspecify.annotations.NullMarked;
