/**
 * The completion with a floor under its eigenvalues, or under a damped prior. Either ties all variables together, so
 * the work is dense.
 *
 * <p>Start with {@link org.corrfill.completion.floor.FloorCompletion}.
 */
@NullMarked
package org.corrfill.completion.floor;

import org.jspecify.annotations.NullMarked;
