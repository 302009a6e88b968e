package org.corrfill.cli.input;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.corrfill.cli.io.Streams;
import org.corrfill.cli.io.Summary;
import org.corrfill.completion.SolverOptions;
import org.corrfill.completion.Views;
import org.corrfill.formats.CorrelationTable;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;

/** Reads a prior, and gives it the input's names and directions. It adds to the notes what to know of the match. */
public record Prior(SideFile file, Known input, List<String> notes) {
    /** How far a diagonal of correlations may be from 1. */
    private static final double ROUNDING = 1.000001e-6;

    /** Adds it to views that have this damping. */
    public Views addTo(Views views, double damping, Streams streams, SolverOptions options) {
        CorrelationTable table = file.table(streams, input);
        boolean covariances = Arrays.stream(table.diagonal()).anyMatch(value -> Math.abs(value - 1) > ROUNDING);
        Known prior = new Known(table, covariances ? file.checked(table::unboundedCovariance) : null, List.of());
        if (covariances) {
            notes.add("The prior holds covariances. Only their correlations count.");
        }
        Map<String, String> matches = match(table);
        Reference reference = new Reference(List.of(file), prior, List.of(), damping, options);
        PartialCorrelation entries = reference.correlation();
        PartialCorrelation shared = matched(entries, matches);
        if (Summary.unknowns(shared.graph()) > 0) {
            notes.add("The prior has " + Summary.unknowns(entries.graph())
                    + " of its pairs unknown, and is completed first.");
            if (matches.size() < entries.variables().size()) {
                // Further variables may link the shared ones, so they go only once the prior is complete.
                shared = matched(reference.completed(entries, List.copyOf(matches.keySet())), matches);
            }
        }
        return matches.isEmpty() ? views : views.withPrior(reference.usable(shared));
    }

    /** The input's name for each matched variable, by its name in the prior. */
    private Map<String, String> match(CorrelationTable prior) {
        Map<String, String> matches = new LinkedHashMap<>();
        CorrelationGraph own = prior.graph();
        CorrelationGraph wanted = input.graph();
        for (String name : own.variables()) {
            // Each must find the other, since either file may have an asset in several currencies.
            input.table()
                    .variable(name)
                    .filter(found -> prior.variable(found).equals(Optional.of(name)))
                    .ifPresent(found -> matches.put(name, found));
        }
        if (matches.isEmpty()) {
            throw file.refusal("It has none of the input's variables: it has " + Summary.names(own.variables())
                    + ", and the input has " + Summary.names(wanted.variables()) + ". Give both the same names.");
        }
        Spellings.notes(List.copyOf(matches.keySet()), input.table())
                .forEach(note -> notes.add("In the prior: " + note));
        Set<String> covered = Set.copyOf(matches.values());
        note("Variables of the prior that the input lacks, and that are ignored", own, matches.keySet());
        note("Variables that the prior lacks, and that follow their known entries alone", wanted, covered);
        // A constant is correlated with nothing, whatever it once was.
        matches.values().removeAll(Set.copyOf(input.constants()));
        return matches;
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
    private PartialCorrelation matched(PartialCorrelation entries, Map<String, String> matches) {
        List<String> own = entries.variables();
        List<String> names =
                own.stream().map(name -> matches.getOrDefault(name, name)).toList();
        return Spellings.renamed(
                entries,
                names,
                v -> matches.containsKey(own.get(v)) ? input.table().sign(own.get(v)) : 0);
    }
}
