/**
 * Correlation files, in and out.
 *
 * <p>A {@link org.corrfill.formats.CorrelationTable} is what a file says, and a
 * {@link org.corrfill.formats.MatrixFormat} writes a full matrix. Reading has three steps: text is split into rows of
 * cells, the first row selects a layout, and the layout reads cells as names and numbers. XML takes another
 * path, and an {@link org.corrfill.formats.OreFile} writes it back.
 */
@NullMarked
package org.corrfill.formats;

import org.jspecify.annotations.NullMarked;
