package org.corrfill.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.corrfill.formats.OreFile;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;

/** Matches the user's spellings of ORE factors with a file's variables. */
final class OreSpellings {
    private OreSpellings() {}

    /** The same entries with two factors named as the user has them, and with the signs of those directions. */
    static PartialCorrelation respelled(PartialCorrelation known, OreFile ore, String a, String b) {
        CorrelationGraph graph = known.graph();
        int[] first = IntStream.range(0, graph.pairCount()).map(graph::first).toArray();
        int[] second = IntStream.range(0, graph.pairCount()).map(graph::second).toArray();
        List<String> names = new ArrayList<>(graph.variables());
        double[] values = known.values();
        for (String factor : List.of(a, b)) {
            int variable = graph.indexOf(ore.variable(factor));
            names.set(variable, factor);
            if (ore.sign(factor) < 0) {
                for (int neighbour : graph.neighbours(variable)) {
                    int pair = graph.pairIndex(variable, neighbour);
                    // Negation would make a zero negative.
                    values[pair] = 0 - values[pair];
                }
            }
        }
        return PartialCorrelation.of(CorrelationGraph.of(names, first, second), values);
    }

    /** The file's variable that a name spells, if there is one. */
    static Optional<String> find(String name, OreFile ore) {
        try {
            return Optional.of(ore.variable(name));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    /** The same pairs under the names of the file's variables. */
    static CorrelationGraph resolved(CorrelationGraph pairs, OreFile ore) {
        List<String> names = pairs.variables().stream().map(ore::variable).toList();
        PartialCorrelation.Builder marks = PartialCorrelation.builder();
        for (int p = 0; p < pairs.pairCount(); p++) {
            marks.set(names.get(pairs.first(p)), names.get(pairs.second(p)), 1);
        }
        return marks.build().graph();
    }
}
