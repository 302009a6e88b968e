package org.corrfill.currency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;
import static org.corrfill.currency.Desk.CABLE;
import static org.corrfill.currency.Desk.EUR;
import static org.corrfill.currency.Desk.EURGBP;
import static org.corrfill.currency.Desk.EURUSD;
import static org.corrfill.currency.Desk.GBPEUR;
import static org.corrfill.currency.Desk.MODEL;
import static org.corrfill.currency.Desk.SPX;
import static org.corrfill.currency.Desk.USD;
import static org.corrfill.currency.Desk.USDEUR;
import static org.corrfill.currency.Desk.VOLATILITIES;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Random;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.corrfill.completion.Completion;
import org.corrfill.completion.Repair;
import org.corrfill.completion.Sampler;
import org.corrfill.graph.PartialCovariance;
import org.junit.jupiter.api.Test;

class ShippingTest {
    @Test
    void modelsAndVolatilitiesAreEqualWhateverTheOrderAndDirectionOfTheirQuotes() {
        CrossCurrencyModel requoted = MODEL.toBuilder()
                .leaveUnknown(EUR, EURUSD)
                .set(USDEUR, EUR, -0.1)
                .build();
        assertThat(requoted)
                .isEqualTo(MODEL)
                .hasSameHashCodeAs(MODEL)
                .isNotEqualTo(MODEL.with(EUR, EURUSD, -0.1))
                .isNotEqualTo(MODEL.with(SPX, EUR, 0));
        assertThat(FxVolatilities.builder().set(GBPEUR, 0.08).set(USDEUR, 0.1).build())
                .isEqualTo(VOLATILITIES)
                .hasSameHashCodeAs(VOLATILITIES)
                .isNotEqualTo(FxVolatilities.builder()
                        .set(GBPEUR, 0.1)
                        .set(USDEUR, 0.08)
                        .build());
    }

    @Test
    void everythingComesBackWithItsBitsAndItsQuotes() throws Exception {
        List<Object> sample = copy(sample());
        assertIntact(sample);
        assertThat(((CompletedModel) sample.get(2)).risk(Desk.derivatives()).get(USD, EURUSD))
                .isEqualTo(((Risk) sample.get(6)).get(USD, EURUSD));
    }

    /** The file holds what {@link #sample()} gave. Never write it again: a changed form gets another file. */
    @Test
    @SuppressWarnings("unchecked")
    void theStoredSampleStillOpensWithItsBits() throws Exception {
        try (ObjectInputStream in = new ObjectInputStream(getClass().getResourceAsStream("sample-1.ser"))) {
            assertIntact((List<Object>) in.readObject());
        }
    }

    @Test
    void exceptionsKeepTheirData() throws Exception {
        List<ThrowingCallable> failures = List.of(
                () -> MODEL.complete(ModelViews.none().withBounds(EURUSD, SPX, 0.9, 1)),
                () -> MODEL.toBuilder().set(EUR, USD, 0),
                () -> CrossCurrencyModel.builder("EUR").build(),
                () -> MODEL.get(CABLE, EUR),
                () -> FxVolatilities.builder()
                        .set(EURUSD, 0.1)
                        .set(EURGBP, 0.1)
                        .set(CABLE, 0.3)
                        .build()
                        .correlation(EURUSD, EURGBP));
        for (ThrowingCallable failure : failures) {
            Throwable thrown = catchThrowable(failure);
            assertThat(thrown.getClass().getPackageName()).isEqualTo("org.corrfill.currency");
            for (Method getter : thrown.getClass().getMethods()) {
                if (getter.getDeclaringClass().getName().startsWith("org.corrfill")
                        && getter.getParameterCount() == 0) {
                    assertThat(getter.invoke(copy(thrown)))
                            .as(getter.toString())
                            .isEqualTo(getter.invoke(thrown));
                }
            }
        }
    }

    /** Objects that use every part of the serial forms, and the numbers that they gave. */
    static List<Object> sample() {
        ModelViews views = ModelViews.none().withPrior(MODEL.complete()).withBounds(SPX, EURUSD, 0.1, 1);
        CompletedModel full = MODEL.with(USD, EURUSD, -0.95)
                .repair(Repair.nearest().withMinEigenvalue(0.01).withDigits(4), views);
        double x = Double.NaN;
        return List.of(
                MODEL,
                VOLATILITIES,
                full,
                full.toArray(),
                full.completion().sampler(),
                draw(full.completion().sampler()),
                full.risk(Desk.derivatives()),
                full.moves(),
                PartialCovariance.of(List.of("a", "b"), new double[][] {{4, 1}, {x, 1}}));
    }

    private static void assertIntact(List<Object> sample) {
        assertThat(((CrossCurrencyModel) sample.get(0)).correlations().toString())
                .isEqualTo(MODEL.correlations().toString());
        assertThat(sample).startsWith(MODEL, VOLATILITIES);
        CompletedModel full = (CompletedModel) sample.get(2);
        assertThat(full.toArray()).isDeepEqualTo((double[][]) sample.get(3));
        assertThat((double[]) sample.get(5))
                .containsExactly(draw((Sampler) sample.get(4)))
                .containsExactly(draw(full.completion().sampler()));
        assertThat(full.risk(Desk.derivatives()).get(USD, EURUSD))
                .isCloseTo(((Risk) sample.get(6)).get(USD, EURUSD), within(1e-7));
        assertThat(full.moves()).isNotEmpty().isEqualTo(sample.get(7));
        assertThat(full.completion().origin(MODEL.indexOf(SPX), MODEL.indexOf(USDEUR)))
                .isEqualTo(Completion.Origin.BOUND);
        assertThat(((PartialCovariance) sample.get(8)).scaledValues()).containsExactly(0.5);
    }

    private static double[] draw(Sampler sampler) {
        double[] draw = new Random(1).doubles(sampler.size(), -2, 2).toArray();
        sampler.correlate(draw);
        return draw;
    }

    private static byte[] bytes(Object value) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        }
        return bytes.toByteArray();
    }

    @SuppressWarnings("unchecked")
    private static <T> T copy(T value) throws Exception {
        return (T) new ObjectInputStream(new ByteArrayInputStream(bytes(value))).readObject();
    }
}
