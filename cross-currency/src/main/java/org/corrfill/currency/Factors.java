package org.corrfill.currency;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.corrfill.completion.ValidRange;

/** The factors of a model in order, and the row and sign that each way of naming one stands for. */
final class Factors {
    private final String domestic;
    private final Set<String> foreign = new LinkedHashSet<>();
    private final List<Factor> ordered = new ArrayList<>();
    private final Map<Factor, Integer> rows = new HashMap<>();

    /** The rows of the assets that have a currency, by their names without it. It is -1 where two share a name. */
    private final Map<Factor, Integer> assets = new HashMap<>();

    Factors(String domestic) {
        this.domestic = Factor.requireCode(domestic);
    }

    Factors(Factors other) {
        domestic = other.domestic;
        foreign.addAll(other.foreign);
        ordered.addAll(other.ordered);
        rows.putAll(other.rows);
        assets.putAll(other.assets);
    }

    String domestic() {
        return domestic;
    }

    List<String> foreign() {
        return List.copyOf(foreign);
    }

    Factor get(int row) {
        return ordered.get(row);
    }

    List<Factor> asList() {
        return List.copyOf(ordered);
    }

    /** Adds the paper's four factors for all of these currencies or for none. */
    void addForeign(List<String> codes) {
        Set<String> seen = new HashSet<>();
        List<Factor> factors = new ArrayList<>();
        for (String code : codes) {
            if (Factor.requireCode(code).equals(domestic)) {
                throw new IllegalArgumentException(code + " is the domestic currency, so it cannot be a foreign one.");
            }
            if (foreign.contains(code) || !seen.add(code)) {
                throw new IllegalArgumentException("The foreign currency " + code + " is named twice.");
            }
            factors.add(Factor.rate(code).volatility());
            factors.add(Factor.exchangeRate(code, domestic).volatility());
        }
        add(factors);
    }

    /** Adds all of these factors or none. A rate or an exchange rate brings its currency, and an asset needs one. */
    void add(List<Factor> factors) {
        Set<String> brought = new LinkedHashSet<>();
        for (Factor factor : factors) {
            if (isCross(factor)) {
                throw crossRate(factor);
            }
            if (factor.kind() == Factor.Kind.RATE || factor.kind() == Factor.Kind.EXCHANGE_RATE) {
                brought.add(held(factor).currency());
            }
        }
        for (Factor factor : factors) {
            if (!brought.contains(factor.currency())) {
                requireCurrency(factor, factor.currency());
            }
        }
        brought.remove(domestic);
        foreign.addAll(brought);
        for (Factor factor : factors) {
            append(held(factor).underlying());
            append(held(factor));
        }
    }

    /**
     * Adds exactly the factors of another model or of a table, each with its currency. The volatility of a cross rate
     * may be among them.
     */
    Factors adopt(List<Factor> factors) {
        for (Factor factor : factors) {
            if (isCross(factor) && !factor.isVolatility()) {
                throw new UnknownFactorException(
                        factor,
                        "it is a cross rate where " + domestic + " is domestic."
                                + " Name the currency that all the exchange rates share as the domestic one.");
            }
            append(held(factor));
        }
        Stream.concat(factors.stream().filter(factor -> !factor.isAsset()), factors.stream())
                .flatMap(factor -> Stream.of(factor.currency(), factor.quote()))
                .filter(code -> !code.isEmpty() && !code.equals(domestic))
                .forEach(foreign::add);
        return this;
    }

    /** The row of a factor or of its inverse, or -1. */
    int find(Factor factor) {
        Integer row = rows.get(held(factor));
        if (row != null || !factor.isAsset()) {
            return row == null ? -1 : row;
        }
        return factor.currency().isEmpty()
                ? assets.getOrDefault(factor, -1)
                : rows.getOrDefault(factor.withoutCurrency(), -1);
    }

    /** The row of a factor, or of its inverse. */
    int rowOf(Factor factor) {
        int row = find(factor);
        if (row >= 0) {
            return row;
        }
        if (assets.containsKey(factor)) {
            throw new UnknownFactorException(factor, "it has that asset in several currencies. Name one of them.");
        }
        requireCurrencies(factor);
        throw isCross(factor)
                ? crossRate(factor)
                : new UnknownFactorException(factor, "it was never added. Give it to the builder's add first.");
    }

    /** The row's own factor, in the model's direction. */
    Factor resolve(Factor factor) {
        return ordered.get(rowOf(factor));
    }

    /** Whether a factor moves against its row. A volatility never does. */
    boolean isInverted(Factor factor) {
        return factor.isExchangeRate() && factor.currency().equals(domestic);
    }

    /** Turns the correlation of two factors into that of their rows, or back. A flipped 0 stays a positive zero. */
    double orient(Factor a, Factor b, double correlation) {
        return isInverted(a) == isInverted(b) ? correlation : 0 - correlation;
    }

    /** The labels of the rows of two different factors. */
    List<String> labelsOf(Factor a, Factor b) {
        if (rowOf(a) == rowOf(b)) {
            throw new IllegalArgumentException(
                    "(" + a + "," + b + ") names one factor twice. Give two different ones.");
        }
        return List.of(resolve(a).label(), resolve(b).label());
    }

    /** Turns an interval for two factors into that for their rows, or back. */
    ValidRange orient(Factor a, Factor b, ValidRange range) {
        return isInverted(a) == isInverted(b) ? range : new ValidRange(0 - range.upper(), 0 - range.lower());
    }

    boolean isCross(Factor factor) {
        return factor.kind() == Factor.Kind.EXCHANGE_RATE
                && !factor.currency().equals(domestic)
                && !factor.quote().equals(domestic);
    }

    void requireCurrencies(Factor factor) {
        requireCurrency(factor, factor.currency());
        requireCurrency(factor, factor.quote());
    }

    /** The volatility of a cross rate has no domestic side, and is held in alphabetical order. */
    private Factor held(Factor factor) {
        if (factor.isVolatility() && isCross(factor)) {
            return factor.currency().compareTo(factor.quote()) > 0 ? factor.inverse() : factor;
        }
        return isInverted(factor.underlying()) ? factor.inverse() : factor;
    }

    private void append(Factor factor) {
        if (find(factor) < 0) {
            rows.put(factor, ordered.size());
            if (factor.isAsset() && !factor.currency().isEmpty()) {
                assets.merge(factor.withoutCurrency(), ordered.size(), (one, other) -> -1);
            }
            ordered.add(factor);
        }
    }

    private UnknownFactorException crossRate(Factor factor) {
        return new UnknownFactorException(
                factor,
                "a cross rate follows from the prices of " + factor.currency() + " and " + factor.quote() + " in "
                        + domestic + ". Use those, or set and read the cross rate through FxVolatilities.");
    }

    private void requireCurrency(Factor factor, String code) {
        if (!code.isEmpty() && !code.equals(domestic) && !foreign.contains(code)) {
            throw new UnknownFactorException(
                    factor,
                    code + " is not one of its currencies. Call foreign(\"" + code
                            + "\") first, or add that currency's rate or exchange rate.");
        }
    }
}
