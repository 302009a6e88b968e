package org.corrfill.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.formats.CorrelationTable;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;

/** Carries names, pairs and entries between the user's spellings and a table's. */
final class Spellings {
    private Spellings() {}

    /** The table's name for a variable. One that it lacks is refused if it is ORE's, and otherwise at its first use. */
    static String variable(String name, CorrelationTable table) {
        return table.variable(name)
                .orElseGet(() -> table.ore().map(ore -> ore.variable(name)).orElse(name));
    }

    /** A note on those of these names that the table spells otherwise, or none. */
    static List<String> notes(List<String> names, CorrelationTable table) {
        List<String> others = names.stream()
                .filter(name -> !table.graph().contains(name))
                .flatMap(name -> table.variable(name).stream()
                        .map(variable -> name + (table.sign(name) < 0 ? " as the inverse of " : " as ") + variable))
                .toList();
        return others.isEmpty()
                ? List.of()
                : List.of("Other spellings are taken as one variable: " + Summary.names(others) + ".");
    }

    /** A table's entries with some variables under these names, and with the signs of those directions. */
    static PartialCorrelation respelled(PartialCorrelation known, CorrelationTable table, List<String> spellings) {
        CorrelationGraph graph = known.graph();
        if (spellings.stream().allMatch(graph::contains)) {
            return known;
        }
        int[] first = IntStream.range(0, graph.pairCount()).map(graph::first).toArray();
        int[] second = IntStream.range(0, graph.pairCount()).map(graph::second).toArray();
        List<String> names = new ArrayList<>(graph.variables());
        double[] values = known.values();
        for (String name : spellings) {
            int variable = graph.indexOf(variable(name, table));
            names.set(variable, name);
            if (table.sign(name) < 0) {
                for (int neighbour : graph.neighbours(variable)) {
                    int pair = graph.pairIndex(variable, neighbour);
                    // Negation would make a zero negative.
                    values[pair] = 0 - values[pair];
                }
            }
        }
        return PartialCorrelation.of(CorrelationGraph.of(names, first, second), values);
    }

    /** The same pairs under the names of the table's variables. */
    static CorrelationGraph resolved(CorrelationGraph pairs, CorrelationTable table) {
        List<String> names =
                pairs.variables().stream().map(name -> variable(name, table)).toList();
        if (names.equals(pairs.variables())) {
            return pairs;
        }
        PartialCorrelation.Builder marks = PartialCorrelation.builder();
        names.forEach(marks::variable);
        for (int p = 0; p < pairs.pairCount(); p++) {
            marks.set(names.get(pairs.first(p)), names.get(pairs.second(p)), 1);
        }
        return marks.build().graph();
    }
}
