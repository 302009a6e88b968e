package org.corrfill.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.corrfill.formats.OreFiles.completed;
import static org.corrfill.formats.OreFiles.currencies;
import static org.corrfill.formats.OreFiles.list;
import static org.corrfill.formats.OreFiles.model;
import static org.corrfill.formats.OreFiles.pair;
import static org.corrfill.formats.OreFiles.read;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.corrfill.currency.CompletedModel;
import org.corrfill.currency.CrossCurrencyModel;
import org.corrfill.currency.Factor;
import org.corrfill.currency.FactorCorrelation;
import org.corrfill.currency.FxVolatilities;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelFilesTest {
    private static final Factor EUR = Factor.rate("EUR");
    private static final Factor USD = Factor.rate("USD");
    private static final Factor EURUSD = Factor.exchangeRate("EUR", "USD");
    private static final Factor SP5 = Factor.equity("SP5", "USD");
    private static final Factor OIL = Factor.commodity("Oil", "USD");
    private static final String TWO = currencies("EUR", "USD");
    private static final String EQUITY = list("Equities", "Equity", "SP5");

    @Test
    void everyKindOfOreFactorLoadsIntoAModelAndIsWrittenBack() {
        String file = model(
                TWO + list("Equities", "Equity", "SP5", "BRK/B", "A:B") + list("CreditNames", "CreditName", "Bank")
                        + """
                <InterestRateModels><HWModel key="USD"><PCALoadings><Loadings/><Loadings/></PCALoadings></HWModel>
                </InterestRateModels>
                <InflationIndices><InflationIndex>CPI</InflationIndex></InflationIndices>
                <InflationIndexModels><JarrowYildirim index="CPI"/></InflationIndexModels>
                <CreditStates><NumberOfFactors>2</NumberOfFactors></CreditStates>""",
                pair("IR:USD:1", "FX:EURUSD", "0.5"),
                pair("IR:USD:1", "INF:CPI:1", "0.25"),
                pair("INF:CPI:1", "INF:CPI:0", "0.5"),
                pair("INF:CPI", "CrState:1", "0.5"),
                pair("CrState:0", "CR:Bank", "0.75"),
                pair("CrState:0", "EQ:SP5", "0.5"));
        CorrelationTable table = read(file);
        CompletedModel full = CrossCurrencyModel.of("EUR", table.correlation()).complete();
        assertThat(full.model().factors()).hasSize(11);
        assertThat(full.get(EURUSD, Factor.inflation("CPI", "USD"))).isCloseTo(0.5 * 0.25 * 0.5, within(1e-15));
        assertThat(full.get(Factor.rate("USD", 1), Factor.parse("CrState:1"))).isCloseTo(0.0625, within(1e-15));
        assertThat(full.get(SP5, Factor.credit("Bank", "EUR"))).isCloseTo(0.375, within(1e-15));
        assertThat(written(file, full)).isEqualTo(new String(completed(file.getBytes(UTF_8)), UTF_8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"hw2f", "equity_example16", "inflation_jy", "inflation_example17", "credit_state"})
    void realFilesAreTheSameThroughAModel(String name) throws Exception {
        String data = System.getProperty("corrfill.data", "");
        assumeFalse(data.isEmpty());
        String file = Files.readString(Path.of(data, "ore", name + ".xml"));
        String domestic = file.substring(file.indexOf("<DomesticCcy>") + "<DomesticCcy>".length())
                .substring(0, 3);
        CompletedModel full =
                CrossCurrencyModel.of(domestic, read(file).correlation()).complete();
        assertThat(written(file, full)).isEqualTo(new String(completed(file.getBytes(UTF_8)), UTF_8));
    }

    @Test
    void eachElementGetsTheSignOfItsOwnDirection() {
        String file = model(TWO + EQUITY, pair("FX:EURUSD", "IR:USD", "0.9"), pair("IR:EUR", "IR:USD", "0.50"));
        assertThat(written(file, builder().add(SP5).set(SP5, USD, 0.5).build().complete()))
                .isEqualTo(model(
                        TWO + EQUITY,
                        pair("FX:EURUSD", "IR:USD", "0.25"),
                        pair("IR:EUR", "IR:USD", "0.50"),
                        pair("FX:USDEUR", "IR:EUR", "-0.125"),
                        pair("FX:USDEUR", "EQ:SP5", "-0.125"),
                        pair("IR:USD", "EQ:SP5", "0.5"),
                        pair("IR:EUR", "EQ:SP5", "0.25")));
    }

    @Test
    void aFileThatDeclaresNothingKeepsItsDirection() {
        String file = model("", pair("FX:EURUSD", "IR:USD", "0"), pair("IR:EUR", "IR:USD", "0"));
        assertThat(written(file, builder().build().complete()))
                .contains(pair("FX:EURUSD", "IR:USD", "0.25"), pair("FX:EURUSD", "IR:EUR", "0.125"));
    }

    @Test
    void factorsWithoutASlotAreNamedAndCanBeLeftOutOrDeclared() {
        CrossCurrencyModel plain = builder().add(SP5).set(SP5, USD, 0.5).build();
        CompletedModel full = plain.toBuilder()
                .add(EURUSD.volatility())
                .set(EURUSD, EURUSD.volatility(), 0.3)
                .build()
                .complete();
        ModelMismatchException refusal = refusal(model(TWO), full);
        assertThat(refusal.withoutSlot()).containsExactly(SP5, EURUSD.volatility());
        assertThat(refusal).hasMessageContainingAll("volatility: FX:USD/EUR:vol.", "for EQ:SP5/USD.", "writeShared");

        ByteArrayOutputStream out = new ByteArrayOutputStream();
        read(model(TWO)).ore().orElseThrow().writeShared(full, out);
        assertThat(load(out)).isEqualTo(builder().build());
        assertThat(written(model(TWO + EQUITY), plain.complete()))
                .contains(pair("IR:EUR", "EQ:SP5", "0.25").strip());
    }

    @Test
    void aFactorThatIsLeftOutStillLinksTheOthers() {
        Factor vol = USD.volatility();
        CompletedModel full = CrossCurrencyModel.emptyBuilder("USD")
                .add(vol, SP5)
                .set(USD, vol, 0.5)
                .set(vol, SP5, 0.5)
                .leaveUnknown(USD, SP5)
                .build()
                .complete();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        read(model(currencies("USD") + EQUITY)).ore().orElseThrow().writeShared(full, out);
        assertThat(out.toString(UTF_8))
                .contains(pair("IR:USD", "EQ:SP5", "0.25").strip());
    }

    @Test
    void theFactorsThatAModelLacksAreNamed() {
        CompletedModel full = builder().build().complete();
        assertThat(refusal(model(TWO + EQUITY), full).missing()).containsExactly("EQ:SP5");
        OreFile ore = read(model(TWO + EQUITY)).ore().orElseThrow();
        assertThatThrownBy(() -> ore.writeShared(full, new ByteArrayOutputStream()))
                .hasMessageContaining("lacks the file's EQ:SP5. Add them to the model, or remove them from the file.");
        assertThat(written(model(TWO), full))
                .contains(pair("IR:EUR", "IR:USD", "0.5").strip());
    }

    @Test
    void aModelInAnotherCurrencyFitsOnceItIsConverted() {
        String file = model(currencies("USD", "EUR"));
        CompletedModel full = builder().build().complete();
        assertThat(refusal(file, full)).hasMessageContainingAll("currency is EUR", "inDomestic(\"USD\"");
        FxVolatilities volatilities = FxVolatilities.builder().set(EURUSD, 0.1).build();
        assertThat(read(written(file, full.inDomestic("USD", volatilities)))
                        .correlation()
                        .get("FX:EURUSD", "IR:USD"))
                .hasValue(0.25);
    }

    @Test
    void theZerosThatOreNeedsAreRequiredOfAModel() {
        String file = model(TWO + list("Commodities", "Commodity", "Oil"));
        CrossCurrencyModel model = builder().add(OIL).set(OIL, USD, 0.5).build();
        ModelMismatchException refusal = refusal(file, model.complete());
        assertThat(refusal).hasMessageContainingAll("(IR:USD,COM:Oil/USD) = 0.5", "with(a, b, 0)");
        assertThat(refusal.notZero()).hasSize(3);
        for (FactorCorrelation entry : refusal.notZero()) {
            model = model.with(entry.a(), entry.b(), 0);
        }
        assertThat(read(written(file, model.complete())).values())
                .containsExactlyInAnyOrder(0.5, -0.25, -0.125, 0, 0, 0);
    }

    @Test
    void aPairThatTheFileGivesAnotherValueNeedNotBeZero() {
        String file = model("", pair("IR:USD", "COM:Oil", "0.1"));
        CompletedModel full = CrossCurrencyModel.emptyBuilder("USD")
                .add(USD, OIL)
                .set(USD, OIL, 0.5)
                .build()
                .complete();
        assertThat(written(file, full)).isEqualTo(file.replace("0.1", "0.5"));
    }

    @Test
    void twoAssetsOfOneNameCannotShareASlot() {
        Factor quanto = Factor.equity("SP5", "EUR");
        CompletedModel full = builder()
                .add(SP5, quanto)
                .set(SP5, USD, 0.5)
                .set(quanto, EUR, 0.5)
                .build()
                .complete();
        assertThat(refusal(model(TWO + EQUITY), full)).hasMessageContaining("could be EQ:SP5/USD or EQ:SP5/EUR");
    }

    @ParameterizedTest
    @EnumSource
    void aModelLoadsEqualFromItsTable(MatrixFormat format) {
        Factor awkward = Factor.equity("A, \"B\"/C", "USD");
        CrossCurrencyModel model = builder()
                .add(awkward, EURUSD.volatility(), OIL)
                .set(EURUSD, EURUSD.volatility(), -1.0 / 3)
                .set(awkward, USD, 1e-9)
                .leaveUnknown(OIL, USD)
                .build();
        ByteArrayOutputStream partial = new ByteArrayOutputStream();
        format.write(model.known(), partial);
        assertThat(load(partial)).isEqualTo(model);

        CompletedModel full = model.complete();
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        format.write(full.completion().variables(), full.toArray(), whole);
        assertThat(load(whole).factors()).isEqualTo(model.factors());
        assertThat(load(whole).complete().toArray()).isDeepEqualTo(full.toArray());
    }

    @ParameterizedTest
    @EnumSource
    void everySmallPatternLoadsEqualFromItsTable(MatrixFormat format) {
        Random random = new Random(3);
        double[] values = {0, 1, -1, 0.25};
        for (int n = 1; n <= 4; n++) {
            for (int pattern = 0; pattern < 1 << (n * (n - 1) / 2); pattern++) {
                PartialCorrelation.Builder known = PartialCorrelation.builder();
                for (int i = 0, bit = 1; i < n; i++) {
                    known.variable("EQ:" + (n - i));
                    for (int j = 0; j < i; j++, bit *= 2) {
                        if ((pattern & bit) != 0) {
                            known.set("EQ:" + (n - i), "EQ:" + (n - j), values[random.nextInt(values.length)]);
                        }
                    }
                }
                CrossCurrencyModel model = CrossCurrencyModel.of("EUR", known.build());
                ByteArrayOutputStream out = new ByteArrayOutputStream();
                format.write(model.known(), out);
                assertThat(load(out)).as("%d factors, pattern %d", n, pattern).isEqualTo(model);
            }
        }
    }

    @Test
    void unknownEntriesAreBlank() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        MatrixFormat.CSV.write(
                PartialCorrelation.builder().set("B", "A", 0.5).variable("C").build(), out);
        assertThat(out.toString(UTF_8)).isEqualTo(",B,A,C\nB,1,0.5,\nA,0.5,1,\nC,,,1\n");
    }

    /** Two rates, and the exchange rate as the market quotes it. */
    private static CrossCurrencyModel.Builder builder() {
        return CrossCurrencyModel.emptyBuilder("EUR")
                .add(EUR, USD, EURUSD)
                .set(EUR, USD, 0.5)
                .set(USD, EURUSD, 0.25)
                .set(EUR, EURUSD, 0.125);
    }

    private static CrossCurrencyModel load(ByteArrayOutputStream file) {
        return CrossCurrencyModel.of(
                "EUR",
                CorrelationTable.read(new ByteArrayInputStream(file.toByteArray()))
                        .correlation());
    }

    private static String written(String file, CompletedModel full) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        read(file).ore().orElseThrow().write(full, out);
        return out.toString(UTF_8);
    }

    private static ModelMismatchException refusal(String file, CompletedModel full) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        OreFile ore = read(file).ore().orElseThrow();
        ModelMismatchException refusal = catchThrowableOfType(ModelMismatchException.class, () -> ore.write(full, out));
        assertThat(refusal).isNotNull();
        assertThat(out.size()).isZero();
        return refusal;
    }
}
