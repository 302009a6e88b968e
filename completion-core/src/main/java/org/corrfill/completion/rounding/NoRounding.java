package org.corrfill.completion.rounding;

import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** No valid rounding was found. The entry points turn it into the public exception. */
public final class NoRounding extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Negative if no number of decimals works. */
    private final int enough;

    private final boolean narrow;

    private NoRounding(String message, int enough, boolean narrow) {
        super(message);
        this.narrow = narrow;
        this.enough = enough;
    }

    /** Tries ever finer grids, so that the message can name one that works. */
    static NoRounding on(Grid grid, @Nullable String narrowBounds, String demands, Predicate<Grid> works) {
        int enough = IntStream.rangeClosed(grid.digits() + 1, Grid.MOST_DIGITS)
                .filter(digits -> works.test(grid.withDigits(digits)))
                .findFirst()
                .orElse(-1);
        String cause = narrowBounds == null
                ? "No rounding to " + decimals(grid.digits()) + " was found that " + demands
                : "No number with " + decimals(grid.digits()) + " lies within the bounds of " + narrowBounds;
        String remedy = enough < 0 ? "More decimals do not help." : "It takes " + decimals(enough) + ".";
        return new NoRounding(cause + ". " + remedy, enough, narrowBounds != null);
    }

    public boolean hasNarrowBounds() {
        return narrow;
    }

    /** The least number of decimals above those asked for that works. */
    public OptionalInt enough() {
        return enough < 0 ? OptionalInt.empty() : OptionalInt.of(enough);
    }

    private static String decimals(int digits) {
        return digits + (digits == 1 ? " decimal" : " decimals");
    }
}
