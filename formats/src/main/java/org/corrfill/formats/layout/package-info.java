/**
 * Rows to known entries: squares, triangles and lists of pairs. It sees no bytes.
 *
 * <p>Start at {@link org.corrfill.formats.layout.LayoutChooser}. It measures the first rows as {@code Evidence}, and
 * asks each {@code TableLayout} whether they bear it out. The one that matches hands the rows to {@code SquareReader}
 * or {@code PairReader}, or refuses them by name. To add a layout, write such a class and list it in the chooser.
 *
 * <p>{@link org.corrfill.formats.layout.LockLayout} adds the one form that only lock files have.
 */
@NullMarked
package org.corrfill.formats.layout;

import org.jspecify.annotations.NullMarked;
