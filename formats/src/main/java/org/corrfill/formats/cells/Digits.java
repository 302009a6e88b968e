package org.corrfill.formats.cells;

import com.fasterxml.jackson.core.io.NumberOutput;

/** The shortest digits that read back to the same double. Unlike Double.toString, they are the same on every JDK. */
public final class Digits {
    private Digits() {}

    public static String of(double value) {
        // The flag selects Giulietti's Schubfach algorithm.
        String text = NumberOutput.toString(value, true);
        return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    }
}
