package org.corrfill.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.corrfill.graph.PartialCovariance;
import org.jspecify.annotations.Nullable;

/**
 * The known entries of one or more files, taken as correlations or as covariances. A {@link Job} matches other
 * files to its names, and gives results in its units. Immutable and thread-safe.
 *
 * <pre>{@code
 * InputTables input = InputTables.of(List.of(new Source("desk.csv", table))).asCovariances();
 * double[][] covariances = Job.of(input).complete().matrix();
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

    /** The correlations in the order of the graph's pairs, even where they lie beyond ±1. */
    double[] unboundedCorrelations() {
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

    /** The {@linkplain OreFile#requiredZeros zeros} that the ORE files need, over all the variables. */
    PartialCorrelation requiredZeros() {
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
     * {@return the variables that one of the files lacks}
     *
     * @param source that file
     */
    public List<String> lackedBy(Source source) {
        Set<String> own = Set.copyOf(Matching.variables(source.table.graph().variables(), table));
        return graph().variables().stream().filter(name -> !own.contains(name)).toList();
    }

    /**
     * {@return a note on those of some names that these entries spell otherwise, if there are any}
     *
     * @param names such as a user typed
     */
    public Optional<String> spellingNote(List<String> names) {
        return table.spellingNote(names);
    }

    /** Sentences on how the entries were read. */
    List<String> notes() {
        List<String> notes = new ArrayList<>(table.notes());
        if (covariance != null) {
            notes.add("The input holds covariances. The figures here are those of their correlations.");
        }
        List<String> constants = constants();
        if (!constants.isEmpty()) {
            notes.add(constants.get(0)
                    + (constants.size() == 1 ? " has" : " and " + (constants.size() - 1) + " more have")
                    + " a variance of 0, so the covariance matrix is singular. The correlations"
                    + " of such a variable are shown as 0.");
        }
        return notes;
    }

    /** Exposures times the standard deviations, which give the same volatility with the correlations. */
    Map<String, Double> standardised(Map<String, Double> exposures) {
        double[] variances = variances();
        Map<String, Double> scaled = new HashMap<>(exposures);
        scaled.replaceAll((name, size) -> size * Math.sqrt(variances[graph().indexOf(name)]));
        return scaled;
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
