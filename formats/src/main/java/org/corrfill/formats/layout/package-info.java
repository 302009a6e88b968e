/**
 * Rows to known entries: squares, triangles and lists of pairs. It sees no bytes.
 *
 * <p>Start at {@link org.corrfill.formats.layout.LayoutChooser}. It looks at the first rows, finds the header and the
 * labels, and hands the rows to the package {@code square} or {@code pairs}. Both use {@code rows}.
 *
 * <p>{@link org.corrfill.formats.layout.LockLayout} adds the one form that only lock files have.
 */
@NullMarked
package org.corrfill.formats.layout;

import org.jspecify.annotations.NullMarked;
