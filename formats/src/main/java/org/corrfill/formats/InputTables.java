package org.corrfill.formats;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.corrfill.completion.Completion;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.corrfill.graph.PartialCovariance;
import org.jspecify.annotations.Nullable;

/**
 * The known entries of one or more files, taken as correlations or as covariances. Other files are {@linkplain Matching
 * matched} to its names, and results are given in its units. Immutable and thread-safe.
 *
 * <pre>{@code
 * InputTables input = InputTables.of(List.of(new Source("desk.csv", table))).asCovariances();
 * double[][] covariances = input.matrix(Completion.of(input.correlation()));
 * }</pre>
 */
public final class InputTables {
    /**
     * One of the files that the entries come from.
     *
     * @param name what messages call it
     * @param table its entries
     */
    public record Source(String name, CorrelationTable table) {}

    private final CorrelationTable table;
    private final @Nullable PartialCovariance covariance;
    private final List<Source> sources;

    InputTables(CorrelationTable table, @Nullable PartialCovariance covariance, List<Source> sources) {
        this.table = table;
        this.covariance = covariance;
        this.sources = sources;
    }

    /**
     * {@return the entries of some files, as correlations} It fails as {@link CorrelationTable#merge} does.
     *
     * @param sources at least one
     */
    public static InputTables of(List<Source> sources) {
        CorrelationTable merged = CorrelationTable.merge(
                sources.stream().map(Source::name).toList(),
                sources.stream().map(Source::table).toList());
        return new InputTables(merged, null, List.copyOf(sources));
    }

    /** {@return the same entries as covariances} It fails as {@link CorrelationTable#unboundedCovariance} does. */
    public InputTables asCovariances() {
        return new InputTables(table, table.unboundedCovariance(), sources);
    }

    /** {@return the merged table} */
    public CorrelationTable table() {
        return table;
    }

    /** {@return the variables and the known pairs} */
    public CorrelationGraph graph() {
        return table.graph();
    }

    /** {@return the files, in their order} */
    public List<Source> sources() {
        return sources;
    }

    /** {@return those of the files that are ORE's} */
    public List<Source> oreSources() {
        return sources.stream().filter(one -> one.table.ore().isPresent()).toList();
    }

    /** {@return the covariances, if that is what the entries are} Their correlations may lie beyond ±1. */
    public Optional<PartialCovariance> covariance() {
        return Optional.ofNullable(covariance);
    }

    /**
     * {@return the known correlations}
     *
     * @throws InvalidTableException if one is outside [-1, 1], or the diagonal does not suit the units
     */
    public PartialCorrelation correlation() {
        return covariance == null ? table.correlation() : table.covariance().correlation();
    }

    /** {@return the correlations in the order of the graph's pairs, even where they lie beyond ±1} */
    public double[] unboundedCorrelations() {
        return covariance == null ? table.unboundedCorrelations() : covariance.scaledValues();
    }

    /** {@return the number of correlations outside [-1, 1]} */
    public int beyondOne() {
        return (int) Arrays.stream(unboundedCorrelations())
                .filter(value -> Math.abs(value) > 1)
                .count();
    }

    /** {@return the variables whose variance is 0} */
    public List<String> constants() {
        double[] variances = variances();
        return IntStream.range(0, variances.length)
                .filter(v -> variances[v] == 0)
                .mapToObj(graph().variables()::get)
                .toList();
    }

    /** {@return the {@linkplain OreFile#requiredZeros zeros} that the ORE files need, over all the variables} */
    public PartialCorrelation requiredZeros() {
        PartialCorrelation.Builder all = PartialCorrelation.builder();
        graph().variables().forEach(all::variable);
        for (Source source : oreSources()) {
            CorrelationGraph zeros = source.table.ore().orElseThrow().requiredZeros();
            List<String> names = Matching.variables(zeros.variables(), table);
            IntStream.range(0, zeros.pairCount())
                    .forEach(p -> all.set(names.get(zeros.first(p)), names.get(zeros.second(p)), 0));
        }
        return all.build();
    }

    /**
     * {@return a full matrix in the units of this input}
     *
     * @param full a completion of these entries, repaired or not
     */
    public double[][] matrix(Completion full) {
        return covariance == null ? full.toArray() : full.toCovariance(covariance);
    }

    /**
     * {@return the lower triangular L for which LL' is that {@link #matrix}}
     *
     * @param full a completion of these entries, repaired or not
     */
    public double[][] choleskyFactor(Completion full) {
        double[][] lower = full.choleskyFactor();
        double[] variances = variances();
        for (int i = 0; covariance != null && i < variances.length; i++) {
            double deviation = Math.sqrt(variances[i]);
            // Adding 0 turns -0 into 0.
            lower[i] = Arrays.stream(lower[i]).map(x -> deviation * x + 0.0).toArray();
        }
        return lower;
    }

    /** Those of correlations are 1. */
    double[] variances() {
        if (covariance != null) {
            return covariance.variances();
        }
        double[] ones = new double[graph().size()];
        Arrays.fill(ones, 1);
        return ones;
    }
}
