/**
 * The HTML page of a completion, a repair or a conflict. It uses no other package of this module.
 *
 * <p>Start at {@link org.corrfill.formats.report.ReportSections} for what the page says.
 * {@link org.corrfill.formats.report.ReportPage} frames that with the style and the script.
 */
@NullMarked
package org.corrfill.formats.report;

import org.jspecify.annotations.NullMarked;
