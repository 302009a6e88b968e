package org.corrfill.cli.solve;

import java.util.OptionalInt;
import org.corrfill.cli.input.Recorded;
import org.corrfill.cli.io.Summary;
import org.corrfill.completion.Completion;
import org.corrfill.completion.Repair;
import org.corrfill.completion.RepairResult;
import org.corrfill.completion.RoundingException;
import org.corrfill.formats.InputTables;
import org.corrfill.graph.PartialCovariance;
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

    /** Repairs the entries, with so many decimals in the units of the input. */
    public RepairResult repaired(Repair repair, Job job) {
        InputTables known = job.known();
        Repair exact = repair.withViews(job.views()).withOptions(job.options());
        Repair asked = digits == null ? exact : exact.withDigits(digits);
        PartialCovariance covariance = known.covariance().orElse(null);
        try {
            return covariance == null
                    ? asked.apply(known.graph(), known.unboundedCorrelations())
                    : asked.apply(covariance);
        } catch (RoundingException e) {
            throw refusal(e, ".");
        }
    }

    /** The completion with so many decimals in the units of the input. The advice of a refusal has this ending. */
    public Completion rounded(Completion full, InputTables known, String ending) {
        PartialCovariance covariance = known.covariance().orElse(null);
        try {
            return digits == null ? full : covariance == null ? full.rounded(digits) : full.rounded(digits, covariance);
        } catch (RoundingException e) {
            throw refusal(e, e.hasNarrowBounds() ? "." : ending);
        }
    }

    /** A line for the summary and the report, or nothing without the option. */
    public String note() {
        return digits == null
                ? ""
                : "Completed and repaired entries are rounded to " + Summary.count(digits, "decimal")
                        + ". The figures are those of the rounded matrix.\n";
    }

    private static IllegalArgumentException refusal(RoundingException failure, String ending) {
        OptionalInt least = failure.leastDigits();
        String advice = least.isPresent() ? "Use --digits " + least.getAsInt() : "Leave out --digits";
        return new IllegalArgumentException(failure.getMessage() + "\n" + advice + ending, failure);
    }
}
