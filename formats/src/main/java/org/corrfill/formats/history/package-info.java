/**
 * From the rows of a file to dated series. Start with {@link org.corrfill.formats.history.SeriesReader}.
 */
@NullMarked
package org.corrfill.formats.history;

import org.jspecify.annotations.NullMarked;
