package org.corrfill.currency;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfill.completion.Estimate;
import org.corrfill.graph.CorrelationGraph;

/** Pairwise estimates whose variables are factors, quoted as their series were. */
record FactorEstimates(List<Factor> factors, Estimate estimate) {
    FactorEstimates(Estimate estimate) {
        this(estimate.correlations().variables().stream().map(Factor::parse).toList(), estimate);
    }

    /** Under a model's labels, and in its directions. Of two series for one factor, that with its label counts. */
    Estimate in(Factors model) {
        List<String> names = new ArrayList<>(estimate.correlations().variables());
        Set<String> taken = new HashSet<>(names);
        int[] signs = new int[names.size()];
        for (int v = 0; v < signs.length; v++) {
            Factor own = factors.get(v);
            boolean respelled =
                    model.find(own) >= 0 && taken.add(model.resolve(own).label());
            names.set(v, respelled ? model.resolve(own).label() : names.get(v));
            signs[v] = respelled && model.isInverted(own) ? -1 : 1;
        }
        return estimate.renamed(names, signs);
    }

    /** The series that a model does not use, and then its factors that have no estimated pair with another. */
    List<Factor> unmatched(CrossCurrencyModel model) {
        CorrelationGraph pairs = in(model.table()).correlations().graph();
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
