package org.corrfill.formats.report;

import static org.corrfill.formats.report.Headline.counts;
import static org.corrfill.formats.report.Headline.figure;
import static org.corrfill.formats.report.Headline.figures;
import static org.corrfill.formats.report.Headline.unknowns;
import static org.corrfill.formats.report.Headline.verdict;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.MatrixTooLargeException;
import org.corrfill.completion.PriorFit;
import org.corrfill.completion.RepairResult;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.graph.PartialCorrelation;

/** What a report says about a valid matrix: the verdict, the figures and the lists, with the pictures between them. */
final class MatrixSections {
    /** Below this eigenvalue, rounding to four decimals can make a matrix invalid. The command's summary has it too. */
    private static final double NEARLY_SINGULAR = 1e-4;

    private static final int DEPARTURES = 20;

    private final Completion full;
    private final double eigenvalue;
    private final boolean atFloor;
    /** Whether a variance is 0, which makes the covariances singular whatever the correlations are. */
    private final boolean constant;

    MatrixSections(Completion full, boolean constant) {
        this.full = full;
        this.constant = constant;
        eigenvalue = full.smallestEigenvalue();
        atFloor = full.isAtFloor();
    }

    String ofCompletion() {
        HeatMap map = HeatMap.of(full, List.of(), List.of());
        return filled(map, List.of(), method(map), "");
    }

    String ofRepair(RepairResult repair) {
        String method = figure(
                "Repair",
                repair.shrinkFactor().isPresent() ? "Shrink" : "Nearest",
                "then completed in " + (isClosedForm() ? "closed form" : iterations()));
        HeatMap map = HeatMap.of(full, repair.moves(), repair.moves());
        return filled(map, repair.moves(), method, MoveSections.ofRepair(repair));
    }

    /** The base is the prior, so neither zeros nor the cliques of the changed entries tell anything. */
    String ofStress(List<Move> set, List<Move> followed) {
        HeatMap map = HeatMap.of(full, set, List.of());
        String changes = "The stress changed " + Html.count(set.size(), "correlation") + ", and "
                + (followed.isEmpty() ? "no other followed." : "others followed.");
        return verdict(isSound() ? "good" : "care", "The stressed matrix is valid.", state() + changes)
                + figures(
                        figure(
                                "Variables",
                                Html.count(full.variables().size()),
                                Html.count(full.known().graph().pairCount(), "pair") + " set or locked,<br>"
                                        + Html.count(unknowns(full.known().graph())) + " free to follow"),
                        method(map),
                        figure("Log determinant", Html.number(full.logDeterminant(), 7), "after the stress"),
                        smallestEigenvalue())
                + map.html(true)
                + MoveSections.ofStress(set, followed)
                + views(map, 0, List.of());
    }

    private String filled(HeatMap map, List<Move> moves, String method, String repair) {
        String changes = moves.isEmpty()
                ? "Every given entry is unchanged."
                : "The repair moved " + Html.count(moves.size(), "given correlation") + ".";
        List<Move> departures =
                fromPrior(fit -> fit.largestDepartures(DEPARTURES)).orElse(List.of());
        String best = (full.priorFit().isEmpty()
                        ? "the largest of any completion"
                        : "of the completion nearest to the " + (full.damping() > 0 ? "damped prior" : "prior"))
                + (atFloor ? " that meets the floor" : "")
                + (map.held().isEmpty() ? "" : " within the bounds");
        return verdict(
                        moves.isEmpty() && isSound() ? "good" : "care",
                        moves.isEmpty() ? "The completed matrix is valid." : "The matrix is valid after repair.",
                        state() + changes)
                + figures(
                        counts(full.known().graph(), "completed"),
                        method,
                        figure("Log determinant", Html.number(full.logDeterminant(), 7), best),
                        smallestEigenvalue(),
                        unknowns(full.known().graph()) == 0
                                ? figure("Filling with zeros", "Not needed", "no entry is unknown")
                                : zeros(map))
                + map.html(false)
                + repair
                + views(map, map.fromPrior(), departures)
                + PatternSection.of(full.known().graph());
    }

