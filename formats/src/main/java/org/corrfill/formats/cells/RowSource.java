package org.corrfill.formats.cells;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A table's rows, whatever file they come from. */
public interface RowSource {
    /** The next row that is not blank, or null at the end. */
    @Nullable
    Row next();

    /** The remaining rows as the function changes them, without those for which it gives null. */
    default RowSource map(Function<Row, @Nullable Row> change) {
        return () -> {
            Row changed = null;
            for (Row row; changed == null && (row = next()) != null; ) {
                changed = change.apply(row);
            }
            return changed;
        };
    }
}
