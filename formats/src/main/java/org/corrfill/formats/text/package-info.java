/**
 * Delimited text to rows, and back. It tells the encoding and the separator, and knows nothing of layouts.
 *
 * <p>Start at {@link org.corrfill.formats.text.DelimitedReader} or {@link org.corrfill.formats.text.DelimitedWriter}.
 */
@NullMarked
package org.corrfill.formats.text;

import org.jspecify.annotations.NullMarked;
