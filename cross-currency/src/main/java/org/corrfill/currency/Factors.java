package org.corrfill.currency;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The factors of a model in order, and the row and sign that each way of naming one stands for. */
final class Factors {
    private final String domestic;
    private final Set<String> foreign = new LinkedHashSet<>();
    private final List<Factor> ordered = new ArrayList<>();
    private final Map<Factor, Integer> rows = new HashMap<>();

    Factors(String domestic) {
        this.domestic = Factor.requireCode(domestic);
    }

    Factors(Factors other) {
        domestic = other.domestic;
        foreign.addAll(other.foreign);
        ordered.addAll(other.ordered);
        rows.putAll(other.rows);
    }

    String domestic() {
        return domestic;
    }

    List<String> foreign() {
        return List.copyOf(foreign);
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

    /** The row of a factor, or of its inverse. */
    int rowOf(Factor factor) {
        Integer row = rows.get(held(factor));
        if (row != null) {
            return row;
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

    boolean isCross(Factor factor) {
        return factor.kind() == Factor.Kind.EXCHANGE_RATE
                && !factor.currency().equals(domestic)
                && !factor.quote().equals(domestic);
    }

    void requireCurrencies(Factor factor) {
        requireCurrency(factor, factor.currency());
        requireCurrency(factor, factor.quote());
    }

    private Factor held(Factor factor) {
        return isInverted(factor.underlying()) ? factor.inverse() : factor;
    }

    private void append(Factor factor) {
        if (rows.putIfAbsent(factor, ordered.size()) == null) {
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
        if (!code.equals(domestic) && !foreign.contains(code)) {
            throw new UnknownFactorException(
                    factor,
                    code + " is not one of its currencies. Call foreign(\"" + code
                            + "\") first, or add that currency's rate or exchange rate.");
        }
    }
}
