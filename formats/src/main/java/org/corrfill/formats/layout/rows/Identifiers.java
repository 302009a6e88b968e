package org.corrfill.formats.layout.rows;

import java.util.Locale;
import java.util.regex.Pattern;
import org.corrfill.formats.cells.Cell;

/** Compares names that a program may have turned into identifiers, as R turns 10Y-USD into X10Y.USD. */
public final class Identifiers {
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");

    private Identifiers() {}

    /** What a name and its identifier have in common: the letters, in lower case, and the digits. */
    public static String letters(String name) {
        String letters = PUNCTUATION.matcher(Cell.composed(name)).replaceAll("").toLowerCase(Locale.ROOT);
        return letters.length() > 1 && letters.charAt(0) == 'x' && letters.charAt(1) >= '0' && letters.charAt(1) <= '9'
                ? letters.substring(1)
                : letters;
    }
}
