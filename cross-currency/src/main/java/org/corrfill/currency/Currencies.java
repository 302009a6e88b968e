package org.corrfill.currency;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;

/** The currencies of a model, which fix its factors and the pairs that must be calibrated. */
final class Currencies {
    private final String domestic;
    private final Set<String> foreign = new LinkedHashSet<>();

    Currencies(String domestic) {
        this.domestic = Factor.requireCode(domestic);
    }

    Currencies(Currencies other) {
        domestic = other.domestic;
        foreign.addAll(other.foreign);
    }

    String domestic() {
        return domestic;
    }

    List<String> foreign() {
        return List.copyOf(foreign);
    }

    List<Factor> domesticFactors() {
        Factor rate = Factor.rate(domestic);
        return List.of(rate, rate.volatility());
    }

    /** Adds all of these currencies or none, and returns their factors in order. */
    List<Factor> add(List<String> codes) {
        Set<String> added = new LinkedHashSet<>();
        for (String code : codes) {
            if (Factor.requireCode(code).equals(domestic)) {
                throw new IllegalArgumentException(code + " is the domestic currency, so it cannot be a foreign one.");
            }
            if (foreign.contains(code) || !added.add(code)) {
                throw new IllegalArgumentException("The foreign currency " + code + " is named twice.");
            }
        }
        foreign.addAll(added);
        List<Factor> factors = new ArrayList<>();
        for (String code : added) {
            Factor rate = Factor.rate(code);
            Factor exchange = Factor.exchangeRate(code, domestic);
            factors.addAll(List.of(rate, rate.volatility(), exchange, exchange.volatility()));
        }
        return factors;
    }

    /** The paper's set: (E,vE), and (A,vA), (X,vX), (E,A), (E,X) and (A,X) for each foreign currency. */
    void forEachRequiredPair(BiConsumer<Factor, Factor> action) {
        Factor home = Factor.rate(domestic);
        action.accept(home, home.volatility());
        for (String code : foreign) {
            Factor rate = Factor.rate(code);
            Factor exchange = Factor.exchangeRate(code, domestic);
            action.accept(rate, rate.volatility());
            action.accept(exchange, exchange.volatility());
            action.accept(home, rate);
            action.accept(home, exchange);
            action.accept(rate, exchange);
        }
    }

    /** The variable of a factor, which must be one of the model's. */
    String variableOf(Factor factor) {
        requireCurrency(factor, factor.currency());
        if (factor.kind() == Factor.Kind.EXCHANGE_RATE && !factor.quote().equals(domestic)) {
            requireCurrency(factor, factor.quote());
            String advice = factor.currency().equals(domestic)
                    ? "Use " + Factor.exchangeRate(factor.quote(), domestic)
                            + ", and change the sign of the correlations of that rate itself."
                    : "A cross rate follows from two of those, and is no factor itself.";
            throw new UnknownFactorException(factor, "its exchange rates are prices in " + domestic + ". " + advice);
        }
        return factor.label();
    }

    private void requireCurrency(Factor factor, String code) {
        if (!code.equals(domestic) && !foreign.contains(code)) {
            throw new UnknownFactorException(
                    factor, code + " is not one of its currencies. Add it first, with foreign(\"" + code + "\").");
        }
    }
}
