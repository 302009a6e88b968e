/**
 * From series with gaps to the correlations of their changes. {@link org.corrfill.completion.history.Series} keeps what
 * was really observed, {@link org.corrfill.completion.history.Lags} synchronises that, and {@link
 * org.corrfill.completion.history.Pairwise} correlates it.
 */
@NullMarked
package org.corrfill.completion.history;

import org.jspecify.annotations.NullMarked;