    /** Nothing without a prior, or if two matrices do not fit the heap. */
    private <T> Optional<T> fromPrior(Function<PriorFit, T> question) {
        try {
            return full.priorFit().map(question);
        } catch (MatrixTooLargeException e) {
            return Optional.empty();
        }
    }

    private boolean isNearlySingular() {
        return !full.isSingular() && eigenvalue < NEARLY_SINGULAR;
    }

    private boolean isSound() {
        return !full.isSingular() && !constant && !isNearlySingular();
    }

    private String state() {
        if (full.isSingular() || constant) {
            return "It is singular" + (constant ? ", since a variance is 0" : "")
                    + ", so a plain Cholesky factorisation may fail on it. ";
        }
        return isNearlySingular()
                ? "It is <strong>nearly singular</strong>: its smallest eigenvalue is " + Html.number(eigenvalue, 4)
                        + ", so it may not stay valid with fewer digits. "
                : "It is positive definite. ";
    }

    private String smallestEigenvalue() {
        return figure(
                "Smallest eigenvalue",
                Html.number(eigenvalue, 4),
                isNearlySingular()
                        ? "nearly singular, as it is below " + Html.number(NEARLY_SINGULAR, 1)
                        : atFloor ? "held at the floor" : "valid from 0 upwards");
    }

    private String method(HeatMap map) {
        return isClosedForm()
                ? figure("Method", "Closed form", map.fromPrior() > 0 ? "least relative entropy" : "maximum entropy")
                : figure(
                        "Method",
                        "Iterative",
                        iterations() + (full.damping() > 0 ? ",<br>damping " + Html.number(full.damping(), 6) : ""));
    }

    private boolean isClosedForm() {
        return full.method() == Completion.Method.CLOSED_FORM;
    }

    private String iterations() {
        return Html.count(full.iterations(), "iteration") + ",<br>residual " + Html.number(full.residual(), 2);
    }

    /** Nothing, unless a prior or a bound decided an entry. */
    private static String views(HeatMap map, long fromPrior, List<Move> departures) {
        List<HeatMap.Held> held = map.held();
        if (fromPrior == 0 && held.isEmpty()) {
            return "";
        }
        StringBuilder rows = new StringBuilder();
        for (HeatMap.Held entry : held.subList(0, Math.min(Html.LISTED, held.size()))) {
            rows.append(Html.row("td", Html.name(entry.a()), Html.name(entry.b()), Html.number(entry.value(), 8)));
        }
        return Html.section(
                "What a prior or a bound decided",
                "<p>" + (map.isWhole() ? "" : "Among the variables mapped: ")
                        + (fromPrior == 0 ? "" : "The prior decided " + Html.count(fromPrior, "correlation") + ". ")
                        + (held.isEmpty() ? "" : "Bounds hold " + Html.count(held.size(), "correlation") + ".")
                        + "</p>\n"
                        + (held.isEmpty() ? "" : Html.table("entries", rows, "Variable", "Variable", "Held at"))
                        + Html.rest(held.size(), ".")
                        + MoveSections.ofPrior(departures));
    }

    /** An invalid block makes the whole matrix invalid, but a valid one settles nothing. */
    private static String zeros(HeatMap map) {
        String heading = "Filling with zeros";
        double[][] matrix = map.zeroFilled();
        if (Arrays.stream(matrix).flatMapToDouble(Arrays::stream).anyMatch(value -> Math.abs(value) > 1)) {
            return figure(heading, "Not valid", "a given entry lies outside [−1, 1]");
        }
        try {
            Completion zeros = Completion.of(PartialCorrelation.of(map.variables(), matrix));
            return map.isWhole()
                    ? figure(heading, "Valid", "with log det " + Html.number(zeros.logDeterminant(), 7))
                    : figure(heading, "Not settled", "valid among the variables mapped");
        } catch (ConflictException e) {
            return figure(
                    heading,
                    "Not valid",
                    "it fails among " + Html.count(e.variables().size(), "variable"));
        }
    }
}
