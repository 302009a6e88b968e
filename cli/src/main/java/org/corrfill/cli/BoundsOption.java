package org.corrfill.cli;

import java.util.List;
import java.util.stream.Stream;
import org.corrfill.cli.KnownInput.Known;
import org.corrfill.completion.Views;
import org.corrfill.formats.BoundsFile;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that keeps entries within bounds. */
final class BoundsOption {
    @Option(
            names = "--bounds",
            paramLabel = "FILE",
            description = "Keep entries within the bounds listed under the header a,b,lower,upper."
                    + " A blank is an open end. They are correlations, even with --covariance.")
    @Nullable
    String name;

    Stream<SideFile> files() {
        return SideFile.of("--bounds", "bounds", name);
    }

    Bounds read(Streams streams, Known known) {
        return files().findFirst().map(file -> read(file, streams, known)).orElse(Bounds.NONE);
    }

    private static Bounds read(SideFile file, Streams streams, Known known) {
        BoundsFile bounds = file.read(
                streams, path -> BoundsFile.read(path, known.table()), in -> BoundsFile.read(in, known.table()));
        file.tell(streams, bounds.notes());
        if (known.covariance() != null) {
            file.tell(streams, List.of("The bounds are taken as correlations, not covariances."));
        }
        CorrelationGraph pairs = bounds.pairs();
        double[] lower = bounds.lower();
        double[] upper = bounds.upper();
        for (String constant : known.constants()) {
            int variable = pairs.indexOf(constant);
            for (int other : pairs.neighbours(variable)) {
                int pair = pairs.pairIndex(variable, other);
                if (lower[pair] > 0 || upper[pair] < 0) {
                    throw file.refusal("The bounds of (" + constant + ","
                            + pairs.variables().get(other) + ") exclude 0, but " + Summary.constants(List.of(constant))
                            + ". Remove them.");
                }
                lower[pair] = Double.NEGATIVE_INFINITY;
                upper[pair] = Double.POSITIVE_INFINITY;
            }
        }
        return new Bounds(Views.none().withBounds(pairs, lower, upper), bounds);
    }
}
