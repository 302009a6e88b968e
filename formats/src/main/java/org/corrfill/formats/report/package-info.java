/**
 * The HTML page of a completion, a repair, a stress or a conflict. It uses the CSV writer for its downloads.
 *
 * <p>Start at {@link org.corrfill.formats.report.Findings} for what the page says about the result, and at
 * {@link org.corrfill.formats.report.Provenance} for how to reproduce it.
 * {@link org.corrfill.formats.report.ReportPage} frames both with the style and the script.
 */
@NullMarked
package org.corrfill.formats.report;

import org.jspecify.annotations.NullMarked;
