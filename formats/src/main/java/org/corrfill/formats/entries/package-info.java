/**
 * The variables, known entries and notes of a file, whatever its format and layout.
 *
 * <p>Start at {@link org.corrfill.formats.entries.EntryCollector}, which a layout fills in the same way for every kind
 * of file. Its pairs are a {@link org.corrfill.formats.entries.PairTable}, as are those of bounds and of merged files.
 * {@link org.corrfill.formats.entries.Correlations} takes it as correlations or covariances, and the classes that read
 * locks, weights and sensitivities make their own checks.
 *
 * <p>{@link org.corrfill.formats.entries.Merger} joins the entries of several files, or of several spellings in one.
 */
@NullMarked
package org.corrfill.formats.entries;

import org.jspecify.annotations.NullMarked;
