package org.corrfill.cli.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.corrfill.cli.io.Summary;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.Repair;
import org.corrfill.formats.CorrelationTable;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.corrfill.graph.PartialCovariance;
import org.jspecify.annotations.Nullable;

/** The entries, the same as covariances if that is what they are, and the files that they come from. */
public record Known(CorrelationTable table, @Nullable PartialCovariance covariance, List<Source> sources) {
    /** One of the files that the entries come from, with its name in messages. */
    public record Source(String name, CorrelationTable table) {
        /** The numbers of its pairs in a table that it is part of. */
        public IntStream pairsIn(CorrelationTable whole) {
            CorrelationGraph own = table.graph();
            int[] places = Spellings.places(own.variables(), whole);
            return IntStream.range(0, own.pairCount())
                    .map(p -> whole.graph().pairIndex(places[own.first(p)], places[own.second(p)]));
        }
    }

    Known with(PartialCovariance covariances) {
        return new Known(table, covariances, sources);
    }

    public CorrelationGraph graph() {
        return table.graph();
    }

    /** The files that give each known entry of a conflict, by its number there. Empty if there is only one file. */
    public SortedMap<Integer, List<String>> files(ConflictException conflict) {
        CorrelationGraph fault = conflict.entries().graph();
        Map<Integer, Integer> numbers = new HashMap<>();
        for (int p = 0; sources.size() > 1 && p < fault.pairCount(); p++) {
            String a = fault.variables().get(fault.first(p));
            String b = fault.variables().get(fault.second(p));
            if (!conflict.isBound(a, b) || fault.pairCount() == 1) {
                numbers.put(graph().pairIndex(Spellings.variable(a, table), Spellings.variable(b, table)), p);
            }
        }
        SortedMap<Integer, List<String>> files = new TreeMap<>();
        for (Source source : numbers.isEmpty() ? List.<Source>of() : sources) {
            source.pairsIn(table)
                    .filter(numbers::containsKey)
                    .forEach(p -> files.computeIfAbsent(numbers.get(p), key -> new ArrayList<>())
                            .add(source.name()));
        }
        return files;
    }

    public List<Source> oreSources() {
        return sources.stream().filter(one -> one.table.ore().isPresent()).toList();
    }

    /** The zeros that the ORE files need, over all the variables. */
    public PartialCorrelation requiredZeros() {
        PartialCorrelation.Builder all = PartialCorrelation.builder();
        graph().variables().forEach(all::variable);
        for (Source source : oreSources()) {
            CorrelationGraph zeros = source.table().ore().orElseThrow().requiredZeros();
            List<String> names = zeros.variables().stream()
                    .map(name -> Spellings.variable(name, table))
                    .toList();
            IntStream.range(0, zeros.pairCount())
                    .forEach(p -> all.set(names.get(zeros.first(p)), names.get(zeros.second(p)), 0));
        }
        return all.build();
    }

    public PartialCorrelation correlation() {
        return covariance == null ? table.correlation() : table.covariance().correlation();
    }

    /** The correlations, even where they lie beyond ±1. */
    public double[] unbounded() {
        return covariance == null ? table.unboundedCorrelations() : covariance.scaledValues();
    }

    /** The number of correlations outside [-1, 1]. */
    public int beyondOne() {
        return (int)
                Arrays.stream(unbounded()).filter(value -> Math.abs(value) > 1).count();
    }

    /** Whether a valid matrix has every entry within the rounding of the most precise file that gives it. */
    public boolean isRounding(ConflictException conflict) {
        CorrelationGraph graph = table.graph();
        double[] limits = new double[graph.pairCount()];
        Arrays.fill(limits, Double.POSITIVE_INFINITY);
        for (Source source : sources) {
            source.pairsIn(table)
                    .forEach(p -> limits[p] = Math.min(limits[p], source.table().rounding()));
        }
        if (covariance != null) {
            double[] variances = covariance.variances();
            for (int p = 0; p < limits.length; p++) {
                double scale = Math.sqrt(variances[graph.first(p)] * variances[graph.second(p)]);
                limits[p] = scale == 0 ? 0 : limits[p] / scale;
            }
        }
        return conflict.smallestChange() <= Arrays.stream(limits).max().orElse(0)
                && Repair.isPossibleWithin(correlation(), limits);
    }

    /** The variables whose variance is 0. */
    public List<String> constants() {
        if (covariance == null) {
            return List.of();
        }
        double[] variances = covariance.variances();
        return IntStream.range(0, variances.length)
                .filter(v -> variances[v] == 0)
                .mapToObj(table.graph().variables()::get)
                .toList();
    }

    /** A report's notes on how the entries were read, and then some more. */
    public List<String> notes(List<String> more) {
        List<String> notes = new ArrayList<>(table.notes());
        if (covariance != null) {
            notes.add("The input holds covariances. The figures here are those of their correlations.");
        }
        if (!constants().isEmpty()) {
            notes.add(Summary.constants(constants()) + ", so the covariance matrix is singular. The correlations"
                    + " of such a variable are shown as 0.");
        }
        notes.addAll(more);
        return notes;
    }
}
