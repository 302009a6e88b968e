package org.corrfill.currency;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;

/** Pairwise estimates whose variables are factors, quoted as their series were. */
record FactorEstimates(List<Factor> factors, PartialCorrelation entries) {
    FactorEstimates(PartialCorrelation entries) {
        this(entries.variables().stream().map(Factor::parse).toList(), entries);
    }

    /** Under a model's labels, and in its directions. Of two series for one factor, that with its label counts. */
    PartialCorrelation in(Factors model) {
        Set<String> taken = new HashSet<>(entries.variables());
        List<String> names = new ArrayList<>(entries.variables());
        boolean[] turned = new boolean[names.size()];
        for (int v = 0; v < turned.length; v++) {
            Factor own = factors.get(v);
            if (model.find(own) >= 0 && taken.add(model.resolve(own).label())) {
                names.set(v, model.resolve(own).label());
                turned[v] = model.isInverted(own);
            }
        }
        CorrelationGraph pairs = entries.graph();
        int[] first = IntStream.range(0, pairs.pairCount()).map(pairs::first).toArray();
        int[] second = IntStream.range(0, pairs.pairCount()).map(pairs::second).toArray();
        double[] values = entries.values();
        for (int p = 0; p < values.length; p++) {
            values[p] = turned[first[p]] == turned[second[p]] ? values[p] : 0 - values[p];
        }
        return PartialCorrelation.of(CorrelationGraph.of(names, first, second), values);
    }

    /** The series that a model does not use, and then its factors that have no estimated pair with another. */
    List<Factor> unmatched(CrossCurrencyModel model) {
        CorrelationGraph pairs = in(model.table()).graph();
        CorrelationGraph wanted = model.known().graph();
        List<String> names = pairs.variables();
        Set<String> estimated = new HashSet<>();
        for (int p = 0; p < pairs.pairCount(); p++) {
            List<String> ends = List.of(names.get(pairs.first(p)), names.get(pairs.second(p)));
            if (ends.stream().allMatch(wanted::contains)) {
                estimated.addAll(ends);
            }
        }
        return Stream.concat(
                        IntStream.range(0, names.size())
                                .filter(v -> !wanted.contains(names.get(v)))
                                .mapToObj(factors::get),
                        model.factors().stream().filter(factor -> !estimated.contains(factor.label())))
                .toList();
    }
}
