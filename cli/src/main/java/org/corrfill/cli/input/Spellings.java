package org.corrfill.cli.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.corrfill.cli.io.Summary;
import org.corrfill.formats.CorrelationTable;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;

/** Carries names, pairs and entries between the user's spellings and a table's. */
public final class Spellings {
    private Spellings() {}

    /** The table's name for a variable. One that it lacks is refused if it is ORE's, and otherwise at its first use. */
    public static String variable(String name, CorrelationTable table) {
        return table.variable(name)
                .orElseGet(() -> table.ore().map(ore -> ore.variable(name)).orElse(name));
    }

    /** Refuses an argument that the table has only in another letter case. */
    public static void requireCase(String name, CorrelationTable table) {
        for (String variable : table.graph().variables()) {
            if (variable.equalsIgnoreCase(name) && table.variable(name).isEmpty()) {
                throw new IllegalArgumentException(
                        "There is no variable named " + name + ", but the input has " + variable + ". Spell it so.");
            }
        }
    }

    /** The table's name for a variable, or else its only name that differs in letter case alone. */
    static Optional<String> anyCase(String name, CorrelationTable table) {
        return table.variable(name)
                .or(() -> Optional.of(table.graph().variables().stream()
                                .filter(name::equalsIgnoreCase)
                                .toList())
                        .filter(found -> found.size() == 1)
                        .map(found -> found.get(0)));
    }

    /** The numbers in the table of the variables with these names. */
    public static int[] places(List<String> names, CorrelationTable table) {
        return names.stream()
                .mapToInt(name -> table.graph().indexOf(variable(name, table)))
                .toArray();
    }

    /** A note on those of these names that the table spells otherwise, or none. */
    public static List<String> notes(List<String> names, CorrelationTable table) {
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
    public static PartialCorrelation respelled(
            PartialCorrelation known, CorrelationTable table, List<String> spellings) {
        CorrelationGraph graph = known.graph();
        if (spellings.stream().allMatch(graph::contains)) {
            return known;
        }
        List<String> names = new ArrayList<>(graph.variables());
        spellings.forEach(name -> names.set(graph.indexOf(variable(name, table)), name));
        return renamed(known, names, v -> table.sign(names.get(v)));
    }

    /** The entries with a new name and a sign for each variable. Those whose sign is 0 are left out. */
    static PartialCorrelation renamed(PartialCorrelation entries, List<String> names, IntUnaryOperator sign) {
        CorrelationGraph graph = entries.graph();
        int[] signs = IntStream.range(0, graph.size()).map(sign).toArray();
        List<String> kept = new ArrayList<>();
        int[] places = new int[signs.length];
        for (int v = 0; v < signs.length; v++) {
            if (signs[v] != 0) {
                places[v] = kept.size();
                kept.add(names.get(v));
            }
        }
        double[] values = entries.values();
        int[] pairs = IntStream.range(0, values.length)
                .filter(p -> signs[graph.first(p)] != 0 && signs[graph.second(p)] != 0)
                .toArray();
        // Adding 0 turns -0 into 0.
        Arrays.setAll(values, p -> signs[graph.first(p)] * signs[graph.second(p)] * values[p] + 0.0);
        return PartialCorrelation.of(
                moved(graph, pairs, kept, places),
                Arrays.stream(pairs).mapToDouble(p -> values[p]).toArray());
    }

    /** Some pairs of a graph, with each variable at its place among these names. */
    static CorrelationGraph moved(CorrelationGraph graph, int[] pairs, List<String> names, int[] places) {
        int[] first = Arrays.stream(pairs).map(p -> places[graph.first(p)]).toArray();
        int[] second = Arrays.stream(pairs).map(p -> places[graph.second(p)]).toArray();
        return CorrelationGraph.of(names, first, second);
    }
}
