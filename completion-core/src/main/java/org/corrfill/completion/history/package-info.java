/**
 * Pairwise correlations of series with gaps, and the likely errors in such series.
 *
 * <p>Start with {@link org.corrfill.completion.history.Pairwise}.
 */
@NullMarked
package org.corrfill.completion.history;

import org.jspecify.annotations.NullMarked;
