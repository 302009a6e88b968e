/**
 * Matrices that are valid when written with few decimals.
 *
 * <p>Start with {@link org.corrfill.completion.rounding.RoomSearch}.
 */
@NullMarked
package org.corrfill.completion.rounding;

import org.jspecify.annotations.NullMarked;
