package org.corrfill.currency;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.corrfill.currency.DisagreementException.Disagreement;
import org.corrfill.graph.PartialCorrelation;

/** The correlations given between a model's factors, as they were written, and the pairs left unknown on purpose. */
final class Calibrated {
    private static final String SIGNS = "Inverting an exchange rate flips the sign; inverting its volatility does not.";

    private final Factors factors;
    private final Map<Long, FactorCorrelation> given = new LinkedHashMap<>();
    private final Set<Long> waived = new HashSet<>();

    Calibrated(Factors factors) {
        this.factors = factors;
    }

    /** Sets all of these or none. */
    void set(List<FactorCorrelation> entries) {
        set(entries, "Keep one value for a pair. " + SIGNS);
    }

    /** As {@link #set(List)}, for the entries of several models. */
    void merge(List<FactorCorrelation> entries) {
        set(entries, "Make the models agree, or drop one value with toBuilder().leaveUnknown(a, b). " + SIGNS);
    }

    void leaveUnknown(Factor a, Factor b) {
        if (factors.rowOf(a) == factors.rowOf(b)) {
            throw new IllegalArgumentException(
                    "(" + a + "," + b + ") cannot be unknown, as both name one factor. Give two different ones.");
        }
        given.remove(key(a, b));
        waived.add(key(a, b));
    }

    /** The required pairs that were neither set nor waived. */
    List<List<Factor>> missing() {
        List<List<Factor>> missing = new ArrayList<>();
        RequiredPairs.forEach(factors, (a, b) -> {
            long key = key(a, b);
            if (!given.containsKey(key) && !waived.contains(key)) {
                missing.add(List.of(a, b));
            }
        });
        return missing;
    }

    void waiveMissing() {
        missing().forEach(pair -> leaveUnknown(pair.get(0), pair.get(1)));
    }

    Quotes quotes() {
        PartialCorrelation.Builder known = PartialCorrelation.builder();
        factors.asList().forEach(factor -> known.variable(factor.label()));
        for (FactorCorrelation entry : given.values()) {
            known.set(
                    factors.resolve(entry.a()).label(),
                    factors.resolve(entry.b()).label(),
                    betweenRows(entry));
        }
        return Quotes.of(new Factors(factors), known.build(), given.values());
    }

    private void set(List<FactorCorrelation> entries, String advice) {
        Map<Long, FactorCorrelation> added = new LinkedHashMap<>();
        List<Disagreement> disagreements = new ArrayList<>();
        for (FactorCorrelation entry : entries) {
            requirePossible(entry);
            if (factors.rowOf(entry.a()) != factors.rowOf(entry.b())) {
                long key = key(entry.a(), entry.b());
                FactorCorrelation earlier = given.containsKey(key) ? given.get(key) : added.putIfAbsent(key, entry);
                if (earlier != null && betweenRows(earlier) != betweenRows(entry)) {
                    disagreements.add(new Disagreement(earlier, entry));
                }
            }
        }
        if (!disagreements.isEmpty()) {
            throw new DisagreementException(disagreements, advice);
        }
        given.putAll(added);
    }

    void requirePossible(FactorCorrelation entry) {
        Factor a = entry.a();
        Factor b = entry.b();
        if (!(Math.abs(entry.value()) <= 1) || a.label().equals(b.label())) {
            // The graph model refuses these with its own exception, and here does so before any sign is flipped.
            PartialCorrelation.builder().set(a.label(), b.label(), entry.value());
        }
        if (factors.rowOf(a) == factors.rowOf(b) && betweenRows(entry) != 1) {
            throw new DisagreementException(
                    List.of(new Disagreement(new FactorCorrelation(a, b, factors.orient(a, b, 1)), entry)),
                    "The first always holds, as both name one factor. Leave this pair out.");
        }
    }

    private double betweenRows(FactorCorrelation entry) {
        return factors.orient(entry.a(), entry.b(), entry.value());
    }

    /** The pair's place in a packed triangle. */
    private long key(Factor a, Factor b) {
        int first = factors.rowOf(a);
        int second = factors.rowOf(b);
        long high = Math.max(first, second);
        return high * (high + 1) / 2 + Math.min(first, second);
    }
}
