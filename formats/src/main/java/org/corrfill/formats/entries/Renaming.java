package org.corrfill.formats.entries;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;

/** Carries pairs and entries over to other names and directions. */
public final class Renaming {
    private Renaming() {}

    /** The entries with a new name and a sign for each variable. Those whose sign is 0 are left out. */
    public static PartialCorrelation renamed(PartialCorrelation entries, List<String> names, IntUnaryOperator sign) {
        CorrelationGraph graph = entries.graph();
        int[] signs = IntStream.range(0, graph.size()).map(sign).toArray();
        List<String> kept = new ArrayList<>();
        int[] places = new int[signs.length];
        for (int v = 0; v < signs.length; v++) {
            if (signs[v] != 0) {
                places[v] = kept.size();
                kept.add(names.get(v));
            }
        }
        double[] values = entries.values();
        int[] pairs = IntStream.range(0, values.length)
                .filter(p -> signs[graph.first(p)] != 0 && signs[graph.second(p)] != 0)
                .toArray();
        // Adding 0 turns -0 into 0.
        Arrays.setAll(values, p -> signs[graph.first(p)] * signs[graph.second(p)] * values[p] + 0.0);
        return PartialCorrelation.of(
                moved(graph, pairs, kept, places),
                Arrays.stream(pairs).mapToDouble(p -> values[p]).toArray());
    }

    /** Some pairs of a graph, with each variable at its place among these names. */
    public static CorrelationGraph moved(CorrelationGraph graph, int[] pairs, List<String> names, int[] places) {
        int[] first = Arrays.stream(pairs).map(p -> places[graph.first(p)]).toArray();
        int[] second = Arrays.stream(pairs).map(p -> places[graph.second(p)]).toArray();
        return CorrelationGraph.of(names, first, second);
    }
}
