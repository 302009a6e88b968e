package org.corrfill.formats.ore;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The pairs that ORE's models need to be 0: within one rate, and between a commodity and another asset class. */
final class OreZeros {
    private final List<OreFactor> factors;
    private final List<Integer> commodities = new ArrayList<>();
    private final List<Integer> others = new ArrayList<>();
    private final Map<String, List<Integer>> rates = new HashMap<>();

    OreZeros(List<OreFactor> factors) {
        this.factors = factors;
        for (int v = 0; v < factors.size(); v++) {
            OreFactor factor = factors.get(v);
            (factor.type().equals("COM") ? commodities : others).add(v);
            if (factor.type().equals("IR")) {
                rates.computeIfAbsent(factor.process(), key -> new ArrayList<>())
                        .add(v);
            }
        }
    }

    long count() {
        return (long) commodities.size() * others.size()
                + rates.values().stream()
                        .mapToLong(rate -> rate.size() * (rate.size() - 1L) / 2)
                        .sum();
    }

    boolean has(int one, int other) {
        OreFactor a = factors.get(one);
        OreFactor b = factors.get(other);
        return a.type().equals("COM") != b.type().equals("COM")
                || (a.type().equals("IR") && a.process().equals(b.process()));
    }

    /** The later variables that one must be uncorrelated with, in order. */
    IntStream after(int variable) {
        OreFactor factor = factors.get(variable);
        Stream<Integer> partners = factor.type().equals("COM")
                ? others.stream()
                : Stream.concat(commodities.stream(), rates.getOrDefault(factor.process(), List.of()).stream());
        return partners.mapToInt(Integer::intValue)
                .filter(other -> other > variable)
                .sorted();
    }
}
