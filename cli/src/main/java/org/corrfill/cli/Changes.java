package org.corrfill.cli;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.cli.KnownInput.Known;
import org.corrfill.completion.Completion;
import org.corrfill.formats.CorrelationTable;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.corrfill.graph.PartialCovariance;

/** The entries that a stress sets, over the variables of its base and in the base's units. */
final class Changes {
    /** How far a diagonal may be from the base's, as a share of it. */
    private static final double ROUNDING = 1.000001e-6;

    private final Known base;
    private final CorrelationGraph graph;
    private final double[] values;
    private final PartialCorrelation correlation;

    Changes(SideFile file, Known base, Streams streams) {
        this.base = base;
        CorrelationTable table = file.table(streams);
        CorrelationGraph own = file.checked(() -> {
            table.requireVariablesIn(base.table());
            return table.graph();
        });
        file.tell(streams, Spellings.notes(own.variables(), base.table()));
        CorrelationGraph whole = base.table().graph();
        int[] places = own.variables().stream()
                .mapToInt(name -> whole.indexOf(Spellings.variable(name, base.table())))
                .toArray();
        int[] signs = own.variables().stream().mapToInt(base.table()::sign).toArray();
        try {
            graph = CorrelationGraph.of(
                    whole.variables(),
                    IntStream.range(0, own.pairCount())
                            .map(p -> places[own.first(p)])
                            .toArray(),
                    IntStream.range(0, own.pairCount())
                            .map(p -> places[own.second(p)])
                            .toArray());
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
        correlation = PartialCorrelation.of(graph, scaled(file, variances));
    }

    PartialCorrelation correlation() {
        return correlation;
    }

    /** The base with the entries that a stress has changed or locked, whose covariances keep their bits. */
    Known after(Completion stressed) {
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
        return new Known(base.table(), PartialCovariance.of(pairs, variances, covariances));
    }

    private double[] scaled(SideFile file, double[] variances) {
        for (int p = 0; p < values.length; p++) {
            int least = variances[graph.first(p)] == 0 ? graph.first(p) : graph.second(p);
            if (variances[least] == 0 && values[p] != 0) {
                throw file.refusal(name(p) + " must be 0, since "
                        + Summary.constants(List.of(graph.variables().get(least))) + ". Remove the change.");
            }
        }
        double[] scaled = base.covariance() == null
                ? values
                : PartialCovariance.of(graph, variances, values).scaledValues();
        for (int p = 0; p < scaled.length; p++) {
            if (Math.abs(scaled[p]) > 1) {
                throw file.refusal(name(p) + " would be a correlation of " + Summary.number(scaled[p], 10)
                        + ", which is outside [-1, 1]. Correct it."
                        + (base.covariance() == null ? "" : " With --covariance, the changes are covariances."));
            }
        }
        return scaled;
    }

    private String name(int pair) {
        return "(" + graph.variables().get(graph.first(pair)) + ","
                + graph.variables().get(graph.second(pair)) + ")";
    }
}
