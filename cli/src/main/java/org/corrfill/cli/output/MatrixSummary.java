package org.corrfill.cli.output;

import java.util.List;
import java.util.OptionalInt;
import org.corrfill.cli.io.Summary;
import org.corrfill.completion.Completion;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.formats.Job;
import org.corrfill.formats.MatrixResult;

/** What a person is told about a full matrix: what moved, how it was found, and how near it is to singular. */
public record MatrixSummary(MatrixResult result) {
    public String text() {
        Job job = result.job();
        return result.changes()
                        .map(this::stress)
                        .orElseGet(() -> Summary.counts(job.input().graph()) + "\n")
                + rounding()
                + result.repair().map(repair -> Summary.repair(repair) + "\n").orElse("")
                + soundness();
    }

    /** Lines for a report. */
    public List<String> notes() {
        return (mending(Summary.LISTED) + rounding()).lines().toList();
    }

    /** How the matrix lies to its bounds, its prior and the boundary of validity. */
    String soundness() {
        String bounds = result.job()
                .bounds()
                .map(file -> Summary.count(file.pairs().pairCount(), "pair") + " with bounds, " + result.heldAtBounds()
                        + " held at one.\n")
                .orElse("");
        List<Move> departures = result.changes().isPresent() ? List.of() : departures();
        return bounds
                + mending(Summary.LISTED)
                + (departures.isEmpty()
                        ? ""
                        : "These completed correlations depart most from the prior:" + Summary.moves(departures) + "\n")
                + method()
                + verdict();
    }

    /** Whole lines, or none if nothing was mended. */
    String mending(int count) {
        return result.largestMends(count)
                .map(mends -> "The estimate, prior or base is not valid, so it is mended first."
                        + (mends.isEmpty() ? "" : " These pairs moved most:" + Summary.moves(mends)) + "\n")
                .orElse("");
    }

    private List<Move> departures() {
        return result.largestDepartures(Summary.LISTED).orElse(List.of());
    }

    private String stress(List<Move> set) {
        Completion full = result.completion();
        return Summary.count(full.variables().size(), "variable") + ", " + Summary.count(set.size(), "changed pair")
                + ", "
                + (full.known().graph().pairCount() - set.size()) + " locked.\n"
                + moves("The stress sets", set) + moves("Of the others, these moved most", departures());
    }

    private String moves(String subject, List<Move> moves) {
        return subject + (result.job().input().covariance().isEmpty() ? ":" : ", as correlations:")
                + (moves.isEmpty() ? " none." : Summary.moves(moves)) + "\n";
    }

    private String rounding() {
        OptionalInt digits = result.job().digits();
        return digits.isEmpty()
                ? ""
                : "Completed and repaired entries are rounded to " + Summary.count(digits.getAsInt(), "decimal")
                        + ". The figures are those of the rounded matrix.\n";
    }

    private String method() {
        Completion full = result.completion();
        return full.method() == Completion.Method.CLOSED_FORM
                ? "Method: closed form.\n"
                : "Method: iterative, " + Summary.count(full.iterations(), "iteration") + ", residual "
                        + Summary.number(full.residual()) + ".\n";
    }

    private String verdict() {
        Completion full = result.completion();
        List<String> constants = result.job().input().constants();
        String singular =
                "The completion is singular" + (constants.isEmpty() ? "" : ", since " + Summary.constants(constants))
                        + ": it is valid, but a plain Cholesky factorisation may fail on it.";
        if (full.isSingular()) {
            return singular + " Its smallest eigenvalue is 0.";
        }
        String state = constants.isEmpty()
                ? "The completion is positive definite. Its correlations"
                : singular + "\nThe other variables' correlations";
        return state + " have log det " + Summary.number(full.logDeterminant()) + ".\nTheir smallest eigenvalue is "
                + Summary.number(full.smallestEigenvalue()) + "."
                + (full.smallestEigenvalue() < MatrixResult.NEARLY_SINGULAR ? caution() : "");
    }

    /** A repair that has moved entries is expected to end near singular. Rounding may be yet to come. */
    private String caution() {
        return (!result.repairs().isEmpty()
                        ? " That is nearly singular, as a repair stops at its floor. --min-eigenvalue raises it."
                        : result.completion().isAtFloor()
                                ? " That is nearly singular, as it lies on the floor. --min-eigenvalue raises it."
                                : " That is nearly singular.")
                + (result.job().digits().isEmpty()
                        ? "\nRounding may make the matrix invalid. To round safely, use "
                                + (result.changes().isEmpty() ? "complete " : "") + "--digits N."
                        : "");
    }
}
