/**
 * Lists of pairs. {@link org.corrfill.formats.layout.pairs.PairStart} finds a list's columns, and
 * {@link org.corrfill.formats.layout.pairs.PairLayout} reads it, or refuses what only looks like one.
 */
@NullMarked
package org.corrfill.formats.layout.pairs;

import org.jspecify.annotations.NullMarked;
