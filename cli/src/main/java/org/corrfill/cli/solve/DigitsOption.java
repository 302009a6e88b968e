package org.corrfill.cli.solve;

import java.util.OptionalInt;
import org.corrfill.cli.input.Recorded;
import org.corrfill.completion.RoundingException;
import org.corrfill.formats.Job;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that asks for a matrix that is valid with few decimals. */
public final class DigitsOption {
    private static final int MOST = 20;

    @Recorded(as = "Digits", byDefault = "all", place = 230)
    @Option(
            names = "--digits",
            paramLabel = "N",
            description = "Round completed and repaired entries to N decimals, so that the matrix is valid as written."
                    + " Given entries keep their digits, unless a repair moves them.")
    @Nullable
    Integer digits;

    public void requireConsistent() {
        if (digits != null && (digits < 0 || digits > MOST)) {
            throw new IllegalArgumentException("--digits must be from 0 to " + MOST + ", but is " + digits + ".");
        }
    }

    public Job addTo(Job job) {
        return digits == null ? job : job.withDigits(digits);
    }

    public boolean isSet() {
        return digits != null;
    }

    /** The advice has this ending, unless bounds are to blame. */
    public static IllegalArgumentException refusal(RoundingException failure, String ending) {
        OptionalInt least = failure.leastDigits();
        String advice = least.isPresent() ? "Use --digits " + least.getAsInt() : "Leave out --digits";
        return new IllegalArgumentException(
                failure.getMessage() + "\n" + advice + (failure.hasNarrowBounds() ? "." : ending), failure);
    }
}
