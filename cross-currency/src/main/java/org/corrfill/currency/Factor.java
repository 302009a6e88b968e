package org.corrfill.currency;

import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One source of randomness in a model: an interest rate, an exchange rate, or the volatility of either.
 *
 * <pre>{@code
 * Factor usd = Factor.rate("USD");
 * Factor usdEurVol = Factor.exchangeRate("USD", "EUR").volatility();
 * }</pre>
 *
 * <p>A currency's code is one or more of the letters A to Z, in either case, and the digits. It need not be an ISO
 * code, and case matters. Factors that name the same thing are equal. Immutable and thread-safe.
 */
public final class Factor implements Serializable {
    private static final long serialVersionUID = 1L;

    /** What a factor drives. Later versions may add kinds. */
    public enum Kind {
        /** The interest rate of a currency. */
        RATE,
        /** The price of one currency in another. */
        EXCHANGE_RATE
    }

    private final Kind kind;
    private final String currency;
    /** The currency in which an exchange rate is quoted. For any other kind, the factor's own. */
    private final String quote;

    private final boolean volatility;
    private final String label;

    private Factor(Kind kind, String currency, String quote, boolean volatility, String label) {
        this.kind = kind;
        this.currency = currency;
        this.quote = quote;
        this.volatility = volatility;
        this.label = label;
    }

    /**
     * {@return the interest rate of a currency}
     *
     * @param currency its code, such as USD
     */
    public static Factor rate(String currency) {
        return new Factor(Kind.RATE, currency, currency, false, "IR:" + requireCode(currency));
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
        return new Factor(Kind.EXCHANGE_RATE, base, quote, false, "FX:" + base + "/" + quote);
    }

    /**
     * {@return the factor that drives this one's stochastic volatility}
     *
     * @throws IllegalStateException if this is a volatility already
     */
    public Factor volatility() {
        if (volatility) {
            throw new IllegalStateException(label + " is a volatility, and has none of its own.");
        }
        return new Factor(kind, currency, quote, true, label + ":vol");
    }

    /** {@return what this factor drives} A volatility has the kind of its rate. */
    public Kind kind() {
        return kind;
    }

    /** {@return the currency of an interest rate, or the one that an exchange rate prices} */
    public String currency() {
        return currency;
    }

    /** {@return whether this is the volatility of another factor} */
    public boolean isVolatility() {
        return volatility;
    }

    /** {@return the name of this factor's variable, such as IR:USD, FX:USD/EUR or FX:USD/EUR:vol} */
    public String label() {
        return label;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Factor that && label.equals(that.label);
    }

    @Override
    public int hashCode() {
        return label.hashCode();
    }

    @Override
    public String toString() {
        return label;
    }

    String quote() {
        return quote;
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
}
