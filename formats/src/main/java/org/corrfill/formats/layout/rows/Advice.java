package org.corrfill.formats.layout.rows;

/** The sentences with which several refusals end. */
public final class Advice {
    public static final String EXPECTED = "Give a square with the same names across the top and down the side,"
            + " or a list of pairs under the header a,b,correlation.";

    public static final String HISTORY = "For a history of prices, use corrfill estimate, or give it to --history.";

    public static final String MARKS = "Give a labelled square of 0 and 1, or a list of pairs under the header a,b.";

    private Advice() {}
}
