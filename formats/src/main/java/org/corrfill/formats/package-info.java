/**
 * Correlation files, in and out.
 *
 * <p>A {@link org.corrfill.formats.CorrelationTable} is what a file says, and a
 * {@link org.corrfill.formats.MatrixFormat} writes a full matrix.
 *
 * <p>This package holds the public types only. They hand the work to packages that are not exported. Reading has three
 * steps, which {@code input} joins: {@code text} or {@code workbook} splits bytes into rows of {@code cells},
 * {@code layout} reads those as names and numbers, and {@code entries} collects them. XML goes through {@code ore}
 * instead, and an {@link org.corrfill.formats.OreFile} writes it back. {@code report} makes the page of an
 * {@link org.corrfill.formats.HtmlReport}.
 */
@NullMarked
package org.corrfill.formats;

import org.jspecify.annotations.NullMarked;
