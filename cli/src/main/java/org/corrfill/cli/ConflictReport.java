package org.corrfill.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.corrfill.cli.KnownInput.Known;
import org.corrfill.completion.ConflictException;
import org.corrfill.formats.BoundsFile;
import org.corrfill.graph.CorrelationGraph;

/** A conflict in the input, as text and as JSON. */
final class ConflictReport {
    /** Up to so many variables, the text shows the certificate. */
    private static final int SHOWN = 8;
    /** Up to so many variables, the JSON has it. */
    private static final int WRITTEN = 2000;

    private final ConflictException conflict;
    private final boolean withinRounding;

    /** A line on the files that give the entries, if there are several. */
    private final String origins;

    private final Bounds bounds;
    /** The pairs of the conflict that are bounds. */
    private final BitSet bounded;

    ConflictReport(ConflictException conflict, Known known, Bounds bounds) {
        // Whether rounding explains a conflict is tried on the entries alone, which says nothing of bounds.
        this(conflict, bounded(conflict).isEmpty() && known.isRounding(conflict), bounds, origins(conflict, known));
    }

    ConflictReport(ConflictException conflict, boolean withinRounding, Bounds bounds) {
        this(conflict, withinRounding, bounds, "");
    }

    private ConflictReport(ConflictException conflict, boolean withinRounding, Bounds bounds, String origins) {
        this.origins = origins;
        this.conflict = conflict;
        this.withinRounding = withinRounding;
        this.bounds = bounds;
        bounded = bounded(conflict);
    }

    String text() {
        if (isOutside()) {
            return conflict.getMessage() + origins;
        }
        return conflict.getMessage() + origins + "\nAt least one of them must move by about "
                + Summary.number(conflict.smallestChange(), 3) + " or more."
                + (withinRounding ? " That is small enough to be rounding of the input's digits." : "");
    }

    /** What to do if no repair was asked for, which these words would do. */
    String advice(Known known, String repair) {
        String change = bounded.isEmpty() ? "Change one of them" : remedies(false);
        if (bounds.allowRepair(known)) {
            return change + ", or use " + repair + ".";
        }
        return hasEntries() ? change + ". No repair can meet the bounds." : change + ". A repair does not move bounds.";
    }

