package org.corrfill.formats.report;

import java.util.Arrays;
import java.util.List;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.RepairResult;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;

/** What a report says: the verdict, the figures and the lists of entries, with the pictures between them. */
public final class ReportSections {
    private static final int LISTED = 50;
    private static final int NAMED = 8;

    private ReportSections() {}

    public static String of(Completion full) {
        return completion(full, List.of(), "");
    }

    public static String of(RepairResult repair) {
        return completion(repair.completion(), repair.moves(), Html.section("What the repair moved", moves(repair)));
    }

    public static String of(PartialCorrelation known, ConflictException conflict) {
        CorrelationGraph fault = conflict.entries().graph();
        double[] values = conflict.entries().values();
        List<String> names = fault.variables();
        boolean[] bounds = new boolean[values.length];
        boolean bounded = false;
        for (int p = 0; p < values.length; p++) {
            bounds[p] = conflict.isBound(names.get(fault.first(p)), names.get(fault.second(p)));
            bounded |= bounds[p];
        }
        if (bounded && values.length == 1) {
            return verdict("bad", "An entry is outside its bounds.", Html.text(String.valueOf(conflict.getMessage())))
                    + HeatMap.ofConflict(known, conflict.entries()).html()
                    + PatternSection.of(known.graph());
        }
        double[][] weights = bounded ? conflict.certificate() : new double[0][];
        StringBuilder rows = new StringBuilder();
        for (int p = 0; p < Math.min(LISTED, values.length); p++) {
            String side = !bounds[p] ? "" : weights[fault.first(p)][fault.second(p)] > 0 ? "at most " : "at least ";
            rows.append(Html.row(
                    "td",
                    Html.name(names.get(fault.first(p))),
                    Html.name(names.get(fault.second(p))),
                    side + Html.number(values[p], 10)));
        }
        String eigenvalue = Html.number(conflict.smallestEigenvalue(), 6);
        String change = Html.number(conflict.smallestChange(), 3);
        return verdict(
                        "bad",
                        "No valid correlation matrix has these entries" + (bounded ? " and bounds." : "."),
                        "The conflict is among " + Html.names(conflict.variables(), NAMED) + ".")
                + figures(
                        counts(known.graph(), "unknown"),
                        figure(
                                "Entries at fault",
                                Html.count(values.length),
                                "among " + Html.count(fault.size(), "variable")),
                        figure(
                                "Smallest eigenvalue",
                                eigenvalue,
                                unknowns(fault) == 0 && !bounded
                                        ? "of their block"
                                        : "at most, however their block is filled"),
                        figure("Change needed", change, "or more, in at least one entry"),
                        figure("Filling with zeros", "Not valid", "nor is any other filling"))
                + Html.section(
                        "The entries at fault",
                        (bounded
                                        ? "<p>These cannot all hold. Widen a bound. The map shows each at its end."
                                        : "<p>These entries cannot all hold. Change one of them, or repair the matrix.")
                                + " The input may hold further conflicts."
                                + (conflict.isMinimal()
                                        ? ""
                                        : " There are too many to try each one, so some may be bystanders.")
                                + "</p>\n"
                                + Html.table(
                                        "entries", rows, "Variable", "Variable", bounded ? "Given, or bound" : "Given")
                                + rest(values.length, "."))
                + HeatMap.ofConflict(known, conflict.entries()).html()
                + PatternSection.of(known.graph());
    }

