/**
 * Rows to known entries, and a full matrix to cells: squares, triangles and lists of pairs. It sees no bytes.
 *
 * <p>Start at {@link org.corrfill.formats.layout.LayoutChooser}, which finds the table and hands it to
 * {@code SquareLayout} or {@code PairLayout}. {@link org.corrfill.formats.layout.LockLayout} adds the one form that
 * only lock files have, and {@link org.corrfill.formats.layout.OutputLayout} goes the other way.
 */
@NullMarked
package org.corrfill.formats.layout;

import org.jspecify.annotations.NullMarked;
