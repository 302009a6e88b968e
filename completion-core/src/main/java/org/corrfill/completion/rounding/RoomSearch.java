package org.corrfill.completion.rounding;

import java.util.OptionalInt;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.corrfill.completion.RoundingException;
import org.corrfill.completion.views.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Finds just enough room in a result for its rounding.
 *
 * <p>The room comes from a higher floor. Where the entries that must stay allow none, as a peg does, the others retreat
 * a little towards the completion of those alone. That lifts every eigenvalue which they leave free.
 *
 * @param <T> the kind of result
 */
public abstract class RoomSearch<T> {
    private static final int RISES = 12;
    /** How often the room is halved again in a small matrix, where flips make do with less. */
    private static final int HALVINGS = 4;
    /** A retreat goes at most so many steps of the grid, times the root of the number of variables. */
    private static final int FURTHEST = 4;

    /**
     * A result and its rounded matrix.
     *
     * @param <T> the kind of result
     * @param source before rounding
     * @param rounded after it
     */
    public record RoundedResult<T>(T source, Rounded rounded) {}

    final Problem problem;
    /** The result with no room made. */
    final T least;

    RoomSearch(Problem problem, T least) {
        this.problem = problem;
        this.least = least;
    }

    abstract Rounding rounding(T result);

    /** The result above a floor, or null if that is too high. */
    abstract @Nullable T lifted(double floor, Grid grid);

    /** The results along the retreat, by how far they have gone; or null if there is none. */
    abstract @Nullable DoubleFunction<@Nullable T> retreat();

    /** The entries that must stay, as a refusal names them, or nothing. */
    abstract String kept();

    /** Throws {@link RoundingException} if there is too little room. */
    public RoundedResult<T> to(Grid grid) {
        Rounding rounding = rounding(least);
        RoundedResult<T> outcome = on(grid, rounding);
        if (outcome == null) {
            throw refusal(grid, rounding);
        }
        return outcome;
    }

    double furthest(Grid grid) {
        return Math.min(1, FURTHEST * Math.sqrt(problem.graph().size()) * grid.widestStep());
    }

    /** Tries ever finer grids, so that the message can name one that works. */
    private RoundingException refusal(Grid grid, Rounding rounding) {
        OptionalInt enough = IntStream.rangeClosed(grid.digits() + 1, Grid.MOST_DIGITS)
                .filter(digits -> on(grid.withDigits(digits), rounding) != null)
                .findFirst();
        String narrow = rounding.narrowBounds(grid);
        String cause = narrow == null
                ? "No rounding to " + decimals(grid.digits()) + " was found that " + demands()
                : "No number with " + decimals(grid.digits()) + " lies within the bounds of " + narrow;
        String remedy =
                enough.isEmpty() ? "More decimals do not help." : "It takes " + decimals(enough.getAsInt()) + ".";
        return new RoundingException(cause + ". " + remedy, enough, narrow != null);
    }

    private static String decimals(int digits) {
        return digits + (digits == 1 ? " decimal" : " decimals");
    }

    private String demands() {
        return (kept().isEmpty() ? "" : "keeps the " + kept() + " entries and ") + "leaves a valid matrix"
                + (problem.bounds() == null ? "" : " within the bounds")
                + (problem.floor().orElse(0) > 0 ? " above the floor" : "");
    }

    private @Nullable RoundedResult<T> on(Grid grid, Rounding rounding) {
        Rounded rounded = rounding.to(grid);
        if (rounded != null || rounding.narrowBounds(grid) != null) {
            return rounded == null ? null : new RoundedResult<>(least, rounded);
        }
        double shortfall = rounding.shortfall(grid);
        double base = rounding.base();
        RoundedResult<T> lifted = search(room -> lifted(base + room, grid), shortfall, 0.99 * (1 - base), grid);
        DoubleFunction<@Nullable T> retreat = lifted == null ? retreat() : null;
        return retreat == null ? lifted : search(retreat, shortfall, furthest(grid), grid);
    }

    /** Raises the room until a rounding works, and then lowers it again. A null result means too much room. */
    private @Nullable RoundedResult<T> search(
            DoubleFunction<@Nullable T> withRoom, double shortfall, double most, Grid grid) {
        double low = 0;
        double high = most;
        double room = Math.min(most, 1.1 * shortfall);
        boolean bracketed = false;
        boolean flips = problem.graph().size() <= Flips.MOST_VARIABLES;
        int halvings = flips ? HALVINGS : 0;
        // With less room than this no rounding is to be expected, and each try may be a dense completion.
        double hopeless = Math.min(most, shortfall) / (flips ? 64 : 4);
        RoundedResult<T> best = null;
        for (int round = 0; round < RISES + HALVINGS && Math.max(low, hopeless) < high; round++) {
            T result = withRoom.apply(room);
            Rounded rounded = result == null ? null : rounding(result).to(grid);
            if (result != null && rounded == null) {
                low = room;
            } else {
                best = result != null && rounded != null ? new RoundedResult<>(result, rounded) : best;
                high = room;
                bracketed = true;
            }
            if (best != null && halvings-- == 0) {
                break;
            }
            // The first rise is small, since the shortfall is a good estimate in a large matrix.
            room = bracketed ? (low + high) / 2 : Math.min(most, room * (1.25 + 0.5 * round));
        }
        return best;
    }
}
