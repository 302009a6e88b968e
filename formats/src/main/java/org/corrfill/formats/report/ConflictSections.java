package org.corrfill.formats.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.corrfill.completion.ConflictException;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.jspecify.annotations.Nullable;

/**
 * What a report says about entries that no valid matrix has.
 *
 * @param outside the message, if one entry is outside its bounds and nothing else is at fault
 * @param fault null in that case
 */
record ConflictSections(
        @Nullable String outside,
        @Nullable FaultSection fault,
        HeatMap map,
        @Nullable PatternSection pattern) {
    private static final int NAMED = 8;

    /**
     * The entries at fault, with their figures.
     *
     * @param bounded whether a bound is among them
     * @param exact whether the eigenvalue is that of their block, and not just a limit on it
     */
    record FaultSection(
            PairCounts counts,
            NameList names,
            int size,
            String among,
            boolean bounded,
            boolean exact,
            boolean minimal,
            String eigenvalue,
            String change,
            PairListing entries) {}

    static ConflictSections of(PartialCorrelation known, ConflictException conflict, Map<Integer, String> files) {
        CorrelationGraph fault = conflict.entries().graph();
        List<Integer> pairs = IntStream.range(0, fault.pairCount()).boxed().toList();
        List<String> names = fault.variables();
        boolean bounded =
                pairs.stream().anyMatch(p -> conflict.isBound(names.get(fault.first(p)), names.get(fault.second(p))));
        HeatMap map = HeatMap.ofConflict(known, conflict.entries());
        PatternSection pattern = PatternSection.of(known.graph());
        if (bounded && pairs.size() == 1) {
            return new ConflictSections(conflict.getMessage(), null, map, pattern);
        }
        FaultSection section = new FaultSection(
                PairCounts.of(known.graph()),
                NameList.of(conflict.variables(), NAMED),
                pairs.size(),
                Numerals.count(fault.size(), "variable"),
                bounded,
                !bounded && PairCounts.of(fault).unknown() == 0,
                conflict.isMinimal(),
                Numerals.of(conflict.smallestEigenvalue()),
                Numerals.of(conflict.smallestChange()),
                entries(conflict, pairs, bounded, files));
        return new ConflictSections(null, section, map, pattern);
    }

    private static PairListing entries(
            ConflictException conflict, List<Integer> pairs, boolean bounded, Map<Integer, String> files) {
        CorrelationGraph fault = conflict.entries().graph();
        double[] values = conflict.entries().values();
        double[][] weights = bounded ? conflict.certificate() : new double[0][];
        int columns = files.isEmpty() ? 1 : 2;
        String[] titles = {bounded ? "Given, or bound" : "Given", "File"};
        Function<Integer, PairListing.ListedPair> row = p -> {
            String a = fault.variables().get(fault.first(p));
            String b = fault.variables().get(fault.second(p));
            String side = !conflict.isBound(a, b)
                    ? ""
                    : weights[fault.first(p)][fault.second(p)] > 0 ? "at most " : "at least ";
            String[] cells = {side + Numerals.of(values[p]), files.getOrDefault(p, "")};
            return PairListing.ListedPair.of(a, b, Arrays.copyOf(cells, columns));
        };
        return PairListing.of(pairs, row, Arrays.copyOf(titles, columns));
    }
}
