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
        int[] all = IntStream.range(0, graph.size()).toArray();
        BitSet[] links = links(graph, all);
        BitSet covered = new BitSet();
        for (int v = 0; v < graph.size(); v = covered.nextClearBit(v)) {
            int[] clique = IntStream.concat(IntStream.of(v), grow(links, links[v]))
                    .sorted()
                    .toArray();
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
        BitSet all = new BitSet();
        all.set(0, candidates.length);
        IntStream joined = grow(links(graph, candidates), all).map(i -> candidates[i]);
        return IntStream.concat(IntStream.of(a, b), joined).sorted().distinct().toArray();
    }

    /** A maximal clique among the candidates. */
    private static IntStream grow(BitSet[] links, BitSet candidates) {
        int[] common = new int[links.length];
        candidates.stream().forEach(i -> {
            BitSet own = (BitSet) links[i].clone();
            own.and(candidates);
            common[i] = own.cardinality();
        });
        BitSet open = (BitSet) candidates.clone();
        IntStream.Builder clique = IntStream.builder();
        candidates.stream()
                .boxed()
                .sorted(Comparator.comparingInt(i -> -common[i]))
                .forEachOrdered(i -> {
                    if (open.get(i)) {
                        clique.add(i);
                        open.and(links[i]);
                    }
                });
        return clique.build();
    }

    /** For each of some variables, the places of its neighbours among them. */
    private static BitSet[] links(CorrelationGraph graph, int[] variables) {
        return Arrays.stream(variables)
                .mapToObj(v -> shared(variables, graph.neighbours(v)))
                .toArray(BitSet[]::new);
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
