package org.corrfill.completion;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfill.graph.CorrelationGraph;

/** Which pairs of an {@link Estimate} rest on the fewest changes, and why some are blank. Immutable and thread-safe. */
public final class Coverage {
    /**
     * A pair and its number of independent changes.
     *
     * @param a one series
     * @param b the other
     * @param count the changes that they have in common
     */
    public record Overlap(String a, String b, int count) {}

    /** Why a pair has no estimate. */
    public enum Shortfall {
        /** A series, or the two together, have too few independent changes. */
        FEW_CHANGES,
        /** A series has too few between its stale repeats. */
        STALE,
        /** A series is constant, throughout or on the dates that the two have in common. */
        CONSTANT
    }

    /**
     * A pair without an estimate.
     *
     * @param pair the pair
     * @param shortfall the reason
     * @param blamed one series with itself if that alone is to blame, and otherwise the pair
     */
    public record Blank(Overlap pair, Shortfall shortfall, Overlap blamed) {}

    private final Estimate estimate;
    private final CorrelationGraph graph;
    private final double[] variances;

    private Coverage(Estimate estimate) {
        this.estimate = estimate;
        graph = estimate.correlations().graph();
        variances = estimate.variances();
    }

    /**
     * {@return the coverage of an estimate}
     *
     * @param estimate that of a history
     */
    public static Coverage of(Estimate estimate) {
        return new Coverage(estimate);
    }

    /**
     * {@return the estimated pairs with the fewest independent changes, the thinnest first}
     *
     * @param count how many to list at most
     */
    public List<Overlap> thinnest(int count) {
        List<Overlap> thinnest = new ArrayList<>();
        for (int p = 0; count > 0 && p < graph.pairCount(); p++) {
            int changes = estimate.overlap(graph.first(p), graph.second(p));
            if (thinnest.size() < count || changes < thinnest.get(count - 1).count) {
                thinnest.add(overlap(graph.first(p), graph.second(p)));
                thinnest.sort(Comparator.comparingInt(Overlap::count));
                thinnest.subList(Math.min(count, thinnest.size()), thinnest.size())
                        .clear();
            }
        }
        return List.copyOf(thinnest);
    }

    /** {@return the pairs without an estimate, in the order of the series} */
    public Stream<Blank> blanks() {
        int n = graph.size();
        return IntStream.range(0, n)
                .filter(a -> graph.degree(a) < n - 1)
                .boxed()
                .flatMap(a -> IntStream.range(a + 1, n)
                        .filter(b -> graph.pairIndex(a, b) < 0)
                        .mapToObj(b -> blank(a, b)));
    }

    /**
     * {@return why a pair has no estimate}
     *
     * @param a one series' place among the names
     * @param b the other's
     * @throws IllegalArgumentException if it has one
     */
    public Blank blank(int a, int b) {
        Overlap pair = overlap(a, b);
        if (graph.pairIndex(a, b) >= 0) {
            throw new IllegalArgumentException("(" + pair.a + "," + pair.b + ") has an estimate.");
        }
        int least = estimate.history().minOverlap();
        for (int series : new int[] {a, b}) {
            Overlap own = overlap(series, series);
            if (own.count < least) {
                boolean stale = estimate.corrections().stream()
                        .anyMatch(one -> one.kind() == Correction.Type.STALE
                                && one.name().equals(own.a));
                return new Blank(pair, stale ? Shortfall.STALE : Shortfall.FEW_CHANGES, own);
            }
            if (variances[series] == 0) {
                return new Blank(pair, Shortfall.CONSTANT, own);
            }
        }
        return new Blank(pair, pair.count < least ? Shortfall.FEW_CHANGES : Shortfall.CONSTANT, pair);
    }

    private Overlap overlap(int a, int b) {
        return new Overlap(graph.variables().get(a), graph.variables().get(b), estimate.overlap(a, b));
    }
}
