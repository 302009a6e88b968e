package org.corrfill.completion;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.completion.history.Pairwise;
import org.corrfill.completion.pattern.Largest;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.completion.solve.Priors;
import org.corrfill.completion.solve.Terms;
import org.corrfill.completion.views.Prior;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;

/** The pairwise correlations of a {@link History}, and what to know before trusting them. Immutable and thread-safe. */
public final class Estimate {
    /** Weights make a repair of 500 series three times as slow, and one of 1,000 series nearly thirty times. */
    private static final int MOST_WEIGHTED = 500;

    private final History history;
    private final PartialCorrelation correlations;

    /** The lower triangle of the numbers of independent changes. */
    private final int[][] counts;

    /** The plain correlations that came with these, as in {@link Pairwise.PairEstimates}. */
    private final double[][] plain;

    private final double[] deviations;
    private final List<History.Change> changes;
    private final List<Correction> corrections;

    /** Takes over the result's matrix. */
    Estimate(
            History history, Pairwise.PairEstimates found, List<History.Change> changes, List<Correction> corrections) {
        this.history = history;
        this.changes = changes;
        this.corrections = corrections;
        plain = found.plain();
        deviations = found.deviations();
        double[][] matrix = found.matrix();
        counts = new int[matrix.length][];
        for (int b = 0; b < matrix.length; b++) {
            counts[b] = new int[b + 1];
            for (int a = 0; a <= b; a++) {
                counts[b][a] = (int) Math.round(matrix[b][a]);
                matrix[b][a] = Double.NaN;
            }
        }
        correlations = PartialCorrelation.of(history.names(), matrix);
    }

    /** {@return what was estimated} */
    public History history() {
        return history;
    }

    /**
     * {@return the correlations of all the series, in their order} A pair is unknown if it has too few independent
     * changes, or if one of its series is constant over them. Since each pair has its own rows, the whole need not be
     * valid.
     */
    public PartialCorrelation correlations() {
        return correlations;
    }

    /**
     * {@return each series' variance of a change over one row} It is 0 for one that is constant, or has under two
     * changes. A covariance is the correlation times the roots of two of these.
     */
    public double[] variances() {
        return Arrays.stream(deviations).map(deviation -> deviation * deviation).toArray();
    }

    /**
     * {@return the number of independent changes that two series have in common} Overlapping and weighted changes count
     * for less than one each, unless the history is {@linkplain History#plain() plain}.
     *
     * @param a one series' place among the names
     * @param b the other's, or the same for its own number of changes
     */
    public int overlap(int a, int b) {
        return counts[Math.max(a, b)][Math.min(a, b)];
    }

    /**
     * {@return (1 − r²) / √(n − 1) for a correlation r from n independent changes, or nothing for an unknown pair}
     *
     * @param a one series' name
     * @param b the other's
     */
    public OptionalDouble standardError(String a, String b) {
        int count =
                overlap(correlations.graph().indexOf(a), correlations.graph().indexOf(b));
        return correlations.get(a, b).stream()
                .map(r -> (1 - r * r) / Math.sqrt(count - 1.0))
                .findAny();
    }

    /** {@return what was taken of each series} */
    public List<History.Change> changes() {
        return changes;
    }

    /** {@return what was not taken as it stood, by kind and then by series} */
    public List<Correction> corrections() {
        return corrections;
    }

    /**
     * {@return the pairs that differ most from the {@linkplain History#plain() plain} estimate, as moves from it} Each
     * call works that out for the series that were corrected. A series without plain log changes has plain differences
     * in it.
     *
     * @param count how many to list at most
     */
    public List<Move> largestCorrections(int count) {
        if (history.isPlain()) {
            return List.of();
        }
        return largestMoves(count, history.plainEstimate(changes, plain)).stream()
                .map(move -> new Move(move.a(), move.b(), move.to(), move.from()))
                .toList();
    }

    /**
     * {@return the pairs that a mend moved most on their way into a prior, or none if it was not mended}
     *
     * @param prior that of a completion {@linkplain Views#withHistory with this history}
     * @param count how many to list at most
     */
    public List<Move> largestMends(PriorFit prior, int count) {
        List<String> names = history.names();
        return prior.isMended()
                ? largestMoves(
                        count, (a, b) -> prior.get(names.get(a), names.get(b)).orElse(Double.NaN))
                : List.of();
    }

    /**
     * {@return the repair of these correlations that spares the well-measured ones} It is {@link Repair#nearest()} with
     * the weight √n / (1.05 − r²) on a correlation r from n independent changes. That is about one over its standard
     * error, so pegs and long overlaps move least. With over 500 series all weights are equal, which is far quicker.
     *
     * @throws ConvergenceException if an iteration misses its tolerance
     */
    public RepairResult mend() {
        return new Repair(mending(correlations)).apply(correlations);
    }

    @Override
    public String toString() {
        return "Estimate[" + counts.length + " series, " + correlations.graph().pairCount() + " estimated pairs]";
    }

    /** The prior for an input's variables. It is estimated again if some are exchange rates that have to be derived. */
    Prior.Matrix asPrior(CorrelationGraph input, double damping) {
        List<String> variables = input.variables();
        Set<String> used = variables.stream()
                .flatMap(name -> history.sourcesOf(name).stream())
                .collect(Collectors.toSet());
        boolean derives = variables.stream()
                .anyMatch(
                        name -> !used.contains(name) && !history.sourcesOf(name).isEmpty());
        Estimate own = derives ? history.among(variables).estimate() : this;
        CorrelationGraph all = own.correlations.graph();
        int[] pairs = Subgraph.named(all, input::contains).pairs();
        if (pairs.length == 0) {
            throw new PriorException(
                    PriorException.Defect.UNRELATED,
                    "The history has no estimate for any pair of the variables, such as " + variables.get(0)
                            + ". Give both the same names, and enough common changes.",
                    OptionalDouble.empty());
        }
        Subgraph shared = Subgraph.spannedBy(all, pairs);
        PartialCorrelation entries = PartialCorrelation.of(shared.graph(), shared.select(own.correlations.values()));
        return Priors.ofEstimate(entries, damping, () -> own.mending(entries))
                .leavingOut(history.names().stream()
                        .filter(name -> !used.contains(name))
                        .toList());
    }

    /** The repair for the correlations of some series. Capping the weight of a peg keeps it quick. */
    private Terms mending(PartialCorrelation part) {
        Terms nearest = Terms.NONE.withMoves(Terms.Moves.NEAREST);
        CorrelationGraph graph = part.graph();
        if (graph.size() > MOST_WEIGHTED) {
            return nearest;
        }
        int[] at = part.variables().stream()
                .mapToInt(correlations.graph()::indexOf)
                .toArray();
        double[] r = part.values();
        double[] weights = new double[r.length];
        Arrays.setAll(weights, p -> Math.sqrt(overlap(at[graph.first(p)], at[graph.second(p)])) / (1.05 - r[p] * r[p]));
        return nearest.withWeights(graph, weights);
    }

    /** Another value for each pair, by the places of its series, or NaN. */
    interface Other {
        double at(int a, int b);
    }

    private List<Move> largestMoves(int count, Other other) {
        CorrelationGraph graph = correlations.graph();
        double[] values = correlations.values();
        Largest<Move> largest = new Largest<>(count);
        for (int p = 0; p < values.length; p++) {
            double to = other.at(graph.first(p), graph.second(p));
            if (largest.takes(to - values[p])) {
                List<String> names = graph.variables();
                largest.add(
                        to - values[p], new Move(names.get(graph.first(p)), names.get(graph.second(p)), values[p], to));
            }
        }
        return largest.toList();
    }
}
