package org.corrfill.cli.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.corrfill.cli.input.Known;
import org.corrfill.cli.input.Known.Source;
import org.corrfill.cli.io.JsonObject;
import org.corrfill.cli.io.Summary;
import org.corrfill.cli.solve.Problem;
import org.corrfill.completion.ConflictException;
import org.corrfill.formats.BoundsFile;
import org.corrfill.graph.CorrelationGraph;

/** A conflict in the input, as text and as JSON. */
public final class ConflictReport {
    /** Up to so many variables, the text shows the certificate. */
    private static final int SHOWN = 8;
    /** Up to so many variables, the JSON has it. */
    private static final int WRITTEN = 2000;

    private final ConflictException conflict;
    private final Problem problem;
    private final CorrelationGraph graph;
    private final List<String> names;
    /** The pairs of the conflict that are bounds. */
    private final BitSet bounded = new BitSet();

    private final boolean withinRounding;
    /** A line on the files that give the entries, if there are several. */
    private final String origins;

    /** Only a conflict among the input's own entries, unlike that of a stress, is traced to its files and digits. */
    public ConflictReport(ConflictException conflict, Problem problem, boolean ofInput) {
        this.conflict = conflict;
        this.problem = problem;
        graph = conflict.entries().graph();
        names = graph.variables();
        for (int p = 0; p < graph.pairCount(); p++) {
            bounded.set(p, conflict.isBound(names.get(graph.first(p)), names.get(graph.second(p))));
        }
        // Whether rounding explains a conflict is tried on the entries alone, which says nothing of bounds.
        withinRounding = ofInput && bounded.isEmpty() && problem.known().isRounding(conflict);
        origins = ofInput ? origins(problem.known()) : "";
    }

    public String text() {
        if (isOutside()) {
            return conflict.getMessage() + origins;
        }
        return conflict.getMessage() + origins + "\nAt least one of them must move by about "
                + Summary.number(conflict.smallestChange(), 3) + " or more."
                + (withinRounding ? " That is small enough to be rounding of the input's digits." : "");
    }

    /** What to do if no repair was asked for, which these words would do. */
    public String advice(String repair) {
        String change = bounded.isEmpty() ? "Change one of them" : remedies(false);
        if (problem.allowsRepair()) {
            return change + ", or use " + repair + ".";
        }
        return hasEntries() ? change + ". No repair can meet the bounds." : change + ". A repair does not move bounds.";
    }

    /** What to do if a repair has failed, which moves neither bounds nor locked entries. */
    public String repairAdvice(boolean locks, boolean keepsSigns) {
        if (bounded.isEmpty()) {
            return "These entries are all locked. Change or unlock one of them.";
        }
        List<String> ways = new ArrayList<>();
        if (problem.bounds() != null) {
            ways.add("widen a bound");
        }
        if (locks && hasEntries()) {
            ways.add("unlock an entry");
        }
        if (keepsSigns) {
            ways.add("leave out --keep-signs, which puts bounds at 0");
        }
        return "A repair moves neither bounds nor locked entries, so " + String.join(", or ", ways) + ".";
    }

    public String stressAdvice(boolean locks) {
        return (bounded.isEmpty() ? "Make a change milder" : remedies(true))
                + (locks && hasEntries() ? ", or unlock an entry." : ".");
    }

    /** Whole lines. */
    public String certificate() {
        if (isOutside() || names.size() > SHOWN) {
            return isOutside() || names.size() > WRITTEN ? "" : "--json gives a certificate of the conflict.\n";
        }
        StringBuilder text = new StringBuilder("Certificate: with these positive semidefinite weights, the entries"
                + (bounded.isEmpty() ? " sum to " : " within their bounds sum to at most ")
                + Summary.number(conflict.smallestEigenvalue(), 4) + ". In a valid matrix the sum is at least"
                + " 0.");
        int width = names.stream().mapToInt(String::length).max().orElse(1);
        double[][] weights = conflict.certificate();
        for (int i = 0; i < weights.length; i++) {
            text.append(String.format(Locale.ROOT, "\n  %-" + width + "s", names.get(i)));
            for (double weight : weights[i]) {
                text.append(String.format(Locale.ROOT, " %9.6f", weight));
            }
        }
        return text.append('\n').toString();
    }

    public JsonObject addTo(JsonObject answer) {
        double[] values = conflict.entries().values();
        double[][] weights = bounded.isEmpty() ? new double[0][] : conflict.certificate();
        List<JsonObject> entries = new ArrayList<>();
        List<JsonObject> ends = new ArrayList<>();
        for (int p = 0; p < values.length; p++) {
            if (!bounded.get(p) || isOutside()) {
                entries.add(pair(p).put("correlation", values[p]));
            } else {
                ends.add(pair(p).put(weights[graph.first(p)][graph.second(p)] > 0 ? "upper" : "lower", values[p]));
            }
        }
        JsonObject result = new JsonObject()
                .put("variables", names)
                .put("entries", entries)
                .put("minimal", conflict.isMinimal())
                .put("smallestEigenvalue", conflict.smallestEigenvalue())
                .put("smallestChange", conflict.smallestChange())
                .put("withinRounding", withinRounding);
        if (!bounded.isEmpty()) {
            result.put("bounds", isOutside() ? List.of(passed(values[0])) : ends);
        }
        if (graph.size() <= WRITTEN && !isOutside()) {
            result.put("certificate", Arrays.asList(conflict.certificate()));
        }
        return answer.put("status", "conflict").put("conflict", result);
    }

    private JsonObject pair(int pair) {
        return new JsonObject().put("a", names.get(graph.first(pair))).put("b", names.get(graph.second(pair)));
    }

    /** The bound that the only entry has passed. */
    private JsonObject passed(double value) {
        BoundsFile file = Objects.requireNonNull(problem.bounds());
        int pair = file.pairs().pairIndex(names.get(0), names.get(1));
        double lower = file.lower()[pair];
        return value < lower ? pair(0).put("lower", lower) : pair(0).put("upper", file.upper()[pair]);
    }

    /** Whether it is one entry outside its own bounds, which needs no certificate. */
    private boolean isOutside() {
        return graph.pairCount() == 1 && bounded.get(0);
    }

    private boolean hasEntries() {
        return isOutside() || bounded.cardinality() < graph.pairCount();
    }

    private String remedies(boolean stress) {
        if (isOutside()) {
            return "Widen the bound, or change the entry";
        }
        String entry = stress ? ", or make a change milder" : ", or change one of the entries";
        return "Widen one of the bounds" + (hasEntries() ? entry : "");
    }

    private String origins(Known known) {
        Set<String> named =
                known.files(conflict).values().stream().flatMap(List::stream).collect(Collectors.toSet());
        List<String> files = known.sources().stream()
                .map(Source::name)
                .filter(named::contains)
                .toList();
        return files.isEmpty() ? "" : "\nThe entries are given in " + Summary.names(files) + ".";
    }
}
