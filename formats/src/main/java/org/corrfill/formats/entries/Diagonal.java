package org.corrfill.formats.entries;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.Remedy;
import org.corrfill.formats.Remedy.Option;
import org.corrfill.formats.cells.Cell;
import org.corrfill.graph.CorrelationGraph;

/** A table's diagonal, with NaN where it has no entry. */
final class Diagonal {
    /** Papers put reliabilities on the diagonal, which are seldom lower than this. */
    private static final double RELIABLE = 0.5;

    private final List<Cell> cells;
    private final double[] values;
    private final List<Remedy> advice;
    /** Where merged files disagree by so little that it matters only for variances. */
    private final Disagreements nearOnes;

    Diagonal(List<Cell> cells, double[] values, List<Remedy> advice, Disagreements nearOnes) {
        this.cells = cells;
        this.values = values;
        this.advice = advice;
        this.nearOnes = nearOnes;
    }

    Cell cell(int variable) {
        return cells.get(variable);
    }

    List<Remedy> advice() {
        return advice;
    }

    double[] values() {
        return values.clone();
    }

    /** The pairs and their values tell which option to advise. */
    void requireOnes(CorrelationGraph graph, double[] entries) {
        for (int i = 0; i < values.length; i++) {
            if (Math.abs(values[i] - 1) > EntryCollector.ROUNDING) {
                throw cells.get(i)
                        .invalid(Code.DIAGONAL, "lies on the diagonal and must be 1.")
                        .with(Stream.concat(options(graph, entries).stream(), advice.stream())
                                .toArray(Remedy[]::new));
            }
        }
    }

    /** Small covariances would pass for correlations, so ignoring is not advised for likely variances. */
    private List<Remedy> options(CorrelationGraph graph, double[] entries) {
        Remedy covariance = Remedy.use(Option.COVARIANCE).when("If these are covariances");
        Remedy ignore = Remedy.use(Option.IGNORE_DIAGONAL)
                .when("If the other entries are correlations")
                .aiming("to take it as 1");
        double[] given =
                Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray();
        boolean correlations = Arrays.stream(entries).noneMatch(NoisyPegs::isBeyondOne);
        boolean constants = IntStream.range(0, entries.length)
                .allMatch(p -> entries[p] == 0 || (values[graph.first(p)] != 0 && values[graph.second(p)] != 0));
        if (Arrays.stream(given).allMatch(value -> value <= 0)
                || (!constants && Arrays.stream(given).allMatch(value -> value == 0 || value == 1))) {
            return correlations ? List.of(ignore) : List.of();
        }
        boolean impossible = IntStream.range(0, entries.length)
                .anyMatch(p -> Math.abs(entries[p])
                        > EntryCollector.FAR * Math.sqrt(values[graph.first(p)]) * Math.sqrt(values[graph.second(p)]));
        if (impossible && correlations) {
            // As covariances they would be far beyond ±1, so the diagonal may hold standard deviations.
            return List.of(ignore);
        }
        boolean reliabilities = Arrays.stream(given).allMatch(value -> value >= RELIABLE && value <= 1);
        return correlations && reliabilities ? List.of(covariance, ignore) : List.of(covariance);
    }

    void requireVariances() {
        if (!nearOnes.isEmpty()) {
            throw Merger.refusal(nearOnes);
        }
        for (int i = 0; i < values.length; i++) {
            if (!(values[i] >= 0)) {
                throw cells.get(i)
                        .invalid(
                                Code.DIAGONAL,
                                "is not a variance. Give each variable one of at least 0 on the diagonal.");
            }
        }
    }
}
