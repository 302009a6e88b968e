/**
 * The words that the other packages share: rows, cells, numbers and limits.
 *
 * <p>Start at {@link org.corrfill.formats.cells.Row}. Reading passes rows through a
 * {@link org.corrfill.formats.cells.RowSource}, and writing passes cells from an
 * {@link org.corrfill.formats.cells.OutputTable}. A file that cannot be read raises an
 * {@link org.corrfill.formats.InvalidTableException}.
 */
@NullMarked
package org.corrfill.formats.cells;

import org.jspecify.annotations.NullMarked;