    private static String completion(Completion full, List<Move> moves, String repair) {
        PartialCorrelation known = full.known();
        HeatMap map = HeatMap.of(full, known, moves);
        String state = full.isSingular()
                ? "It is singular, so a plain Cholesky factorisation may fail on it. "
                : "It is positive definite. ";
        String changes = moves.isEmpty()
                ? "Every given entry is unchanged."
                : "The repair moved " + Html.count(moves.size(), "given correlation") + ".";
        boolean prior = map.fromPrior() > 0;
        String best = (prior ? "of the completion nearest to the prior" : "the largest of any completion")
                + (map.held().isEmpty() ? "" : " within the bounds");
        String method = full.method() == Completion.Method.CLOSED_FORM
                ? figure("Method", "Closed form", prior ? "least relative entropy" : "maximum entropy")
                : figure(
                        "Method",
                        "Iterative",
                        Html.count(full.iterations(), "iteration") + ",<br>residual "
                                + Html.number(full.residual(), 2));
        return verdict(
                        moves.isEmpty() && !full.isSingular() ? "good" : "care",
                        moves.isEmpty() ? "The completed matrix is valid." : "The matrix is valid after repair.",
                        state + changes)
                + figures(
                        counts(known.graph(), "completed"),
                        method,
                        figure("Log determinant", Html.number(full.logDeterminant(), 7), best),
                        figure(
                                "Smallest eigenvalue",
                                Html.number(full.smallestEigenvalue(), 4),
                                "valid from 0 upwards"),
                        unknowns(known.graph()) == 0
                                ? figure("Filling with zeros", "Not needed", "no entry is unknown")
                                : zeros(map))
                + map.html()
                + repair
                + views(map)
                + PatternSection.of(known.graph());
    }

    /** Nothing, unless a prior or a bound decided an entry. */
    private static String views(HeatMap map) {
        List<HeatMap.Held> held = map.held();
        if (map.fromPrior() == 0 && held.isEmpty()) {
            return "";
        }
        StringBuilder rows = new StringBuilder();
        for (HeatMap.Held entry : held.subList(0, Math.min(LISTED, held.size()))) {
            rows.append(Html.row("td", Html.name(entry.a()), Html.name(entry.b()), Html.number(entry.value(), 8)));
        }
        return Html.section(
                "What a prior or a bound decided",
                "<p>" + (map.isWhole() ? "" : "Among the variables mapped: ")
                        + (map.fromPrior() == 0
                                ? ""
                                : "The prior decided " + Html.count(map.fromPrior(), "correlation") + ". ")
                        + (held.isEmpty() ? "" : "Bounds hold " + Html.count(held.size(), "correlation") + ".")
                        + "</p>\n"
                        + (held.isEmpty() ? "" : Html.table("entries", rows, "Variable", "Variable", "Held at"))
                        + rest(held.size(), "."));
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

    private static String moves(RepairResult repair) {
        List<Move> moves = repair.moves();
        if (moves.isEmpty()) {
            return "<p>No repair was needed.</p>\n";
        }
        StringBuilder rows = new StringBuilder();
        for (Move move : moves.subList(0, Math.min(LISTED, moves.size()))) {
            rows.append(Html.row(
                    "td",
                    Html.name(move.a()),
                    Html.name(move.b()),
                    Html.number(move.from(), 8),
                    Html.number(move.to(), 8),
                    (move.to() > move.from() ? "+" : "") + Html.number(move.to() - move.from(), 4)));
        }
        String factor = repair.shrinkFactor().isPresent()
                ? " Unlocked entries were shrunk towards the prior, or to 0 without one, by the factor "
                        + Html.number(repair.shrinkFactor().getAsDouble(), 10) + "."
                : "";
        return "<p>The given entries moved by a Frobenius distance of " + Html.number(repair.distance(), 8) + "."
                + factor + " The largest change comes first.</p>\n"
                + Html.table("entries", rows, "Variable", "Variable", "Given", "Repaired", "Change")
                + rest(moves.size(), ", none of which moved further.");
    }

    private static String rest(int count, String ending) {
        return count > LISTED ? "<p class='aside'>And " + Html.count(count - LISTED) + " more" + ending + "</p>\n" : "";
    }

    private static String counts(CorrelationGraph graph, String others) {
        return figure(
                "Variables",
                Html.count(graph.size()),
                Html.count(graph.pairCount(), "pair") + " given,<br>" + Html.count(unknowns(graph)) + " " + others);
    }

    private static long unknowns(CorrelationGraph graph) {
        return graph.size() * (graph.size() - 1L) / 2 - graph.pairCount();
    }

    private static String verdict(String style, String finding, String detail) {
        return "<p class='verdict " + style + "'><strong>" + finding + "</strong> " + detail + "</p>\n";
    }

    private static String figures(String... figures) {
        return "<dl class='figures'>\n" + String.join("", figures) + "</dl>\n";
    }

    private static String figure(String name, String value, String remark) {
        return "<div><dt>" + name + "</dt><dd>" + value + "</dd><dd class='aside'>" + remark + "</dd></div>\n";
    }
}
