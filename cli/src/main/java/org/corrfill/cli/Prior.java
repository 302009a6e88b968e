package org.corrfill.cli;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.corrfill.cli.KnownInput.Known;
import org.corrfill.completion.Completion;
import org.corrfill.completion.SolverOptions;
import org.corrfill.formats.CorrelationTable;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;

/** Reads a prior, and gives it the names and the directions of the input's variables. */
final class Prior {
    /** How far a diagonal of correlations may be from 1. */
    private static final double ROUNDING = 1.000001e-6;

    private final SideFile file;
    private final Known input;
    private final List<String> notes;
    /** By their names in the prior. */
    private final Map<String, Match> matches = new LinkedHashMap<>();

    /** A variable of the input, with -1 if the prior has its inverse. */
    private record Match(String variable, int sign) {}

    /** Adds to the notes whatever the user should know of the match. */
    Prior(SideFile file, Known input, List<String> notes) {
        this.file = file;
        this.input = input;
        this.notes = notes;
    }

    Completion read(Streams streams, SolverOptions options) {
        CorrelationTable table = file.table(streams);
        boolean covariances = Arrays.stream(table.diagonal()).anyMatch(value -> Math.abs(value - 1) > ROUNDING);
        Known prior = new Known(table, covariances ? file.checked(table::unboundedCovariance) : null);
        if (covariances) {
            notes.add("The prior holds covariances. Only their correlations count.");
        }
        match(table);
        Reference reference = new Reference(file, prior, List.of());
        PartialCorrelation entries = reference.correlation();
        PartialCorrelation shared = matched(entries);
        if (Summary.unknowns(shared.graph()) == 0) {
            return reference.requireDefinite(reference.complete(shared, options));
        }
        notes.add("The prior has " + Summary.unknowns(entries.graph())
                + " of its pairs unknown, and is completed first.");
        if (matches.size() == entries.variables().size()) {
            return reference.requireDefinite(reference.complete(shared, options));
        }
        // Further variables may link the shared ones, so they go only once the prior is complete.
        List<String> names = List.copyOf(matches.keySet());
        double[][] block = reference.complete(entries, options).toArray(names);
        return reference.requireDefinite(reference.complete(matched(PartialCorrelation.of(names, block)), options));
    }

    private void match(CorrelationTable prior) {
        CorrelationGraph own = prior.graph();
        CorrelationGraph wanted = input.table().graph();
        for (String name : own.variables()) {
            // Each must find the other, since either file may have an asset in several currencies.
            input.table()
                    .variable(name)
                    .filter(found -> prior.variable(found).equals(Optional.of(name)))
                    .ifPresent(found ->
                            matches.put(name, new Match(found, input.table().sign(name))));
        }
        if (matches.isEmpty()) {
            throw file.refusal("It has none of the input's variables: it has " + Summary.names(own.variables())
                    + ", and the input has " + Summary.names(wanted.variables()) + ". Give both the same names.");
        }
        Spellings.notes(List.copyOf(matches.keySet()), input.table())
                .forEach(note -> notes.add("In the prior: " + note));
        Set<String> covered = matches.values().stream().map(Match::variable).collect(Collectors.toSet());
        note("Variables of the prior that the input lacks, and that are ignored", own, matches.keySet());
        note("Variables that the prior lacks, and that are independent in it", wanted, covered);
        // A constant is correlated with nothing, whatever it once was.
        Set<String> constants = Set.copyOf(input.constants());
        matches.values().removeIf(match -> constants.contains(match.variable));
    }

    private void note(String subject, CorrelationGraph graph, Set<String> matched) {
        List<String> rest = graph.variables().stream()
                .filter(name -> !matched.contains(name))
                .toList();
        if (!rest.isEmpty()) {
            notes.add(subject + ": " + Summary.names(rest) + ".");
        }
    }

    /** The entries among the matched variables, as the input names and quotes them. */
    private PartialCorrelation matched(PartialCorrelation entries) {
        CorrelationGraph graph = entries.graph();
        int[] places = new int[graph.size()];
        int[] signs = new int[graph.size()];
        int place = 0;
        for (Map.Entry<String, Match> match : matches.entrySet()) {
            int variable = graph.indexOf(match.getKey());
            places[variable] = place++;
            signs[variable] = match.getValue().sign;
        }
        double[] values = entries.values();
        int[] kept = IntStream.range(0, values.length)
                .filter(p -> signs[graph.first(p)] != 0 && signs[graph.second(p)] != 0)
                .toArray();
        return PartialCorrelation.of(
                CorrelationGraph.of(
                        matches.values().stream().map(Match::variable).toList(),
                        Arrays.stream(kept).map(p -> places[graph.first(p)]).toArray(),
                        Arrays.stream(kept).map(p -> places[graph.second(p)]).toArray()),
                // Adding 0 turns -0 into 0.
                Arrays.stream(kept)
                        .mapToDouble(p -> signs[graph.first(p)] * signs[graph.second(p)] * values[p] + 0.0)
                        .toArray());
    }
}
