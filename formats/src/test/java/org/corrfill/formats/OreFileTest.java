package org.corrfill.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.corrfill.formats.OreFiles.completed;
import static org.corrfill.formats.OreFiles.currencies;
import static org.corrfill.formats.OreFiles.list;
import static org.corrfill.formats.OreFiles.model;
import static org.corrfill.formats.OreFiles.pair;
import static org.corrfill.formats.OreFiles.read;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.corrfill.completion.Completion;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OreFileTest {
    private static final String EURO = "<DomesticCcy>EUR</DomesticCcy>";
    private static final String CHAIN = """
            <!-- é <Correlation factor1="EQ:A" factor2="EQ:B">0.9</Correlation> -->
            <CrossAssetModel note='a > b'>
            \t<Note><![CDATA[<!DOCTYPE x></InstantaneousCorrelations>]]></Note>
            \t<InstantaneousCorrelations>
            \t\t<Correlation factor1='EQ:S&amp;P' factor2='EQ:B'> .50 </Correlation>
            \t\t<Correlation factor2='EQ:Nestlé' factor1='EQ:B'><![CDATA[5e-1]]></Correlation> <!-- B -->\s
            %s\t</InstantaneousCorrelations>
            </CrossAssetModel>""";

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false,UTF-8", "UTF-8,true,UTF-8", "UTF-16LE,true,UTF-16", "UTF-16BE,true,UTF-16",
        "UTF-16LE,false,UTF-16", "ISO-8859-1,false,ISO-8859-1", "windows-1252,false,UTF-8", "UTF-8,false,UTF-16"
    })
    void everyOtherByteStays(String encoding, boolean mark, String declared) {
        String start = (mark ? "\uFEFF" : "") + "<?xml version='1.0' encoding='" + declared + "'?>\n";
        String added = "\t\t<Correlation factor1='EQ:S&amp;P' factor2='EQ:Nestlé'>0.25</Correlation>\n";
        for (String ending : List.of("\n", "\r\n", "\r")) {
            Charset charset = Charset.forName(encoding);
            byte[] before = (start + CHAIN.formatted("")).replace("\n", ending).getBytes(charset);
            byte[] after =
                    (start + CHAIN.formatted(added)).replace("\n", ending).getBytes(charset);
            assertThat(completed(before)).isEqualTo(after);
            assertThat(completed(after)).isEqualTo(after);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "''",
        "'|   <InstantaneousCorrelations/>'",
        "'|   <InstantaneousCorrelations></InstantaneousCorrelations>'",
        "'|   <InstantaneousCorrelations>|   </InstantaneousCorrelations>'"
    })
    void anEmptyOrAbsentListIsOpened(String list) {
        String file =
                "<CrossAssetModel>|   <Equities><Equity>A</Equity><Equity>B</Equity></Equities>%s|</CrossAssetModel>";
        String full = "|   <InstantaneousCorrelations>|      <Correlation factor1=\"EQ:A\" factor2=\"EQ:B\">0"
                + "</Correlation>|   </InstantaneousCorrelations>";
        assertThat(completed(file.formatted(list).replace('|', '\n').getBytes(UTF_8)))
                .asString(UTF_8)
                .isEqualTo(file.formatted(full).replace('|', '\n'));
    }

    @Test
    void theModelDeclaresFactorsThatNoElementNames() {
        CorrelationTable table = read(model(EURO + """
                <Currencies><Currency>EUR</Currency><Currency>USD</Currency></Currencies>
                <InterestRateModels>
                <HWModel key="default"><Volatility><InitialValue><Sigma><Row>1,0,0</Row><Row>0,1,1</Row></Sigma>
                </InitialValue></Volatility></HWModel>
                <HWModel key="USD-SOFR"><PCALoadings><Loadings>1</Loadings></PCALoadings></HWModel>
                </InterestRateModels>
                <InflationIndices><InflationIndex>A</InflationIndex><InflationIndex>B</InflationIndex>
                </InflationIndices>
                <InflationIndexModels><JarrowYildirim index="default"/><LGM index="B"/></InflationIndexModels>
                <CreditNames><CreditName>C</CreditName><CreditName>RED:1</CreditName></CreditNames>
                <Commodities><Commodity>Oil</Commodity><Commodity>Gas</Commodity></Commodities>
                <CreditStates><NumberOfFactors>1</NumberOfFactors></CreditStates>"""));
        assertThat(String.join(" ", table.graph().variables()))
                .isEqualTo("IR:EUR IR:EUR:1 IR:USD FX:USDEUR INF:A INF:A:1 INF:B CR:C COM:Oil COM:Gas CrState:0");
        assertThat(table.values()).hasSize(1 + 2 * 9).containsOnly(0);
        assertThat(table.correlation().get("INF:A", "INF:A:1")).isEmpty();
        assertThat(table.correlation().get("COM:Oil", "COM:Gas")).isEmpty();
        assertThat(String.join("\n", table.notes())).contains("CR:RED:1", "another class: 19.");
    }

    @Test
    void undeclaredFactorsChangeNothingButTheNotes() {
        String declarations = currencies("EUR", "USD") + list("Equities", "Equity", "A");
        String stray = pair("EQ:A", "FX:EURGBP", "0.123456")
                + pair("IR:EUR:1", "IR:USD", "0.9")
                + pair("IR:USD", "IR:EUR:1", "0.8")
                + pair("COM:Oil", "IR:EUR", "0.5");
        String kept = pair("IR:EUR", "IR:USD", "0.50") + pair("IR:USD", "EQ:A", "0.5");
        CorrelationTable table = read(model(declarations, stray, kept));
        assertThat(table.correlation())
                .isEqualTo(read(model(declarations, kept)).correlation());
        assertThat(table.rounding()).isEqualTo(0.005);
        assertThat(table.notes()).hasSize(2);
        assertThat(table.notes().get(0)).startsWith("Warning").endsWith(": FX:GBPEUR, IR:EUR:1, COM:Oil.");
        assertThat(List.of("FX:EURGBP", "FX:GBPEUR:0", "IR:EUR", "IR:JPY", "text"))
                .map(table.ore().orElseThrow()::ignores)
                .containsExactly(true, true, false, false, false);
        String without = new String(completed(model(declarations, kept).getBytes(UTF_8)), UTF_8);
        assertThat(completed(model(declarations, stray, kept).getBytes(UTF_8)))
                .asString(UTF_8)
                .isEqualTo(without.replace(kept, stray + kept));
    }

    @Test
    void aValueBeyondOneIsRefusedEvenWhereItWouldNotCount() {
        assertThatThrownBy(() -> read(model(currencies("EUR"), pair("IR:EUR", "IR:GBP", "1.50"))))
                .satisfies(Tables.coded(Code.OUT_OF_RANGE, 2))
                .satisfies(Tables.blaming("IR:EUR", "IR:GBP"))
                .hasMessageContaining("\"1.50\"");
        assertThatThrownBy(() -> read(model("", pair("EQ:A", "EQ:B", "2"), pair("EQ:B", "EQ:A", "0.5"))))
                .satisfies(Tables.coded(Code.OUT_OF_RANGE, 2))
                .satisfies(Tables.blaming("EQ:A", "EQ:B"));
    }

    @ParameterizedTest
    @CsvSource({"StatisticalWithRiskNeutralVolatility,3", "STATISTICALWITHRISKNEUTRALVOLATILITY,3", "None,2"})
    void theCalibrationTypeDecidesBetweenSigmaAndLoadings(String type, int factors) {
        String hullWhite = "<InterestRateModels><HWModel key='default'><CalibrationType>" + type
                + "</CalibrationType><Volatility><InitialValue>" + list("Sigma", "Row", "1", "1")
                + "</InitialValue></Volatility>" + list("PCALoadings", "Loadings", "1", "1", "1")
                + "</HWModel></InterestRateModels>";
        assertThat(read(model(currencies("EUR") + hullWhite)).graph().size()).isEqualTo(factors);
    }

    @Test
    void aRateHasOneIndexAtMost() {
        String three = pair("IR:EUR-EURIBOR-3M", "EQ:A", "0.5");
        String six = pair("IR:EUR-EURIBOR-6M", "EQ:B", "0.5");
        assertThatThrownBy(() -> read(model("", three, six)))
                .satisfies(Tables.coded(Code.NAME, 3))
                .hasMessageContainingAll("EURIBOR-3M", "EURIBOR-6M");
        assertThat(read(model("", three, pair("IR:EUR", "EQ:B", "0.5"))).graph().variables())
                .containsExactly("IR:EUR", "EQ:A", "EQ:B");
    }

    @Test
    void onlyTheFirstListOfTheFirstModelCounts() {
        String other = model("", pair("EQ:X", "EQ:Y", "text"));
        String second = "<InstantaneousCorrelations>" + pair("EQ:X", "EQ:Y", "0.1") + "</InstantaneousCorrelations>";
        String first = model("", pair("EQ:A", "EQ:B", "0.5")).replace("</Cross", second + "</Cross");
        CorrelationTable table = read("<ORE>" + other + "<Simulation><Old>" + other + "</Old>" + first + other
                + "</Simulation><Simulation>" + other + "</Simulation></ORE>");
        assertThat(table.graph().variables()).containsExactly("EQ:A", "EQ:B");
        assertThat(table.notes()).singleElement().asString().contains("only the first");
    }

    @Test
    void anIndexAttributeOverridesTheSuffixAndIsWhatIsWritten() {
        String file = model("", pair("IR:EUR:1", "EQ:A", "0.5"), pair("IR:EUR:1\" index1=\"0", "EQ:A", "0.25"));
        assertThat(read(file).correlation().get("IR:EUR", "EQ:A")).hasValue(0.25);
        assertThat(completed(file.getBytes(UTF_8)))
                .asString(UTF_8)
                .contains("<Correlation factor1=\"IR:EUR\" factor2=\"IR:EUR\" index1=\"1\" index2=\"0\">0<");
    }

    @Test
    void theLastDuplicateWinsButATrueNameBeatsAnInvertedOne() {
        CorrelationTable table = read(model(
                EURO,
                pair("FX:EURUSD", "IR:EUR", "0.1"),
                pair("IR:EUR", "FX:EURUSD", "0.2"),
                pair("FX:USDEUR", "IR:USD", "0.3"),
                pair("FX:EURUSD", "IR:USD", "0.4"),
                pair("FX:EURUSD", "FX:EURGBP", "0.5")));
        PartialCorrelation known = table.correlation();
        assertThat(known.get("FX:USDEUR", "IR:EUR")).hasValue(-0.2);
        assertThat(known.get("FX:USDEUR", "IR:USD")).hasValue(0.3);
        assertThat(known.get("FX:USDEUR", "FX:GBPEUR")).hasValue(0.5);
        assertThat(table.notes()).hasSize(2).allMatch(note -> note.contains("duplicate"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            IR:EURO     | 0.5         | NAME         | IR:EURO
            ir:USD      | 0.5         | NAME         | ir:USD
            EQ:         | 0.5         | NAME         | EQ:
            EQ:A:-1     | 0.5         | NAME         | EQ:A:-1
            FX:USD      | 0.5         | NAME         | FX:USD
            FX:USDEUR:1 | 0.5         | NAME         | FX:USDEUR:1
            IR:EUR:0    | 0.5         | NAME         | IR:EUR
            ''          | 0.5         | NAME         | factor2
            IR:USD      | ''          | NUMBER       | column IR:USD
            IR:USD      | 0,5         | NUMBER       | 0,5
            IR:USD      | NaN         | NUMBER       | NaN
            IR:USD      | 0.<!-- -->5 | NUMBER       | column IR:USD
            IR:USD      | 1.5         | OUT_OF_RANGE | 1.5
            IR:USD      | 0.5</a>     | DAMAGED      | Correlation
            IR:USD      | &x;         | DAMAGED      | "x"
            """)
    void aFaultNamesItsLine(String factor, String value, Code code, String named) {
        assertThatThrownBy(() ->
                        read("\n" + model("", pair("IR:EUR", factor, value))).correlation())
                .satisfies(Tables.coded(code, 3))
                .hasMessageContaining(named);
    }

    @Test
    void aBadDomesticCurrencyIsBlamedOnItsOwnLine() {
        String declarations = "\n<DomesticCcy>Euro</DomesticCcy>\n<Currencies><Currency>EUR</Currency></Currencies>";
        assertThatThrownBy(() -> read(model(declarations)))
                .satisfies(Tables.coded(Code.NAME, 2))
                .hasMessageContaining("\"Euro\"");
    }

    @Test
    void aDoctypeIsRefused(@TempDir Path folder) throws Exception {
        String local = Files.writeString(folder.resolve("value"), "0.5").toUri().toString();
        for (String doctype : List.of("", "SYSTEM '" + local + "'", "[<!ENTITY x SYSTEM '" + local + "'>]")) {
            String file = "<!DOCTYPE CrossAssetModel " + doctype + ">" + model("", pair("EQ:A", "EQ:B", "&x;"));
            assertThatThrownBy(() -> read(file))
                    .satisfies(Tables.coded(Code.FILE_TYPE, 1))
                    .hasMessageContaining("DOCTYPE");
        }
    }

    @Test
    void aLateByteThatIsNotUtf8DecidesTheEncodingOfTheWholeFile() {
        Charset windows = Charset.forName("windows-1252");
        String file = model("", pair("EQ:Ã©", "EQ:B", "0.5"), " ".repeat(100_000), pair("EQ:B", "EQ:é", "0.5"));
        assertThat(completed(file.getBytes(windows)))
                .asString(windows)
                .isEqualTo(file.replace("\n</Inst", pair("EQ:Ã©", "EQ:é", "0.25") + "\n</Inst"));
    }

    @Test
    void aStreamThatFailsIsNotBlamedOnTheXml() {
        InputStream start = new ByteArrayInputStream(("<CrossAssetModel>" + " ".repeat(100_000)).getBytes(UTF_8));
        InputStream failing = new InputStream() {
            @Override
            public int read() throws IOException {
                throw new IOException("Disk failed");
            }
        };
        assertThatThrownBy(() -> CorrelationTable.read(new SequenceInputStream(start, failing)))
                .isInstanceOf(UncheckedIOException.class)
                .hasRootCauseMessage("Disk failed");
    }

    @Test
    void aLabelInAngleBracketsIsStillCsv() {
        assertThat(read("<NA>,A,B\nA,1,0.5\nB,0.5,1\n").ore()).isEmpty();
    }

    @Test
    void aMutatedFileIsReadOrRefused() {
        Random random = new Random(5);
        int refused = 0;
        for (int trial = 0; trial < 2000; trial++) {
            StringBuilder file = new StringBuilder(CHAIN.formatted(""));
            int place = random.nextInt(file.length());
            file.replace(place, place + random.nextInt(3), "" + "<>/'\"&!-:] 1\n".charAt(random.nextInt(13)));
            try {
                byte[] once = completed(file.toString().getBytes(UTF_8));
                assertThat(completed(once)).isEqualTo(once);
            } catch (InvalidTableException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(500, 1900);
    }

    @ParameterizedTest
    @CsvSource({
        "hw2f,5,10",
        "equity_example16,11,11",
        "inflation_jy,7,21",
        "inflation_example17,5,6",
        "credit_state,10,15"
    })
    void realFilesReadBackAsTheirCompletion(String name, int factors, int known) throws Exception {
        String data = System.getProperty("corrfill.data", "");
        assumeFalse(data.isEmpty());
        Path file = Path.of(data, "ore", name + ".xml");
        PartialCorrelation given = CorrelationTable.read(file).correlation();
        assertThat(given.variables()).hasSize(factors);
        assertThat(given.values()).hasSize(known);
        byte[] once = completed(Files.readAllBytes(file));
        PartialCorrelation all =
                CorrelationTable.read(new ByteArrayInputStream(once)).correlation();
        assertThat(all.values()).hasSize(factors * (factors - 1) / 2);
        assertThat(Completion.of(all).toArray(given.variables()))
                .isDeepEqualTo(Completion.of(given).toArray());
        assertThat(completed(once)).isEqualTo(once);
    }
}
