package org.corrfill.cli;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.Repair;
import org.corrfill.completion.RepairResult;
import org.corrfill.formats.CorrelationTable;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.corrfill.graph.PartialCovariance;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The arguments of a subcommand that needs the file's values as well as its pattern. */
class KnownInput {
    @Mixin
    InputFile file = new InputFile();

    @Option(names = "--covariance", description = "The entries are covariances, with every variance on the diagonal.")
    boolean covariance;

    Known read(Streams streams) {
        CorrelationTable table = file.read(streams);
        return new Known(table, covariance ? table.unboundedCovariance() : null);
    }

    /** The entries, the same as covariances if that is what they are, and the files that they come from. */
    record Known(CorrelationTable table, @Nullable PartialCovariance covariance, List<Source> sources) {
        Known(CorrelationTable table, @Nullable PartialCovariance covariance) {
            this(table, covariance, List.of(new Source("the input", table)));
        }

        List<Source> oreSources() {
            return sources.stream()
                    .filter(source -> source.table().ore().isPresent())
                    .toList();
        }

        /** The zeros that each ORE file needs, under the names of the variables. */
        List<CorrelationGraph> requiredZeros() {
            return oreSources().stream()
                    .map(source -> Spellings.resolved(
                            source.table().ore().orElseThrow().requiredZeros(), table))
                    .toList();
        }

        PartialCorrelation correlation() {
            return covariance == null ? table.correlation() : table.covariance().correlation();
        }

        /** The correlations, even where they lie beyond ±1. */
        double[] unbounded() {
            return covariance == null ? table.unboundedCorrelations() : covariance.scaledValues();
        }

        /** Whether a valid matrix has every entry within the rounding of the most precise file that gives it. */
        boolean isRounding(ConflictException conflict) {
            CorrelationGraph graph = table.graph();
            double[] limits = new double[graph.pairCount()];
            Arrays.fill(limits, Double.POSITIVE_INFINITY);
            for (Source source : sources) {
                source.pairsIn(table)
                        .forEach(p ->
                                limits[p] = Math.min(limits[p], source.table().rounding()));
            }
            if (covariance != null) {
                double[] variances = covariance.variances();
                for (int p = 0; p < limits.length; p++) {
                    double scale = Math.sqrt(variances[graph.first(p)] * variances[graph.second(p)]);
                    limits[p] = scale == 0 ? 0 : limits[p] / scale;
                }
            }
            return conflict.smallestChange() <= Arrays.stream(limits).max().orElse(0)
                    && Repair.isPossibleWithin(correlation(), limits);
        }

        /** The variables whose variance is 0. */
        List<String> constants() {
            if (covariance == null) {
                return List.of();
            }
            double[] variances = covariance.variances();
            return IntStream.range(0, variances.length)
                    .filter(v -> variances[v] == 0)
                    .mapToObj(table.graph().variables()::get)
                    .toList();
        }

        /** The completion with so many decimals in the units of the input. */
        Completion rounded(Completion full, int digits) {
            return covariance == null ? full.rounded(digits) : full.rounded(digits, covariance);
        }

        RepairResult repaired(Repair repair) {
            return covariance == null ? repair.apply(table.graph(), unbounded()) : repair.apply(covariance);
        }

        /** The full matrix, in the units of the input. */
        double[][] matrix(Completion full) {
            return covariance == null ? full.toArray() : full.toCovariance(covariance);
        }
    }
}
