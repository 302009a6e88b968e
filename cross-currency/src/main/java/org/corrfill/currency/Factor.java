package org.corrfill.currency;

import java.io.InvalidObjectException;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.corrfill.completion.History;
import org.jspecify.annotations.Nullable;

/**
 * One source of randomness in a model: an interest rate, an exchange rate, an asset, or the volatility of any of them.
 *
 * <pre>{@code
 * Factor usd = Factor.rate("USD");
 * Factor tenYears = Factor.rate("USD", "10Y");
 * Factor eurUsdVol = Factor.exchangeRate("EUR", "USD").volatility();
 * Factor spx = Factor.equity("SPX", "USD");
 * }</pre>
 *
 * <p>A currency's code is one or more of the letters A to Z, in either case, and the digits. It need not be an ISO
 * code, and case matters. Factors that name the same thing are equal, so the volatility of an exchange rate equals that
 * of its inverse. Immutable and thread-safe.
 */
public final class Factor implements Serializable {
    private static final long serialVersionUID = 1L;

    /** What a factor drives. Later versions may add kinds. */
    public enum Kind {
        /** The interest rate of a currency. */
        RATE,
        /** The price of one currency in another. */
        EXCHANGE_RATE,
        /** A share or an equity index. */
        EQUITY,
        /** An inflation index. */
        INFLATION,
        /** A credit spread or default intensity. */
        CREDIT,
        /** The price of a commodity. */
        COMMODITY
    }

    private final Kind kind;
    private final String currency;
    /** The currency in which an exchange rate is quoted. For any other kind, the factor's own. */
    private final String quote;
    /** The factor whose volatility this is. */
    private final @Nullable Factor underlying;

    private final String label;
    /** The label, but for the volatility of an exchange rate, whose currencies are here in alphabetical order. */
    private final String identity;

    private Factor(Kind kind, String currency, String quote, String label) {
        this.kind = kind;
        this.currency = currency;
        this.quote = quote;
        this.underlying = null;
        this.label = label;
        this.identity = label;
    }

    private Factor(Factor underlying) {
        this.kind = underlying.kind;
        this.currency = underlying.currency;
        this.quote = underlying.quote;
        this.underlying = underlying;
        this.label = underlying.label + ":vol";
        this.identity = currency.compareTo(quote) > 0 ? underlying.inverse().label + ":vol" : label;
    }

    /**
     * {@return the interest rate of a currency, or the first of its factors}
     *
     * @param currency its code, such as USD
     */
    public static Factor rate(String currency) {
        return rate(currency, 0);
    }

    /**
     * {@return one factor of an interest rate that has several}
     *
     * @param currency its code, such as USD
     * @param index the factor's number, where 0 gives {@link #rate(String)}
     */
    public static Factor rate(String currency, int index) {
        if (index < 0) {
            throw new IllegalArgumentException(
                    "The factors of the " + currency + " rate count from 0, so there is no factor " + index + ".");
        }
        return new Factor(
                Kind.RATE, currency, currency, "IR:" + requireCode(currency) + (index == 0 ? "" : ":" + index));
    }

    /**
     * {@return the interest rate of a currency at a named tenor} It is a factor of its own, beside any numbered ones.
     * The name alone counts, in upper case: 10y is 10Y, but 12M is not 1Y.
     *
     * @param currency its code, such as USD
     * @param tenor days, weeks, months or years, as in 1W, 18M, 10Y and 1Y6M; or ON, TN or SN
     */
    public static Factor rate(String currency, String tenor) {
        if (!Labels.TENOR
                .matcher(Objects.requireNonNull(tenor, "A rate's tenor is null."))
                .matches()) {
            throw new IllegalArgumentException(
                    "\"" + tenor + "\" is not a tenor. Write it as in ON, 1W, 3M, 10Y or 1Y6M.");
        }
        return new Factor(
                Kind.RATE, currency, currency, "IR:" + requireCode(currency) + ":" + tenor.toUpperCase(Locale.ROOT));
    }

    /**
     * {@return the price of one unit of {@code base} in {@code quote}} It rises when {@code base} strengthens, so the
     * market's EURUSD is {@code exchangeRate("EUR", "USD")}.
     *
     * @param base the currency that is priced
     * @param quote the currency of the price
     */
    public static Factor exchangeRate(String base, String quote) {
        if (requireCode(base).equals(requireCode(quote))) {
            throw new IllegalArgumentException("An exchange rate needs two currencies, but both are " + base + ".");
        }
        return new Factor(Kind.EXCHANGE_RATE, base, quote, "FX:" + base + "/" + quote);
    }

    /**
     * {@return a share or an equity index}
     *
     * @param name its name, such as SPX
     * @param currency the currency of its price
     */
    public static Factor equity(String name, String currency) {
        return asset(Kind.EQUITY, "EQ:", name, currency);
    }

    /**
     * {@return an inflation index}
     *
     * @param name its name, such as HICPXT
     * @param currency the currency whose prices it measures
     */
    public static Factor inflation(String name, String currency) {
        return asset(Kind.INFLATION, "INF:", name, currency);
    }

