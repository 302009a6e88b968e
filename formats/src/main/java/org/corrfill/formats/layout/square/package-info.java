/**
 * Squares, triangles and blocks. Start at {@link org.corrfill.formats.layout.square.SquareReader}.
 *
 * <p>{@code GridReader} turns the rows into a {@code Grid} of numbers. {@code Core} finds the rows and columns that
 * meet on a diagonal, and {@code Margin} judges the others. {@code Triangles} lines up what is left, and
 * {@code AlignedSquare} merges its two halves into pairs. A grid without a core is a {@code CrossBlock}, or
 * {@code NoSquare} refuses it.
 */
@NullMarked
package org.corrfill.formats.layout.square;

import org.jspecify.annotations.NullMarked;
