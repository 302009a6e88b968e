package org.corrfill.formats;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.corrfill.completion.Completion;
import org.corrfill.completion.PriorFit;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.formats.MisfitException.Reason;
import org.corrfill.formats.entries.Renaming;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.corrfill.graph.PartialCovariance;

/**
 * The entries that a {@link org.corrfill.completion.Stress} sets, as a file gives them: in any spelling, and in the
 * units of the base. Immutable and thread-safe.
 */
public final class StressChanges {
    private final InputTables base;
    private final CorrelationGraph graph;
    private final double[] values;
    private final PartialCorrelation correlation;

    private StressChanges(InputTables base, CorrelationGraph graph, double[] values) {
        this.base = base;
        this.graph = graph;
        this.values = values;
        correlation = PartialCorrelation.of(graph, scaled());
        requireZeros();
    }

    /**
     * {@return the changes in a table}
     *
     * @param changes the new values of some entries
     * @param base the matrix that is stressed
     * @param notes told of each thing that was accepted, but that the file's owner may want to know
     * @throws InvalidTableException if a name is in doubt, or is no variable of the base
     * @throws MisfitException if the diagonal is not the base's, or a change is one that no stress can make
     */
    public static StressChanges of(CorrelationTable changes, InputTables base, Consumer<String> notes) {
        CorrelationTable table = changes.beside(base.table());
        table.requireVariablesIn(base.table());
        CorrelationGraph own = table.graph();
        base.table().spellingNote(own.variables()).ifPresent(notes);
        int[] places = Matching.places(own.variables(), base.table());
        CorrelationGraph graph;
        try {
            graph = Renaming.moved(
                    own,
                    IntStream.range(0, own.pairCount()).toArray(),
                    base.graph().variables(),
                    places);
        } catch (IllegalArgumentException e) {
            throw new MisfitException(
                    Reason.SPELLINGS,
                    List.of(),
                    "With a variable's spellings taken as one, " + e.getMessage() + " Remove that entry.");
        }
        requireDiagonal(table, base, places);
        int[] signs = own.variables().stream().mapToInt(base.table()::sign).toArray();
        double[] values = base.covariance().isEmpty() ? table.unboundedCorrelations() : table.values();
        // Adding 0 turns -0 into 0.
        Arrays.setAll(values, p -> signs[own.first(p)] * signs[own.second(p)] * values[p] + 0.0);
        return new StressChanges(base, graph, values);
    }

    /** The changes as correlations, over the variables of the base. */
    PartialCorrelation correlation() {
        return correlation;
    }

    /** The changes as moves from the completed base, the largest first. */
    List<Move> moves(Completion stressed) {
        PriorFit before = stressed.priorFit().orElseThrow();
        List<String> names = graph.variables();
        double[] to = correlation.values();
        return IntStream.range(0, to.length)
                .mapToObj(p -> new Move(
                        names.get(graph.first(p)),
                        names.get(graph.second(p)),
                        before.get(names.get(graph.first(p)), names.get(graph.second(p)))
                                .orElseThrow(),
                        to[p]))
                .sorted(Comparator.comparingDouble(move -> -Math.abs(move.to() - move.from())))
                .toList();
    }

    /** The base as the units of the result. The covariances that were changed or locked keep their bits. */
    InputTables after(Completion stressed) {
        PartialCovariance before = base.covariance().orElse(null);
        if (before == null) {
            return base;
        }
        PartialCorrelation known = stressed.known();
        CorrelationGraph pairs = known.graph();
        double[] variances = before.variances();
        double[] given = base.table().values();
        double[] covariances = known.values();
        for (int p = 0; p < covariances.length; p++) {
            int a = pairs.first(p);
            int b = pairs.second(p);
            int changed = graph.pairIndex(a, b);
            int kept = before.graph().pairIndex(a, b);
            covariances[p] = changed >= 0
                    ? values[changed]
                    : kept >= 0 ? given[kept] : covariances[p] * (Math.sqrt(variances[a]) * Math.sqrt(variances[b]));
        }
        return new InputTables(base.table(), PartialCovariance.of(pairs, variances, covariances), base.sources());
    }

    private static void requireDiagonal(CorrelationTable table, InputTables base, int[] places) {
        double[] variances = base.variances();
        double[] diagonal = table.diagonal();
        for (int v = 0; v < diagonal.length; v++) {
            double variance = variances[places[v]];
            if (Math.abs(diagonal[v] - variance) > Matching.DIAGONAL_ROUNDING * variance) {
                String name = table.graph().variables().get(v);
                throw new MisfitException(
                        Reason.DIAGONAL,
                        List.of(name),
                        "Its diagonal has " + diagonal[v] + " for " + name
                                + ", but the base's has " + variance
                                + ". A stress keeps the diagonal, so leave it blank, and"
                                + (base.covariance().isEmpty() ? " give correlations." : " give covariances."));
            }
        }
    }

    private double[] scaled() {
        double[] variances = base.variances();
        for (int p = 0; p < values.length; p++) {
            int least = variances[graph.first(p)] == 0 ? graph.first(p) : graph.second(p);
            if (variances[least] == 0 && values[p] != 0) {
                String constant = graph.variables().get(least);
                throw misfit(
                        Reason.CONSTANT,
                        p,
                        "",
                        " must be 0, since " + constant + " has a variance of 0. Remove the change.");
            }
        }
        boolean covariances = base.covariance().isPresent();
        double[] scaled =
                covariances ? PartialCovariance.of(graph, variances, values).scaledValues() : values;
        for (int p = 0; p < scaled.length; p++) {
            if (Math.abs(scaled[p]) > 1) {
                String shown = new BigDecimal(scaled[p], new MathContext(10))
                        .stripTrailingZeros()
                        .toPlainString();
                throw misfit(
                        covariances ? Reason.BEYOND_DEVIATIONS : Reason.BEYOND_ONE,
                        p,
                        "",
                        " would be a correlation of " + shown + ", which is outside [-1, 1]. Correct it.");
            }
        }
        return scaled;
    }

    private void requireZeros() {
        CorrelationGraph zeros = base.requiredZeros().graph();
        for (int p = 0; p < zeros.pairCount(); p++) {
            int changed = graph.pairIndex(zeros.first(p), zeros.second(p));
            if (changed >= 0 && values[changed] != 0) {
                throw misfit(Reason.REQUIRED_ZERO, changed, "ORE's models need ", " to be 0.");
            }
        }
    }

    /** Its message has the pair between two texts. */
    private MisfitException misfit(Reason reason, int pair, String start, String end) {
        List<String> names = List.of(
                graph.variables().get(graph.first(pair)), graph.variables().get(graph.second(pair)));
        return new MisfitException(reason, names, start + "(" + String.join(",", names) + ")" + end);
    }
}
