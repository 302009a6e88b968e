package org.corrfill.formats;

import org.jspecify.annotations.Nullable;

/** A table's rows, whatever file they come from. */
interface Rows {
    /** The next row that is not blank, or null at the end. */
    @Nullable
    Row next();
}
