package org.corrfill.cli.input;

import java.util.Map;
import org.corrfill.cli.io.Streams;
import org.corrfill.formats.ExtremesResult;
import org.corrfill.formats.InputTables;
import org.corrfill.formats.Job;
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

    private @Nullable SensitivityFile price;
    private Map<String, Double> positions = Map.of();

    public String noun() {
        return exposures == null ? "price" : "volatility";
    }

    /** Reads the file. */
    public void read(Streams streams, InputTables known) {
        if (!(within >= 0)) {
            throw new IllegalArgumentException("--within must be at least 0, but is " + within + ".");
        }
        SideFile file = sensitivities == null ? exposures : sensitivities;
        if (file == null || (exposures != null && sensitivities != null)) {
            throw new IllegalArgumentException("Give either --exposures F or --sensitivities F.");
        }
        if (exposures == null) {
            price = file.sensitivities(streams, known);
        } else {
            positions = file.read(streams, in -> SensitivityFile.readExposures(in, known.table(), file.notes(streams)));
        }
    }

    public ExtremesResult extremes(Job job) {
        return price == null ? job.extremesOfVolatility(positions, within) : job.extremesOfPrice(price, within);
    }
}
