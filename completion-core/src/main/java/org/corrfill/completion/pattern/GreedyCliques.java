package org.corrfill.completion.pattern;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.graph.CorrelationGraph;

/** Large fully known blocks of any pattern. What they rule out, the whole pattern does too. */
public final class GreedyCliques {
    private GreedyCliques() {}

    /** Maximal cliques that hold every variable between them, each in ascending order. */
    public static List<int[]> cover(CorrelationGraph graph) {
        List<int[]> cliques = new ArrayList<>();
        BitSet covered = new BitSet();
        for (int v = 0; v < graph.size(); v = covered.nextClearBit(v)) {
            int[] clique = around(graph, v, v);
            Arrays.stream(clique).forEach(covered::set);
            cliques.add(clique);
        }
        return cliques;
    }

    /** A maximal clique with one variable, or with a known pair. Those with the most links in common join first. */
    public static int[] around(CorrelationGraph graph, int a, int b) {
        int[] candidates = Arrays.stream(graph.neighbours(a))
                .filter(v -> a == b || graph.pairIndex(v, b) >= 0)
                .toArray();
        BitSet[] links = new BitSet[candidates.length];
        Arrays.setAll(links, i -> shared(candidates, graph.neighbours(candidates[i])));
        BitSet open = new BitSet();
        open.set(0, candidates.length);
        IntStream.Builder clique = IntStream.builder().add(a).add(b);
        IntStream.range(0, candidates.length)
                .boxed()
                .sorted(Comparator.comparingInt(i -> -links[i].cardinality()))
                .forEachOrdered(i -> {
                    if (open.get(i)) {
                        clique.add(candidates[i]);
                        open.and(links[i]);
                    }
                });
        return clique.build().sorted().distinct().toArray();
    }

    /** The places in one ascending list of what is in another too. */
    private static BitSet shared(int[] list, int[] other) {
        BitSet places = new BitSet(list.length);
        for (int i = 0, j = 0; i < list.length && j < other.length; ) {
            int difference = list[i] - other[j];
            if (difference == 0) {
                places.set(i);
            }
            i += difference <= 0 ? 1 : 0;
            j += difference >= 0 ? 1 : 0;
        }
        return places;
    }
}
