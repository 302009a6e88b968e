package org.corrfill.currency;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/**
 * The pairs that a calibration must supply, among the factors that a model has.
 *
 * <p>They are the paper's: (E,vE), and (A,vA), (X,vX), (E,A), (E,X) and (A,X) for each foreign currency. The factors of
 * one rate form a clique that takes the rate's place, and an asset hangs on its currency's, so the pattern is chordal.
 */
final class RequiredPairs {
    private RequiredPairs() {}

    static void forEach(Factors model, BiConsumer<Factor, Factor> action) {
        List<Factor> factors = model.asList();
        Map<String, List<Factor>> rates = new HashMap<>();
        for (Factor factor : factors) {
            if (factor.kind() == Factor.Kind.RATE && !factor.isVolatility()) {
                List<Factor> siblings = rates.computeIfAbsent(factor.currency(), code -> new ArrayList<>());
                siblings.forEach(sibling -> action.accept(sibling, factor));
                siblings.add(factor);
            }
        }
        for (Factor factor : factors) {
            if (factor.isVolatility()) {
                if (model.find(factor.underlying()) >= 0) {
                    action.accept(factor.underlying(), factor);
                }
                continue;
            }
            boolean isRate = factor.kind() == Factor.Kind.RATE;
            if (factor.isExchangeRate() || (isRate && !factor.currency().equals(model.domestic()))) {
                rates.getOrDefault(model.domestic(), List.of()).forEach(rate -> action.accept(rate, factor));
            }
            if (!isRate) {
                rates.getOrDefault(factor.currency(), List.of()).forEach(rate -> action.accept(rate, factor));
            }
        }
    }
}
