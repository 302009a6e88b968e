/**
 * How far validity reaches: the entries in conflict, the range of a pair, and the end of a line of values.
 *
 * <p>Start with {@link org.corrfill.completion.boundary.RangeSearch} and {@link
 * org.corrfill.completion.boundary.PieceEnd}, which list their methods in order.
 */
@NullMarked
package org.corrfill.completion.boundary;

import org.jspecify.annotations.NullMarked;
