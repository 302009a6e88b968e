package org.corrfill.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.corrfill.completion.Completion;
import org.corrfill.completion.History;
import org.corrfill.completion.Repair;
import org.corrfill.completion.Views;
import org.corrfill.formats.MisfitException.Reason;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.entries.OrderedRows.OrderedRow;
import org.corrfill.formats.entries.Renaming;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.jspecify.annotations.Nullable;

/**
 * Gives what other files hold the names, directions and units of an input. A variable may have {@linkplain
 * CorrelationTable#variable any spelling}. It is as thread-safe as the consumer of its notes.
 */
final class Matching {
    /** How far a diagonal may be from what it should be, as a share of that. */
    static final double DIAGONAL_ROUNDING = 1.000001e-6;

    private final InputTables input;
    private final CorrelationTable table;
    private final Consumer<String> notes;

    private Matching(InputTables input, Consumer<String> notes) {
        this.input = input;
        this.notes = notes;
        table = input.table();
    }

    /** The matching to an input. */
    static Matching to(InputTables input, Consumer<String> notes) {
        return new Matching(input, notes);
    }

    /**
     * A prior's table in the units that its diagonal shows. They need not be the input's. Throws {@link
     * InvalidTableException} if a name is in doubt, or the diagonal suits neither correlations nor covariances.
     */
    InputTables priorUnits(InputTables.Source prior) {
        CorrelationTable own = prior.table().beside(table);
        InputTables entries = InputTables.of(List.of(new InputTables.Source(prior.name(), own)));
        if (Arrays.stream(own.diagonal()).noneMatch(value -> Math.abs(value - 1) > DIAGONAL_ROUNDING)) {
            return entries;
        }
        notes.accept("The prior holds covariances. Only their correlations count.");
        return entries.asCovariances();
    }

    /**
     * A prior's correlations as the input names and quotes them, for {@link Views#withPrior}. A constant takes nothing
     * from it, and it is empty if only constants are shared. Throws {@link MisfitException} if it has none of the
     * input's variables.
     */
    Optional<PartialCorrelation> prior(InputTables prior) {
        List<String> own = prior.graph().variables();
        List<String> wanted = input.graph().variables();
        Map<String, String> matches = new LinkedHashMap<>();
        own.forEach(name -> shared(name, prior.table(), table).ifPresent(found -> matches.put(name, found)));
        if (matches.isEmpty()) {
            throw new MisfitException(
                    Reason.UNRELATED,
                    List.of(),
                    "It has none of the input's variables: it has " + Cell.listed(own) + ", and the input has "
                            + Cell.listed(wanted) + ". Give both the same names.");
        }
        table.spellingNote(List.copyOf(matches.keySet())).ifPresent(note -> notes.accept("In the prior: " + note));
        note("Variables of the prior that the input lacks, and that are ignored", without(own, matches.keySet()));
        note(
                "Variables that the prior lacks, and that follow their known entries alone",
                without(wanted, Set.copyOf(matches.values())));
        matches.values().removeAll(Set.copyOf(input.constants()));
        if (matches.isEmpty()) {
            return Optional.empty();
        }
        PartialCorrelation entries = PartialCorrelation.of(prior.graph(), prior.unboundedCorrelations());
        List<String> names =
                own.stream().map(name -> matches.getOrDefault(name, name)).toList();
        PartialCorrelation shared =
                Renaming.renamed(entries, names, v -> matches.containsKey(own.get(v)) ? table.sign(own.get(v)) : 0);
        if (shared.graph().unknownCount() == 0) {
            return Optional.of(shared);
        }
        notes.accept(
                "The prior has " + prior.graph().unknownCount() + " of its pairs unknown, and is completed first.");
        // Further variables may link the shared ones, so they stay, under names that match nothing.
        Set<String> taken = new HashSet<>(wanted);
        List<String> apart = new ArrayList<>();
        for (String name : own) {
            String other = name;
            while (!matches.containsKey(name) && !taken.add(other)) {
                other += "'";
            }
            apart.add(matches.getOrDefault(name, other));
        }
        return Optional.of(
                Renaming.renamed(entries, apart, v -> matches.containsKey(own.get(v)) ? table.sign(own.get(v)) : 1));
    }

