package org.corrfill.cli;

import java.util.stream.IntStream;
import org.corrfill.formats.CorrelationTable;
import org.corrfill.graph.CorrelationGraph;

/** One of the files that the known entries come from, with its name in messages. */
record Source(String name, CorrelationTable table) {
    /** The numbers of its variables in a table that it is part of. */
    int[] variablesIn(CorrelationTable whole) {
        return table.graph().variables().stream()
                .mapToInt(variable -> whole.graph().indexOf(Spellings.variable(variable, whole)))
                .toArray();
    }

    /** The numbers of its pairs in a table that it is part of. */
    IntStream pairsIn(CorrelationTable whole) {
        CorrelationGraph own = table.graph();
        int[] places = variablesIn(whole);
        return IntStream.range(0, own.pairCount())
                .map(p -> whole.graph().pairIndex(places[own.first(p)], places[own.second(p)]));
    }
}
