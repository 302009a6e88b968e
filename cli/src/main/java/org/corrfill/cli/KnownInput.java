package org.corrfill.cli;

import org.corrfill.completion.Completion;
import org.corrfill.formats.CorrelationTable;
import org.corrfill.graph.PartialCorrelation;
import org.corrfill.graph.PartialCovariance;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The arguments of a subcommand that needs the file's values as well as its pattern. */
final class KnownInput {
    @Mixin
    InputFile file = new InputFile();

    @Option(names = "--covariance", description = "The entries are covariances, with every variance on the diagonal.")
    boolean covariance;

    Known read(Streams streams) {
        CorrelationTable table = file.read(streams);
        if (!covariance) {
            return new Known(table.correlation(), null);
        }
        PartialCovariance entries = table.covariance();
        return new Known(entries.correlation(), entries);
    }

    /** The correlations to complete, and the covariances that they came from, if any. */
    record Known(PartialCorrelation correlation, @Nullable PartialCovariance covariance) {
        /** The full matrix, in the units of the input. */
        double[][] matrix(Completion full) {
            return covariance == null ? full.toArray() : covariance.toCovariance(full.toArray());
        }
    }
}