    /**
     * {@return a credit spread or default intensity}
     *
     * @param name the issuer or index, such as ITRAXX
     * @param currency the currency of its curve
     */
    public static Factor credit(String name, String currency) {
        return asset(Kind.CREDIT, "CR:", name, currency);
    }

    /**
     * {@return the price of a commodity}
     *
     * @param name its name, such as BRENT
     * @param currency the currency of its price
     */
    public static Factor commodity(String name, String currency) {
        return asset(Kind.COMMODITY, "COM:", name, currency);
    }

    /**
     * {@return the factor that a label names} It reads every {@link #label()}, and ORE's names such as FX:USDEUR and
     * IR:EUR:1. ORE's assets, such as EQ:SP5, name no currency. A model takes such a factor and the one with a currency
     * as the same.
     *
     * @param label such as FX:GBP/USD
     * @throws IllegalArgumentException if it names no factor
     */
    public static Factor parse(String label) {
        return Labels.parse(label);
    }

    /**
     * {@return a history of some factors under their labels}
     * Its estimate is for {@link ModelViews#withHistory}.
     *
     * @param factors as their series are quoted, so an exchange rate may have either direction
     * @param series as for {@link History#of}
     */
    public static History history(List<Factor> factors, double[][] series) {
        return History.of(factors.stream().map(Factor::label).toList(), series);
    }

    /**
     * {@return the factor that drives this one's stochastic volatility}
     *
     * @throws IllegalStateException if this is a volatility already
     */
    public Factor volatility() {
        if (isVolatility()) {
            throw new IllegalStateException(label + " is a volatility, and has none of its own.");
        }
        return new Factor(this);
    }

    /** {@return what this factor drives} A volatility has the kind of the factor that it belongs to. */
    public Kind kind() {
        return kind;
    }

    /**
     * {@return the currency of an interest rate or asset, or the one that an exchange rate prices} It is empty for an
     * asset that was {@linkplain #parse parsed} from ORE's name.
     */
    public String currency() {
        return currency;
    }

    /** {@return whether this is the volatility of another factor} */
    public boolean isVolatility() {
        return underlying != null;
    }

    /** {@return this factor as it was written, such as IR:USD, FX:USD/EUR:vol or EQ:SPX/USD} */
    public String label() {
        return label;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Factor that && identity.equals(that.identity);
    }

    @Override
    public int hashCode() {
        return identity.hashCode();
    }

    @Override
    public String toString() {
        return label;
    }

    String quote() {
        return quote;
    }

    /** The factor whose volatility this is, or else this one. */
    Factor underlying() {
        return underlying == null ? this : underlying;
    }

    boolean isExchangeRate() {
        return kind == Kind.EXCHANGE_RATE && !isVolatility();
    }

    Factor requireExchangeRate() {
        if (!isExchangeRate()) {
            throw new IllegalArgumentException(label + " is not an exchange rate. Use Factor.exchangeRate.");
        }
        return this;
    }

    /** An exchange rate or its volatility, named in the other direction. */
    Factor inverse() {
        Factor rate = exchangeRate(quote, currency);
        return isVolatility() ? rate.volatility() : rate;
    }

    /** An asset whose label names no currency. */
    static Factor bare(Kind kind, String label) {
        return new Factor(kind, "", "", label);
    }

    boolean isAsset() {
        return kind != Kind.RATE && kind != Kind.EXCHANGE_RATE;
    }

    /** An asset or its volatility, named without its currency. */
    Factor withoutCurrency() {
        if (underlying != null) {
            return underlying.withoutCurrency().volatility();
        }
        return currency.isEmpty() ? this : bare(kind, label.substring(0, label.lastIndexOf('/')));
    }

    /** Codes hold no punctuation, so no two factors have the same label. */
    static String requireCode(String code) {
        boolean valid =
                !Objects.requireNonNull(code, "A currency's code is null.").isEmpty();
        for (int i = 0; i < code.length(); i++) {
            valid &= code.charAt(i) < 128 && Character.isLetterOrDigit(code.charAt(i));
        }
        if (!valid) {
            throw new IllegalArgumentException(
                    "\"" + code + "\" is not a currency's code. Use letters and digits only, such as USD.");
        }
        return code;
    }

    /** The name may hold any punctuation, because the label's last slash is always the one before the currency. */
    static Factor asset(Kind kind, String prefix, String name, String currency) {
        if (Objects.requireNonNull(name, "An asset's name is null.").isEmpty() || !name.equals(name.strip())) {
            throw new IllegalArgumentException(
                    "\"" + name + "\" is not an asset's name. Give some text with no space around it, such as SPX.");
        }
        return new Factor(kind, currency, currency, prefix + name + "/" + requireCode(currency));
    }

    private Object readResolve() throws InvalidObjectException {
        try {
            return parse(label);
        } catch (RuntimeException e) {
            throw new InvalidObjectException("This factor is damaged: " + e.getMessage());
        }
    }
}
