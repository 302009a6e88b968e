package org.corrfill.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.Repair;
import org.corrfill.completion.Views;
import org.corrfill.formats.InputTables.Source;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/** A conflict, traced to the entries, bounds, files and digits that it comes from. Immutable and thread-safe. */
public final class ConflictTrace {
    /**
     * A known entry in the conflict.
     *
     * @param a one variable
     * @param b the other
     * @param correlation its value
     */
    public record GivenEntry(String a, String b, double correlation) {}

    /**
     * The end of a pair's bounds that is in the conflict.
     *
     * @param a one variable
     * @param b the other
     * @param lower the bound, or null if it is the upper one
     * @param upper the bound, or null if it is the lower one
     */
    public record BoundEnd(
            String a,
            String b,
            @Nullable Double lower,
            @Nullable Double upper) {}

    private final Job job;
    private final ConflictException conflict;
    private final @Nullable InputTables input;
    private final CorrelationGraph graph;
    /** The pairs of the conflict that are bounds. */
    private final BitSet bounded = new BitSet();

    ConflictTrace(Job job, ConflictException conflict) {
        this.conflict = conflict;
        this.job = job;
        graph = conflict.entries().graph();
        for (int p = 0; p < graph.pairCount(); p++) {
            bounded.set(p, conflict.isBound(first(p), second(p)));
        }
        input = job.days().stream().filter(this::hasEntries).findFirst().orElse(null);
    }

    /** {@return what was asked} */
    public Job job() {
        return job;
    }

    /** {@return the conflict itself} */
    public ConflictException conflict() {
        return conflict;
    }

    /** {@return the input that has the entries, or the day that does} There is none if they are those of a stress. */
    public Optional<InputTables> input() {
        return Optional.ofNullable(input);
    }

    /** {@return whether a repair can meet the bounds} It may move any entry but the zeros that an ORE file needs. */
    public boolean allowsRepair() {
        try {
            job.bounds()
                    .ifPresent(file -> Completion.of(
                            job.input().requiredZeros(),
                            Matching.to(job.input(), note -> {}).bounded(Views.none(), file)));
            return true;
        } catch (ConflictException e) {
            return false;
        }
    }

    /** {@return whether bounds take part} */
    public boolean hasBounds() {
        return !bounded.isEmpty();
    }

    /** {@return whether it is one entry outside its own bounds, which needs no certificate} */
    public boolean isOutsideBounds() {
        return graph.pairCount() == 1 && hasBounds();
    }

    /** {@return the known entries that take part} */
    public List<GivenEntry> entries() {
        double[] values = conflict.entries().values();
        return entryNumbers()
                .mapToObj(p -> new GivenEntry(first(p), second(p), values[p]))
                .toList();
    }

    /** {@return those bounds of the job's file that take part} */
    public List<BoundEnd> bounds() {
        double[] values = conflict.entries().values();
        BoundsFile file = job.bounds().orElse(null);
        if (file == null || !hasBounds()) {
            return List.of();
        }
        if (isOutsideBounds()) {
            int pair = file.pairs().pairIndex(first(0), second(0));
            boolean upper = values[0] >= file.lower()[pair];
            return List.of(end(0, upper, (upper ? file.upper() : file.lower())[pair]));
        }
        double[][] weights = conflict.certificate();
        return bounded.stream()
                .mapToObj(p -> end(p, weights[graph.first(p)][graph.second(p)] > 0, values[p]))
                .toList();
    }

    /** {@return the files that give each known entry, by its number in the conflict} It is empty for a single file. */
    public SortedMap<Integer, List<String>> files() {
        SortedMap<Integer, List<String>> files = new TreeMap<>();
        if (input == null || input.sources().size() == 1) {
            return files;
        }
        Map<Integer, Integer> numbers = new HashMap<>();
        int[] places = Matching.places(graph.variables(), input.table());
        entryNumbers()
                .forEach(p -> numbers.put(input.graph().pairIndex(places[graph.first(p)], places[graph.second(p)]), p));
        for (Source source : input.sources()) {
            pairsOf(source, input)
                    .filter(numbers::containsKey)
                    .forEach(p -> files.computeIfAbsent(numbers.get(p), key -> new ArrayList<>())
                            .add(source.name()));
        }
        return files;
    }

    /**
     * {@return whether a valid matrix has every entry within the rounding of the most precise file that gives it} That
     * is tried on the entries alone, so it is false if bounds take part.
     */
    public boolean isRounding() {
        if (input == null || hasBounds()) {
            return false;
        }
        CorrelationGraph whole = input.graph();
        double[] limits = new double[whole.pairCount()];
        Arrays.fill(limits, Double.POSITIVE_INFINITY);
        for (Source source : input.sources()) {
            pairsOf(source, input)
                    .forEach(p -> limits[p] = Math.min(limits[p], source.table().rounding()));
        }
        double[] variances = input.variances();
        for (int p = 0; p < limits.length; p++) {
            double scale = Math.sqrt(variances[whole.first(p)] * variances[whole.second(p)]);
            limits[p] = scale == 0 ? 0 : limits[p] / scale;
        }
        return conflict.smallestChange() <= Arrays.stream(limits).max().orElse(0)
                && Repair.isPossibleWithin(input.correlation(), limits);
    }

    private boolean hasEntries(InputTables day) {
        CorrelationTable table = day.table();
        double[] own = day.unboundedCorrelations();
        return entries().stream().allMatch(entry -> {
            int pair = table.variable(entry.a)
                    .flatMap(a -> table.variable(entry.b).map(b -> table.graph().pairIndex(a, b)))
                    .orElse(-1);
            return pair >= 0 && own[pair] * table.sign(entry.a) * table.sign(entry.b) == entry.correlation;
        });
    }

    private IntStream entryNumbers() {
        return IntStream.range(0, graph.pairCount()).filter(p -> !bounded.get(p) || isOutsideBounds());
    }

    /** The numbers that a file's pairs have in the input. */
    private static IntStream pairsOf(Source source, InputTables input) {
        CorrelationGraph own = source.table().graph();
        int[] places = Matching.places(own.variables(), input.table());
        return IntStream.range(0, own.pairCount())
                .map(p -> input.graph().pairIndex(places[own.first(p)], places[own.second(p)]));
    }

    private BoundEnd end(int pair, boolean upper, double value) {
        return new BoundEnd(first(pair), second(pair), upper ? null : value, upper ? value : null);
    }

    private String first(int pair) {
        return graph.variables().get(graph.first(pair));
    }

    private String second(int pair) {
        return graph.variables().get(graph.second(pair));
    }
}
