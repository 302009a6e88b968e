package org.corrfill.cli.input;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.cli.io.Streams;
import org.corrfill.cli.io.Summary;
import org.corrfill.completion.Completion;
import org.corrfill.completion.PriorFit;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.formats.CorrelationTable;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.corrfill.graph.PartialCovariance;

/** The entries that a stress sets, over the variables of its base and in the base's units. */
public final class Changes {
    /** How far a diagonal may be from the base's, as a share of it. */
    private static final double ROUNDING = 1.000001e-6;

    private final SideFile file;
    private final Known base;
    private final CorrelationGraph graph;
    private final double[] values;
    private final PartialCorrelation correlation;

    public Changes(SideFile file, Known base, Streams streams) {
        this.file = file;
        this.base = base;
        CorrelationTable table = file.table(streams, base);
        CorrelationGraph own = file.checked(() -> {
            table.requireVariablesIn(base.table());
            return table.graph();
        });
        file.tell(streams, Spellings.notes(own.variables(), base.table()));
        CorrelationGraph whole = base.graph();
        int[] places = Spellings.places(own.variables(), base.table());
        int[] signs = own.variables().stream().mapToInt(base.table()::sign).toArray();
        try {
            graph = Spellings.moved(own, IntStream.range(0, own.pairCount()).toArray(), whole.variables(), places);
        } catch (IllegalArgumentException e) {
            throw file.refusal("With a variable's spellings taken as one, " + e.getMessage() + " Remove that entry.");
        }
        PartialCovariance covariance = base.covariance();
        double[] variances = covariance == null
                ? IntStream.range(0, whole.size()).mapToDouble(v -> 1).toArray()
                : covariance.variances();
        double[] diagonal = table.diagonal();
        for (int v = 0; v < diagonal.length; v++) {
            double variance = variances[places[v]];
            if (Math.abs(diagonal[v] - variance) > ROUNDING * variance) {
                throw file.refusal("Its diagonal has " + diagonal[v] + " for "
                        + own.variables().get(v)
                        + ", but the base's has " + variance + ". A stress keeps the diagonal, so leave it blank, and"
                        + (covariance == null ? " give correlations." : " give covariances."));
            }
        }
        values = covariance == null ? table.unboundedCorrelations() : table.values();
        // Adding 0 turns -0 into 0.
        Arrays.setAll(values, p -> signs[own.first(p)] * signs[own.second(p)] * values[p] + 0.0);
        correlation = PartialCorrelation.of(graph, scaled(variances));
    }

    public PartialCorrelation correlation() {
        return correlation;
    }

    /** Refuses a change to a zero that an ORE file needs. */
    public void requireZeros() {
        CorrelationGraph zeros = base.requiredZeros().graph();
        for (int p = 0; p < zeros.pairCount(); p++) {
            int changed = graph.pairIndex(zeros.first(p), zeros.second(p));
            if (changed >= 0 && values[changed] != 0) {
                throw new IllegalArgumentException(
                        "ORE's models need " + name(zeros, p) + " to be 0. Remove it from " + file.name() + ".");
            }
        }
    }

    /** The changes as moves from the completed base, the largest first. */
    public List<Move> from(PriorFit before) {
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

    /** The base with the entries that a stress has changed or locked, whose covariances keep their bits. */
    public Known after(Completion stressed) {
        PartialCovariance before = base.covariance();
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
        return base.with(PartialCovariance.of(pairs, variances, covariances));
    }

    private double[] scaled(double[] variances) {
        for (int p = 0; p < values.length; p++) {
            int least = variances[graph.first(p)] == 0 ? graph.first(p) : graph.second(p);
            if (variances[least] == 0 && values[p] != 0) {
                throw file.refusal(name(graph, p) + " must be 0, since "
                        + Summary.constants(List.of(graph.variables().get(least))) + ". Remove the change.");
            }
        }
        double[] scaled = base.covariance() == null
                ? values
                : PartialCovariance.of(graph, variances, values).scaledValues();
        for (int p = 0; p < scaled.length; p++) {
            if (Math.abs(scaled[p]) > 1) {
                throw file.refusal(name(graph, p) + " would be a correlation of " + Summary.number(scaled[p], 10)
                        + ", which is outside [-1, 1]. Correct it."
                        + (base.covariance() == null ? "" : " With --covariance, the changes are covariances."));
            }
        }
        return scaled;
    }

    private static String name(CorrelationGraph graph, int pair) {
        return "(" + graph.variables().get(graph.first(pair)) + ","
                + graph.variables().get(graph.second(pair)) + ")";
    }
}
