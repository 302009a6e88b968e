/**
 * Rows of dates and prices to series, and several files' series to one calendar.
 *
 * <p>Start at {@link org.corrfill.formats.history.SeriesReader}.
 */
@NullMarked
package org.corrfill.formats.history;

import org.jspecify.annotations.NullMarked;
