package org.corrfill.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.corrfill.cli.KnownInput.Known;
import org.corrfill.completion.ConflictException;
import org.corrfill.graph.CorrelationGraph;

/** A conflict in the input, as text and as JSON. */
final class ConflictReport {
    static final String ADVICE = "Change one of them, or use --repair nearest.";

    /** Up to so many variables, the text shows the certificate. */
    private static final int SHOWN = 8;
    /** Up to so many variables, the JSON has it. */
    private static final int WRITTEN = 2000;

    private final ConflictException conflict;
    private final boolean withinRounding;

    ConflictReport(ConflictException conflict, Known known) {
        this.conflict = conflict;
        withinRounding = known.isRounding(conflict);
    }

    String text() {
        return conflict.getMessage() + "\nAt least one of them must move by about "
                + Summary.number(conflict.smallestChange(), 3) + " or more."
                + (withinRounding ? " That is small enough to be rounding of the input's digits." : "");
    }

    /** Whole lines. */
    String certificate() {
        List<String> names = conflict.variables();
        if (names.size() > SHOWN) {
            return names.size() > WRITTEN ? "" : "--json gives a certificate of the conflict.\n";
        }
        StringBuilder text = new StringBuilder("Certificate: with these positive semidefinite weights, the entries sum"
                + " to " + Summary.number(conflict.smallestEigenvalue(), 4) + ". In a valid matrix the sum is at least"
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
        List<JsonObject> entries = IntStream.range(0, values.length)
                .mapToObj(p -> new JsonObject()
                        .put("a", graph.variables().get(graph.first(p)))
                        .put("b", graph.variables().get(graph.second(p)))
                        .put("correlation", values[p]))
                .toList();
        JsonObject result = new JsonObject()
                .put("variables", conflict.variables())
                .put("entries", entries)
                .put("minimal", conflict.isMinimal())
                .put("smallestEigenvalue", conflict.smallestEigenvalue())
                .put("smallestChange", conflict.smallestChange())
                .put("withinRounding", withinRounding);
        if (graph.size() <= WRITTEN) {
            result.put(
                    "certificate",
                    Arrays.stream(conflict.certificate())
                            .map(row -> Arrays.stream(row).boxed().toList())
                            .toList());
        }
        return result;
    }
}
