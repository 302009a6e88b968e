/**
 * An xlsx or xls workbook to rows, and rows to xlsx. It chooses the sheet, and knows nothing of layouts.
 *
 * <p>Start at {@link org.corrfill.formats.workbook.WorkbookReader} or
 * {@link org.corrfill.formats.workbook.WorkbookWriter}.
 */
@NullMarked
package org.corrfill.formats.workbook;

import org.jspecify.annotations.NullMarked;
