/**
 * The variables, known entries and notes of a file, whatever its format and layout.
 *
 * <p>Start at {@link org.corrfill.formats.entries.EntryCollector}, which a reader fills and then finishes as
 * {@link org.corrfill.formats.entries.KnownEntries}. {@link org.corrfill.formats.entries.Merger} joins the
 * entries of several files, or of several {@link org.corrfill.formats.entries.Spellings} in one.
 */
@NullMarked
package org.corrfill.formats.entries;

import org.jspecify.annotations.NullMarked;
