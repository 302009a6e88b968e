package org.corrfill.formats.cells;

import org.jspecify.annotations.Nullable;

/** A table's rows, whatever file they come from. */
public interface RowSource {
    /** The next row that is not blank, or null at the end. */
    @Nullable
    Row next();
}