    /** What to do if a repair has failed, which moves neither bounds nor locked entries. */
    String repairAdvice(boolean locks, boolean keepsSigns) {
        if (bounded.isEmpty()) {
            return "These entries are all locked. Change or unlock one of them.";
        }
        List<String> ways = new ArrayList<>();
        if (bounds.file() != null) {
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

    String stressAdvice(boolean locks) {
        return (bounded.isEmpty() ? "Make a change milder" : remedies(true))
                + (locks && hasEntries() ? ", or unlock an entry." : ".");
    }

    /** Whole lines. */
    String certificate() {
        List<String> names = conflict.variables();
        if (isOutside()) {
            return "";
        }
        if (names.size() > SHOWN) {
            return names.size() > WRITTEN ? "" : "--json gives a certificate of the conflict.\n";
        }
        StringBuilder text = new StringBuilder("Certificate: with these positive semidefinite weights, the entries"
                + (bounded.isEmpty() ? " sum to " : " within their bounds sum to at most ")
                + Summary.number(conflict.smallestEigenvalue(), 4) + ". In a valid matrix the sum is at least"
                + " 0.");
        int width = names.stream().mapToInt(String::length).max().orElse(1);
        double[][] weights = conflict.certificate();
        for (int i = 0; i < weights.length; i++) {
            text.append("\n  ")
                    .append(names.get(i))
                    .append(" ".repeat(width - names.get(i).length()));
            for (double weight : weights[i]) {
                text.append(String.format(Locale.ROOT, " %9.6f", weight));
            }
        }
        return text.append('\n').toString();
    }

    JsonObject json() {
        CorrelationGraph graph = conflict.entries().graph();
        double[] values = conflict.entries().values();
        double[][] weights = bounded.isEmpty() ? new double[0][] : conflict.certificate();
        List<JsonObject> entries = new ArrayList<>();
        List<JsonObject> ends = new ArrayList<>();
        for (int p = 0; p < values.length; p++) {
            if (isOutside()) {
                entries.add(pair(p).put("correlation", values[p]));
                ends.add(passed(values[p]));
            } else if (bounded.get(p)) {
                ends.add(pair(p).put(weights[graph.first(p)][graph.second(p)] > 0 ? "upper" : "lower", values[p]));
            } else {
                entries.add(pair(p).put("correlation", values[p]));
            }
        }
        JsonObject result = new JsonObject()
                .put("variables", conflict.variables())
                .put("entries", entries)
                .put("minimal", conflict.isMinimal())
                .put("smallestEigenvalue", conflict.smallestEigenvalue())
                .put("smallestChange", conflict.smallestChange())
                .put("withinRounding", withinRounding);
        if (!ends.isEmpty()) {
            result.put("bounds", ends);
        }
        if (graph.size() <= WRITTEN && !isOutside()) {
            result.put(
                    "certificate",
                    Arrays.stream(conflict.certificate())
                            .map(row -> Arrays.stream(row).boxed().toList())
                            .toList());
        }
        return result;
    }

    private JsonObject pair(int pair) {
        CorrelationGraph graph = conflict.entries().graph();
        return new JsonObject()
                .put("a", graph.variables().get(graph.first(pair)))
                .put("b", graph.variables().get(graph.second(pair)));
    }

    /** The bound that the only entry has passed. */
    private JsonObject passed(double value) {
        BoundsFile file = Objects.requireNonNull(bounds.file());
        int pair = file.pairs()
                .pairIndex(conflict.variables().get(0), conflict.variables().get(1));
        double lower = file.lower()[pair];
        return value < lower ? pair(0).put("lower", lower) : pair(0).put("upper", file.upper()[pair]);
    }

    /** Whether it is one entry outside its own bounds, which needs no certificate. */
    private boolean isOutside() {
        return conflict.entries().graph().pairCount() == 1 && bounded.get(0);
    }

    private boolean hasEntries() {
        return isOutside() || bounded.cardinality() < conflict.entries().graph().pairCount();
    }

    private String remedies(boolean stress) {
        if (isOutside()) {
            return "Widen the bound, or change the entry";
        }
        String entry = stress ? ", or make a change milder" : ", or change one of the entries";
        return "Widen one of the bounds" + (hasEntries() ? entry : "");
    }

    private static String origins(ConflictException conflict, Known known) {
        if (known.sources().size() == 1) {
            return "";
        }
        CorrelationGraph graph = conflict.entries().graph();
        BitSet bounds = bounded(conflict);
        BitSet pairs = new BitSet();
        for (int p = 0; p < graph.pairCount(); p++) {
            int pair = known.table()
                    .graph()
                    .pairIndex(
                            graph.variables().get(graph.first(p)),
                            graph.variables().get(graph.second(p)));
            if (pair >= 0 && (!bounds.get(p) || graph.pairCount() == 1)) {
                pairs.set(pair);
            }
        }
        List<String> files = known.sources().stream()
                .filter(source -> source.pairsIn(known.table()).anyMatch(pairs::get))
                .map(Source::name)
                .toList();
        return files.isEmpty() ? "" : "\nThe entries are given in " + Summary.names(files) + ".";
    }

    private static BitSet bounded(ConflictException conflict) {
        CorrelationGraph graph = conflict.entries().graph();
        List<String> names = graph.variables();
        BitSet pairs = new BitSet();
        for (int p = 0; p < graph.pairCount(); p++) {
            pairs.set(p, conflict.isBound(names.get(graph.first(p)), names.get(graph.second(p))));
        }
        return pairs;
    }
}
