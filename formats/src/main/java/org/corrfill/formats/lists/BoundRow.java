package org.corrfill.formats.lists;

import org.corrfill.formats.cells.Cell;

/** One row of a list of bounds, with the names as the file spells them. An open end is infinite. */
public record BoundRow(long line, String a, String b, double lower, double upper) {
    /** The pair as it was written. */
    public String name() {
        return "(" + Cell.shown(a) + "," + Cell.shown(b) + ")";
    }
}
