package org.corrfill.currency;

/** The five coefficients of one foreign currency, in the paper's notation, in a model whose E is the euro's rate. */
record Calibration(String code, double aVa, double xVx, double ea, double ex, double ax) {
    static final Factor E = Factor.rate("EUR");
    static final Factor VE = E.volatility();
    static final double E_VE = -0.31;
    static final Calibration USD = new Calibration("USD", -0.23, -0.41, 0.61, -0.13, 0.29);

    static CrossCurrencyModel.Builder builder(Calibration... currencies) {
        CrossCurrencyModel.Builder builder = CrossCurrencyModel.builder("EUR").set(E, VE, E_VE);
        for (Calibration c : currencies) {
            builder.foreign(c.code)
                    .set(c.a(), c.va(), c.aVa)
                    .set(c.x(), c.vx(), c.xVx)
                    .set(E, c.a(), c.ea)
                    .set(E, c.x(), c.ex)
                    .set(c.a(), c.x(), c.ax);
        }
        return builder;
    }

    Factor a() {
        return Factor.rate(code);
    }

    Factor va() {
        return a().volatility();
    }

    Factor x() {
        return Factor.exchangeRate(code, "EUR");
    }

    Factor vx() {
        return x().volatility();
    }
}
