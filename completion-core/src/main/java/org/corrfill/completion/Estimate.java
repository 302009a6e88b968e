package org.corrfill.completion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.completion.history.Changes;
import org.corrfill.completion.history.Suspects;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;

/** The pairwise correlations of a {@link History}, and what to know before trusting them. Immutable and thread-safe. */
public final class Estimate {
    /**
     * A likely error in the data. The estimate uses the data as they are.
     *
     * @param name the series
     * @param row counted from 0: the row at which a jump lands, or the first of a stale run
     * @param kind what was seen
     * @param size a jump's robust standard deviations, or a stale run's rows
     */
    public record Suspect(String name, int row, Kind kind, double size) {
        /** What was seen. */
        public enum Kind {
            /** A move of over 12 robust standard deviations, even among its neighbours, such as an unadjusted split. */
            JUMP,
            /**
             * Five or more equal levels, or a run of returns of 0, too long for chance in a series that mostly moves.
             */
            STALE
        }
    }

    /** Weights make a repair of 500 series three times as slow, and one of 1,000 series nearly thirty times. */
    private static final int MOST_WEIGHTED = 500;

    private final History history;
    private final PartialCorrelation correlations;

    /** For each series, a bit for each row that has a change. */
    private final long[][] present;

    Estimate(History history, PartialCorrelation correlations, long[][] present) {
        this.history = history;
        this.correlations = correlations;
        this.present = present;
    }

    /**
     * {@return the correlations of all the series, in their order} A pair is unknown if it has too few common changes,
     * or if one of its series is constant over them. Since each pair has its own rows, the whole need not be valid.
     */
    public PartialCorrelation correlations() {
        return correlations;
    }

    /**
     * {@return the number of changes that two series have in common}
     *
     * @param a one series' place among the names
     * @param b the other's, or the same for its own number of changes
     */
    public int overlap(int a, int b) {
        return Changes.overlap(present[a], present[b]);
    }

    /**
     * {@return the repair of these correlations that spares the well-measured ones} It is {@link Repair#nearest()} with
     * the weight √n / (1.05 − r²) on a correlation r from n common changes. That is about one over its standard error,
     * so pegs and long overlaps move least. With over 500 series all weights are equal, which is far quicker.
     *
     * @throws ConvergenceException if an iteration misses its tolerance
     */
    public RepairResult mend() {
        return mending(correlations).apply(correlations);
    }

    /**
     * {@return this estimate as another model names and quotes its series}
     *
     * @param names one for each series, in their order
     * @param signs for each, 1 to keep its direction, -1 for its inverse, or 0 to make its pairs unknown
     * @throws IllegalArgumentException unless there is one name and one such sign for each series
     */
    public Estimate renamed(List<String> names, int[] signs) {
        CorrelationGraph graph = correlations.graph();
        if (names.size() != graph.size()
                || signs.length != graph.size()
                || Arrays.stream(signs).anyMatch(sign -> sign < -1 || sign > 1)) {
            throw new IllegalArgumentException("Each series needs one name, and one sign of 1, -1 or 0.");
        }
        double[] values = correlations.values();
        int[] pairs = IntStream.range(0, values.length)
                .filter(p -> signs[graph.first(p)] * signs[graph.second(p)] != 0)
                .toArray();
        int[] first = Arrays.stream(pairs).map(graph::first).toArray();
        int[] second = Arrays.stream(pairs).map(graph::second).toArray();
        // Adding 0 turns -0 into 0.
        double[] signed = new double[pairs.length];
        Arrays.setAll(signed, k -> signs[first[k]] * signs[second[k]] * values[pairs[k]] + 0.0);
        return new Estimate(history, PartialCorrelation.of(CorrelationGraph.of(names, first, second), signed), present);
    }

    /** {@return the likely errors, by series, with its jumps first and then by row} Each call searches the data. */
    public List<Suspect> suspects() {
        return IntStream.range(0, present.length)
                .parallel()
                .mapToObj(this::suspects)
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public String toString() {
        return "Estimate[" + present.length + " series, " + correlations.graph().pairCount() + " estimated pairs]";
    }

    /** The repair for the correlations of some series. Capping the weight of a peg keeps it quick. */
    Repair mending(PartialCorrelation part) {
        CorrelationGraph graph = part.graph();
        if (graph.size() > MOST_WEIGHTED) {
            return Repair.nearest();
        }
        int[] at = part.variables().stream()
                .mapToInt(correlations.graph()::indexOf)
                .toArray();
        double[] r = part.values();
        double[] weights = new double[r.length];
        Arrays.setAll(weights, p -> Math.sqrt(overlap(at[graph.first(p)], at[graph.second(p)])) / (1.05 - r[p] * r[p]));
        return Repair.nearest().withWeights(graph, weights);
    }

    private List<Suspect> suspects(int a) {
        String name = correlations.variables().get(a);
        Suspects search = history.suspects(a);
        List<Suspect> found = new ArrayList<>();
        search.jumps((row, size) -> found.add(new Suspect(name, row, Suspect.Kind.JUMP, size)));
        search.staleRuns((row, size) -> found.add(new Suspect(name, row, Suspect.Kind.STALE, size)));
        return found;
    }
}
