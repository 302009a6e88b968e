/** What every layout asks of rows: a look at the first ones, questions about one row, and titles and dates. */
@NullMarked
package org.corrfill.formats.layout.rows;

import org.jspecify.annotations.NullMarked;
