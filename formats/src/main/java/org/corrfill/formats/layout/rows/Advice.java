package org.corrfill.formats.layout.rows;

import org.corrfill.formats.Remedy;
import org.corrfill.formats.Remedy.Option;

/** The sentences and remedies with which several refusals end. */
public final class Advice {
    public static final String EXPECTED = "Give a square with the same names across the top and down the side,"
            + " or a list of pairs under the header a,b,correlation.";

    public static final Remedy HISTORY = Remedy.use(Option.HISTORY).when("For a history of prices");

    public static final Remedy PAIRS = Remedy.use(Option.LAYOUT, "PAIRS").when("If each row is two names and a value");

    public static final String MARKS = "Give a labelled square of 0 and 1, or a list of pairs under the header a,b.";

    private Advice() {}
}
