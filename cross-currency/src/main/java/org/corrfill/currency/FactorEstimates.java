package org.corrfill.currency;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.corrfill.completion.Estimate;
import org.corrfill.completion.History;

/** Pairwise estimates whose variables are factors, quoted as their series were. */
record FactorEstimates(List<Factor> factors, Estimate estimate) {
    FactorEstimates(Estimate estimate) {
        this(estimate.correlations().variables().stream().map(Factor::parse).toList(), estimate);
    }

    /** Under a model's labels. Of two series for one factor, that with its label counts. */
    Estimate in(Factors model) {
        History history = renamed(model);
        return history.names().equals(estimate.history().names()) ? estimate : history.estimate();
    }

    /** An exchange rate keeps its name, since the history derives the model's own from it. */
    private History renamed(Factors model) {
        List<String> names = estimate.history().names();
        Set<String> taken = new HashSet<>(names);
        Map<String, String> labels = new HashMap<>();
        for (int v = 0; v < names.size(); v++) {
            Factor own = factors.get(v);
            if (!own.isExchangeRate()
                    && model.find(own) >= 0
                    && taken.add(model.resolve(own).label())) {
                labels.put(names.get(v), model.resolve(own).label());
            }
        }
        return estimate.history().renamed(name -> labels.getOrDefault(name, name));
    }
}