    /** A test for the names of the series that {@link #history} may use, so that others need not be read. */
    static Predicate<String> usefulSeries(InputTables input) {
        boolean legs = input.graph().variables().stream().anyMatch(History::isExchangeRate);
        return name -> anyCase(name, input.table()).isPresent() || (legs && History.isExchangeRate(name));
    }

    /**
     * The history of the input's variables, under its names. A series may differ in letter case, an exchange rate may
     * be derived from others, and a constant takes nothing from the history. Throws {@link MisfitException} if two of
     * them are one variable.
     */
    History history(History given) {
        History history = given.renamed(name -> anyCase(name, table)
                .filter(variable -> table.variable(name).isEmpty()
                        && given.names().stream().filter(name::equalsIgnoreCase).count() == 1)
                .orElse(name));
        Map<String, String> owners = new HashMap<>();
        for (String name : history.names()) {
            String other = table.variable(name)
                    .map(variable -> owners.put(variable, name))
                    .orElse(null);
            if (other != null) {
                throw new MisfitException(
                        Reason.TWO_SERIES,
                        List.of(other, name),
                        "The history has both " + other + " and " + name + " for "
                                + table.variable(name).orElseThrow() + ".");
            }
        }
        table.spellingNote(history.names()).ifPresent(note -> notes.accept("In the history: " + note));
        History named = history.renamed(name -> History.isExchangeRate(name) ? name : variable(name, table));
        List<String> variables = without(input.graph().variables(), Set.copyOf(input.constants()));
        note(
                "Exchange rates that are derived",
                variables.stream()
                        .filter(name -> named.sourcesOf(name).size() > 1)
                        .map(name -> name + " from " + String.join(" and ", named.sourcesOf(name)))
                        .toList());
        note(
                "Variables that the history lacks, and that follow their known entries alone",
                variables.stream()
                        .filter(name -> named.sourcesOf(name).isEmpty())
                        .toList());
        return named.among(variables);
    }

    /**
     * Views with the bounds of a file. They are correlations, whatever the input's units. Those of a constant are
     * dropped. Throws {@link MisfitException} if the bounds of a constant exclude 0.
     */
    Views bounded(Views views, BoundsFile bounds) {
        if (input.covariance().isPresent()) {
            notes.accept("The bounds are taken as correlations, not covariances.");
        }
        CorrelationGraph pairs = bounds.pairs();
        double[] lower = bounds.lower();
        double[] upper = bounds.upper();
        for (String constant : input.constants()) {
            int variable = pairs.indexOf(constant);
            for (int other : pairs.neighbours(variable)) {
                int pair = pairs.pairIndex(variable, other);
                if (lower[pair] > 0 || upper[pair] < 0) {
                    List<String> names = List.of(constant, pairs.variables().get(other));
                    throw new MisfitException(
                            Reason.CONSTANT,
                            names,
                            "The bounds of (" + String.join(",", names) + ") exclude 0, but " + constant
                                    + " has a variance of 0. Remove them.");
                }
                lower[pair] = Double.NEGATIVE_INFINITY;
                upper[pair] = Double.POSITIVE_INFINITY;
            }
        }
        return views.withBounds(pairs, lower, upper);
    }

    /**
     * The pairs of a lock file, under the input's names.
     *
     * @param inRepair without the unknown pairs that only a pattern locks
     */
    record Locks(CorrelationGraph inStress, CorrelationGraph inRepair) {}

    Locks locks(LockFile file) {
        CorrelationGraph plain = locks(file.table().beside(table).graph());
        if (file.rows().isEmpty()) {
            return new Locks(plain, plain);
        }
        MatchedRows<OrderedRow> all = MatchedRows.of(table, plain, new double[plain.pairCount()], file.rows(), false);
        all.notes().forEach(notes);
        CorrelationGraph pairs = all.graph();
        List<OrderedRow> rows = all.values();
        int[] kept = IntStream.range(0, rows.size())
                .filter(p -> !rows.get(p).isPattern() || input.graph().pairIndex(pairs.first(p), pairs.second(p)) >= 0)
                .toArray();
        return new Locks(
                pairs,
                Renaming.moved(
                        pairs,
                        kept,
                        pairs.variables(),
                        IntStream.range(0, pairs.size()).toArray()));
    }

