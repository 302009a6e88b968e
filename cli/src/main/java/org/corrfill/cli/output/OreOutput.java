package org.corrfill.cli.output;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.corrfill.cli.input.Known;
import org.corrfill.cli.input.Known.Source;
import org.corrfill.cli.input.Spellings;
import org.corrfill.cli.io.Summary;
import org.corrfill.completion.Completion;
import org.corrfill.formats.CorrelationTable;
import org.corrfill.graph.PartialCorrelation;

/** The ORE file among the inputs that the result is written into, and the table of all the inputs. */
record OreOutput(CorrelationTable ore, CorrelationTable whole) {
    /** Refuses unless exactly one input is an ORE file, and it has a slot for every variable. */
    static OreOutput of(Known known, String output) {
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
        List<String> missing = new ArrayList<>(known.graph().variables());
        missing.removeAll(source.table().graph().variables().stream()
                .map(name -> Spellings.variable(name, known.table()))
                .collect(Collectors.toSet()));
        if (!missing.isEmpty()) {
            throw new IllegalArgumentException("Cannot write " + output + ": " + source.name() + " has no slot for "
                    + Summary.names(missing) + ". Name a .csv file, or remove those variables from the other files.");
        }
        return new OreOutput(source.table(), known.table());
    }

    void write(Completion full, OutputStream out) {
        List<String> factors = ore.graph().variables();
        Completion spelled = full;
        if (!factors.stream().allMatch(whole.graph()::contains)) {
            // Every pair is known, so this completion only carries the same bits under ORE's names.
            PartialCorrelation all = PartialCorrelation.of(full.variables(), full.toArray());
            spelled = Completion.of(Spellings.respelled(all, whole, factors));
        }
        ore.ore().orElseThrow().write(spelled, out);
    }
}
