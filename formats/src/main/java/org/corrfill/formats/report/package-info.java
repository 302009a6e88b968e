/**
 * The HTML page of a completion, a repair, a stress or a conflict. It uses the CSV writer for its downloads.
 *
 * <p>All markup is in the Mustache templates among this package's resources, and each names the type that fills it.
 * They call many of the methods here, by reflection. Start at {@link org.corrfill.formats.report.Findings} for what the
 * page says about the result. {@link org.corrfill.formats.report.ReportPage} frames that with the style, the script and
 * the way to reproduce it.
 */
@NullMarked
package org.corrfill.formats.report;

import org.jspecify.annotations.NullMarked;
