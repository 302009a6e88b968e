package org.corrfill.currency;

import java.util.Random;
import java.util.stream.IntStream;

/** A model of three currencies that is not chordal, with its exchange rates quoted as the market does. */
final class Desk {
    static final Factor EUR = Factor.rate("EUR");
    static final Factor USD = Factor.rate("USD");
    static final Factor GBP = Factor.rate("GBP");
    static final Factor EURUSD = Factor.exchangeRate("EUR", "USD");
    static final Factor EURGBP = Factor.exchangeRate("EUR", "GBP");
    static final Factor USDEUR = Factor.exchangeRate("USD", "EUR");
    static final Factor GBPEUR = Factor.exchangeRate("GBP", "EUR");
    static final Factor CABLE = Factor.exchangeRate("GBP", "USD");
    static final Factor SPX = Factor.equity("SPX", "USD");

    static final CrossCurrencyModel MODEL = CrossCurrencyModel.emptyBuilder("EUR")
            .add(EUR, USD, GBP, EURUSD.volatility(), EURGBP.volatility(), SPX)
            .set(EUR, USD, 0.6)
            .set(EUR, EURUSD, 0.1)
            .set(USD, EURUSD, -0.25)
            .set(EUR, GBP, 0.7)
            .set(GBPEUR, EUR, -0.2)
            .set(GBP, EURGBP, -0.15)
            .set(EURUSD, EURUSD.volatility(), 0.4)
            .set(EURGBP, EURGBP.volatility(), 0.35)
            .set(USD, GBP, 0.6)
            .set(EURUSD, EURGBP, 0.35)
            .set(SPX, USD, 0.3)
            .build();

    static final FxVolatilities VOLATILITIES =
            FxVolatilities.builder().set(EURUSD, 0.1).set(EURGBP, 0.08).build();

    private Desk() {}

    /** Derivatives with respect to the whole matrix. */
    static double[][] derivatives() {
        Random random = new Random(1);
        return MODEL.factors().stream()
                .map(factor -> random.doubles(MODEL.factors().size(), -100, 100).toArray())
                .toArray(double[][]::new);
    }

    /** The price that has those derivatives. */
    static double price(CrossCurrencyModel model) {
        double[][] matrix = model.complete().toArray();
        double[][] weights = derivatives();
        return IntStream.range(0, matrix.length)
                .mapToDouble(i -> CrossRate.dot(matrix[i], weights[i]))
                .sum();
    }
}
