/**
 * A table's bytes to known entries. It tells text from a workbook, and joins that reader to the layouts.
 *
 * <p>Start at {@link org.corrfill.formats.input.TableFile}.
 */
@NullMarked
package org.corrfill.formats.input;

import org.jspecify.annotations.NullMarked;
