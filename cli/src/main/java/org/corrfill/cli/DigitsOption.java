package org.corrfill.cli;

import java.util.Objects;
import org.corrfill.cli.KnownInput.Known;
import org.corrfill.completion.Completion;
import org.corrfill.completion.Repair;
import org.corrfill.completion.RoundingException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that asks for a matrix that is valid with few decimals. */
final class DigitsOption {
    private static final int MOST = 20;

    @Option(
            names = "--digits",
            paramLabel = "N",
            description = "Round completed and repaired entries to N decimals, so that the matrix is valid as written."
                    + " Given entries keep their digits, unless a repair moves them.")
    @Nullable
    Integer digits;

    void requireConsistent() {
        if (digits != null && (digits < 0 || digits > MOST)) {
            throw new IllegalArgumentException("--digits must be from 0 to " + MOST + ", but is " + digits + ".");
        }
    }

    void describe(Recipe recipe) {
        recipe.value("Digits", "--digits", digits, "all");
    }

    boolean isSet() {
        return digits != null;
    }

    Repair applyTo(Repair repair) {
        return digits == null ? repair : repair.withDigits(digits);
    }

    Completion applyTo(Completion full, Known known) {
        return digits == null ? full : known.rounded(full, digits);
    }

    /** A sentence for the summary and the report. */
    String note() {
        return "Completed and repaired entries are rounded to "
                + Summary.count(Objects.requireNonNull(digits), "decimal")
                + ". The figures are those of the rounded matrix.";
    }

    static String advice(RoundingException failure, boolean repairs) {
        String more = failure.leastDigits().isPresent()
                ? "Use --digits " + failure.leastDigits().getAsInt()
                : "Leave out --digits";
        return more + (repairs ? "." : ", or add --repair nearest to let given entries move a little.");
    }
}
