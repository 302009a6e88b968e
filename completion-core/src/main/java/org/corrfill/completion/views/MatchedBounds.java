package org.corrfill.completion.views;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.corrfill.completion.boundary.Box;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CorrelationGraph;

/** Matches bounds to a pattern by name. */
final class MatchedBounds {
    private MatchedBounds() {}

    /** The intersection of a box with others. Pairs that it lacks follow its own. */
    static Box of(Box first, List<Box> others) {
        CorrelationGraph graph = first.graph();
        Map<Long, Integer> further = new LinkedHashMap<>();
        int most = graph.pairCount()
                + others.stream().mapToInt(box -> box.graph().pairCount()).sum();
        double[] lower = new double[most];
        double[] upper = new double[most];
        Arrays.setAll(lower, p -> p < graph.pairCount() ? first.lower(p) : Double.NEGATIVE_INFINITY);
        Arrays.setAll(upper, p -> p < graph.pairCount() ? first.upper(p) : Double.POSITIVE_INFINITY);
        for (Box box : others) {
            int[] places = Subgraph.placesIn(graph, box.graph(), "has bounds");
            for (int q = 0; q < box.graph().pairCount(); q++) {
                int a = Math.min(
                        places[box.graph().first(q)], places[box.graph().second(q)]);
                int b = Math.max(
                        places[box.graph().first(q)], places[box.graph().second(q)]);
                int p = graph.pairIndex(a, b);
                p = p >= 0
                        ? p
                        : further.computeIfAbsent(
                                (long) a * graph.size() + b, key -> graph.pairCount() + further.size());
                lower[p] = Math.max(lower[p], box.lower(q));
                upper[p] = Math.min(upper[p], box.upper(q));
                if (lower[p] > upper[p]) {
                    throw new IllegalArgumentException("(" + graph.variables().get(a) + ","
                            + graph.variables().get(b) + ") must be at least " + lower[p] + " and at most " + upper[p]
                            + ". Widen one of its bounds.");
                }
            }
        }
        int[] ends = further.keySet().stream()
                .flatMapToInt(key -> IntStream.of((int) (key / graph.size()), (int) (key % graph.size())))
                .toArray();
        int count = graph.pairCount() + further.size();
        BitSet all = new BitSet();
        all.set(0, count);
        return new Box(
                ends.length == 0 ? graph : Subgraph.extend(graph, ends),
                Arrays.copyOf(lower, count),
                Arrays.copyOf(upper, count),
                all);
    }
}
