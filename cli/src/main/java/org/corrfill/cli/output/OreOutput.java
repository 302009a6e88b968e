package org.corrfill.cli.output;

import java.io.OutputStream;
import java.util.List;
import org.corrfill.cli.io.Summary;
import org.corrfill.completion.Completion;
import org.corrfill.formats.CorrelationTable;
import org.corrfill.formats.InputTables;
import org.corrfill.formats.InputTables.Source;
import org.corrfill.formats.Matching;

/** The ORE file among the inputs that the result is written into, and the matching to all the inputs. */
record OreOutput(CorrelationTable ore, Matching input) {
    /** Refuses unless exactly one input is an ORE file, and it has a slot for every variable. */
    static OreOutput of(InputTables known, String output) {
        List<Source> sources = known.oreSources();
        if (sources.isEmpty()) {
            throw new IllegalArgumentException("Cannot write " + output
                    + ": XML output needs an ORE file as input, to add the correlations to. Name a .csv file.");
        }
        if (sources.size() > 1) {
            throw new IllegalArgumentException("Cannot write " + output + ": XML output goes into one ORE file, but "
                    + Summary.names(sources.stream().map(Source::name).toList())
                    + " are each one. Name a .csv file.");
        }
        Source source = sources.get(0);
        Matching input = Matching.to(known, note -> {});
        List<String> missing = input.lackedBy(source.table());
        if (!missing.isEmpty()) {
            throw new IllegalArgumentException("Cannot write " + output + ": " + source.name() + " has no slot for "
                    + Summary.names(missing) + ". Name a .csv file, or remove those variables from the other files.");
        }
        return new OreOutput(source.table(), input);
    }

    void write(Completion full, OutputStream out) {
        ore.ore().orElseThrow().write(input.spelledAs(ore, full), out);
    }
}