    /** Factors that an ORE model does not declare are left out. */
    private CorrelationGraph locks(CorrelationGraph pairs) {
        List<String> ignored = pairs.variables().stream()
                .filter(name -> input.oreSources().stream()
                        .anyMatch(source -> source.table().ore().orElseThrow().ignores(name)))
                .filter(name -> table.variable(name).isEmpty())
                .toList();
        note("Factors that the ORE model does not declare need no lock, as their elements stay", ignored);
        table.spellingNote(pairs.variables()).ifPresent(notes);
        if (pairs.variables().stream().allMatch(input.graph()::contains)) {
            return pairs;
        }
        List<@Nullable String> own = new ArrayList<>();
        pairs.variables().forEach(name -> own.add(ignored.contains(name) ? null : variable(name, table)));
        PartialCorrelation.Builder marks = PartialCorrelation.builder();
        own.stream().filter(Objects::nonNull).forEach(marks::variable);
        for (int p = 0; p < pairs.pairCount(); p++) {
            String a = own.get(pairs.first(p));
            String b = own.get(pairs.second(p));
            if (a != null && b != null) {
                marks.set(a, b, 1);
            }
        }
        return marks.build().graph();
    }

    /** A repair with the weights of a file. Those of unknown pairs have no effect, as a note says. */
    Repair weighted(Repair repair, WeightFile trust) {
        CorrelationGraph pairs = trust.pairs();
        int[] places = places(pairs.variables(), table);
        long idle = IntStream.range(0, pairs.pairCount())
                .filter(p -> input.graph().pairIndex(places[pairs.first(p)], places[pairs.second(p)]) < 0)
                .count();
        if (idle > 0) {
            notes.accept("Weights of unknown pairs, which are ignored: " + idle + ".");
        }
        return repair.withWeights(pairs, trust.weights());
    }

    /** A completion under the names and directions of one of the input's files, to be written into that file. */
    static Completion spelledAs(CorrelationTable source, CorrelationTable table, Completion full) {
        List<String> names = source.graph().variables();
        if (names.stream().allMatch(table.graph()::contains)) {
            return full;
        }
        // Every pair is known, so this completion only carries the same bits under other names.
        return Completion.of(respelled(PartialCorrelation.of(full.variables(), full.toArray()), table, names));
    }

    /** The table's name for a variable. One that it lacks is refused if it is ORE's, and otherwise at its first use. */
    private static String variable(String name, CorrelationTable table) {
        return table.variable(name)
                .orElseGet(() -> table.ore().map(ore -> ore.variable(name)).orElse(name));
    }

    static List<String> variables(List<String> names, CorrelationTable table) {
        return names.stream().map(name -> variable(name, table)).toList();
    }

    /** Another table's name for a variable. Each must find the other, as either may have an asset in two currencies. */
    static Optional<String> shared(String name, CorrelationTable own, CorrelationTable other) {
        return other.variable(name).filter(found -> own.variable(found).equals(Optional.of(name)));
    }

    /** The table's name for a variable, or else its only name that differs in letter case alone. */
    private static Optional<String> anyCase(String name, CorrelationTable table) {
        return table.variable(name)
                .or(() -> Optional.of(table.graph().variables().stream()
                                .filter(name::equalsIgnoreCase)
                                .toList())
                        .filter(found -> found.size() == 1)
                        .map(found -> found.get(0)));
    }

    /** The numbers in the table of the variables with these names. */
    static int[] places(List<String> names, CorrelationTable table) {
        return names.stream()
                .mapToInt(name -> table.graph().indexOf(variable(name, table)))
                .toArray();
    }

    /** A table's entries with some variables under these names, and with the signs of those directions. */
    static PartialCorrelation respelled(PartialCorrelation known, CorrelationTable table, List<String> spellings) {
        CorrelationGraph graph = known.graph();
        if (spellings.stream().allMatch(graph::contains)) {
            return known;
        }
        List<String> names = new ArrayList<>(graph.variables());
        spellings.forEach(name -> names.set(graph.indexOf(variable(name, table)), name));
        return Renaming.renamed(known, names, v -> table.sign(names.get(v)));
    }

    private void note(String subject, List<String> names) {
        if (!names.isEmpty()) {
            notes.accept(subject + ": " + Cell.listed(names) + ".");
        }
    }

    private static List<String> without(List<String> names, Set<String> some) {
        return names.stream().filter(name -> !some.contains(name)).toList();
    }
}
