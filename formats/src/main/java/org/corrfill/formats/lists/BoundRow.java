package org.corrfill.formats.lists;

import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.cells.Cell;

/** One row of a list of bounds, with the names as the file spells them. An open end is infinite. */
public record BoundRow(long line, String a, String b, double lower, double upper) {
    /** The bounds of the pair with one of its exchange rates inverted. Negation would make a zero negative. */
    public BoundRow turned() {
        return new BoundRow(line, a, b, 0 - upper, 0 - lower);
    }

    /** The values that a later row of the same pair allows too. */
    public BoundRow narrowed(BoundRow later) {
        BoundRow both = new BoundRow(line, a, b, Math.max(lower, later.lower), Math.min(upper, later.upper));
        if (both.lower > both.upper) {
            throw new InvalidTableException(
                    Code.DISAGREEMENT,
                    later.line,
                    "no value of (" + Cell.shown(later.a) + "," + Cell.shown(later.b)
                            + ") is within both these bounds and its earlier ones, which start on line " + line
                            + ". Widen or remove one of them.");
        }
        return both;
    }
}
