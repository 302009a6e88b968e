package org.corrfill.cli.input;

import java.util.Map;
import java.util.function.BiFunction;
import org.corrfill.cli.io.Streams;
import org.corrfill.completion.Completion;
import org.corrfill.completion.Extremes;
import org.corrfill.completion.SolverOptions;
import org.corrfill.formats.InputTables;
import org.corrfill.formats.SensitivityFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say whose extremes are wanted. */
public final class FigureOptions {
    @Recorded(as = "Exposures", place = 70)
    @Option(
            names = "--exposures",
            paramLabel = "F",
            description = "The figure is the volatility or capital sqrt(s'Xs). F lists s under name,exposure.")
    @Nullable
    SideFile exposures;

    @Recorded(as = "Sensitivities", place = 80)
    @Option(
            names = "--sensitivities",
            paramLabel = "F",
            description = "The figure is the sum of sensitivity times correlation, each pair once."
                    + " F is a square or a list of pairs.")
    @Nullable
    SideFile sensitivities;

    @Recorded(as = "Distance from the completion", byDefault = "any", place = 90)
    @Option(names = "--within", paramLabel = "X", description = "Keep each unknown entry within X of the completion.")
    double within = Double.POSITIVE_INFINITY;

    public String noun() {
        return exposures == null ? "price" : "volatility";
    }

    /** Reads the file, and returns what then finds the extremes of a completion. */
    public BiFunction<Completion, SolverOptions, Extremes> read(Streams streams, InputTables known) {
        if (!(within >= 0)) {
            throw new IllegalArgumentException("--within must be at least 0, but is " + within + ".");
        }
        if (sensitivities != null && exposures == null) {
            SideFile file = sensitivities;
            SensitivityFile price =
                    file.read(streams, in -> SensitivityFile.read(in, known.table(), note -> file.tell(streams, note)));
            if (known.covariance().isPresent()) {
                file.tell(streams, "The sensitivities are taken as those to correlations, not covariances.");
            }
            return (full, options) -> Extremes.ofPrice(full, price.pairs(), price.values(), within, options);
        }
        if (exposures == null || sensitivities != null) {
            throw new IllegalArgumentException("Give either --exposures F or --sensitivities F.");
        }
        SideFile file = exposures;
        Map<String, Double> given = file.read(
                streams, in -> SensitivityFile.readExposures(in, known.table(), note -> file.tell(streams, note)));
        Map<String, Double> s = file.matching(known, streams).exposures(given);
        return (full, options) -> Extremes.ofVolatility(full, s, within, options);
    }
}
