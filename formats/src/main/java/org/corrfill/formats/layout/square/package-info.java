/**
 * Squares, triangles and blocks. Start at {@link org.corrfill.formats.layout.square.SquareReader}.
 *
 * <p>{@code GridReader} turns the rows into a {@code NumberGrid}. {@code Core} finds the rows and columns that meet on
 * a diagonal, and {@code Border} sorts out the others. {@code Triangles} places rows that lack cells or labels, and
 * {@code AlignedSquare} finds each pair by its two labels. A grid without a core is a block, or {@code NoSquare}
 * refuses it.
 */
@NullMarked
package org.corrfill.formats.layout.square;

import org.jspecify.annotations.NullMarked;
