/**
 * Matrices that are valid when written with few decimals.
 *
 * <p>Start with {@link org.corrfill.completion.rounding.Rounding}.
 */
@NullMarked
package org.corrfill.completion.rounding;

import org.jspecify.annotations.NullMarked;
