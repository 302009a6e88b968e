/**
 * The one way from what was set to a matrix, for completions, repairs and stresses. {@link
 * org.corrfill.completion.solve.Terms} remembers the settings and joins them with known entries into a problem, and
 * {@link org.corrfill.completion.solve.Solved} solves that.
 */
@NullMarked
package org.corrfill.completion.solve;

import org.jspecify.annotations.NullMarked;
