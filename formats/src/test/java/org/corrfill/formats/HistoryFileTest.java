package org.corrfill.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.corrfill.formats.InvalidTableException.Code;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HistoryFileTest {
    private static final double[][] PRICES = {{1.5, 2.5}, {Double.NaN, 1234.5}};
    private static final List<String> DATES = List.of("2025-01-10", "2025-01-13");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Date,A,B,|2025-01-13,2.5,1234.5,|2025-01-10,1.5,N/A,",
                "observation_date,A,B|2025-01-10,1.5,.|2025-01-11,.,.|2025-01-13,2.5,1234.5",
                "Prices|As of,2025-02-01|Date,A,B|,USD,USD|1/10/2025,1.5,|1/13/2025,2.5,\"1,234.5\"|Source: desk",
                "Datum;A;B|10.01.2025;1,5;#N/A|13.01.2025;2,5;1.234,5",
                ",Date,A,B|0,2025-01-10,1.5,|1,2025-01-13,2.5,1234.5",
                ",A,B|2025-01-10 00:00:00+09:00,1.5,|2025-01-13 16:00:00-05:00,2.5,1234.5",
                "A,B|2025-01-10,1.5,NA|2025-01-13,2.5,1234.5",
                "A,B,Remark,Date|1.5,,late,10-Jan-25|2.5,1234.5,,13-Jan-25",
                "Date,A,B|\"Jan 10, 2025\",1.5,|\"Monday, January 13, 2025\",2.5,1234.5",
                "date,A,B|20250110,1.5,|20250113,2.5,1234.5",
                "Date,A,B|45667,1.5,|45670,2.5,1234.5",
                "Date,Ticker,Close|2025-01-10,A,1.5|2025-01-13,A,2.5|2025-01-13,B,1234.5",
                "Ticker,Close,Date|A,1.5,2025-01-10|A,2.5,2025-01-13|B,1234.5,2025-01-13",
                "Symbol,Date,Open,Close,Adj Close|A,2025-01-10,9,9,1.5|A,2025-01-13,9,9,2.5|B,2025-01-13,9,9,1234.5",
                "Price,Close,Close,Volume,Volume|Ticker,A,B,A,B|Date,,,,|2025-01-10,1.5,,7,|2025-01-13,2.5,1234.5,7,7",
                "Ticker,A,A,B,B|Price,Open,Close,Open,Close|Date,,,,|2025-01-10,9,1.5,,|2025-01-13,9,2.5,9,1234.5",
                "Price,Close,,Volume,|Ticker,A,B,A,B|Date,,,,|2025-01-10,1.5,,7,|2025-01-13,2.5,1234.5,7,7",
                "Ticker,A,,B,|Price,Open,Close,Open,Close|Date,,,,|2025-01-10,9,1.5,,|2025-01-13,9,2.5,9,1234.5",
                "timestamp,A,B|1736778600,2.5,1234.5|1736519400,1.5,",
                "time,A,B|1736467200000,1.5,|1736726400000,2.5,1234.5",
                ",A,B|2025-01-10/2025-01-12,1.5,|2025-01-13/2025-01-19,2.5,1234.5",
                ",A,B|Dates,PX_LAST,PX_LAST|2025-01-10,1.5,|2025-01-13,2.5,1234.5",
                "A,,,B,|Date,PX_LAST,,Date,PX_LAST|1/10/2025,1.5,,1/13/2025,1234.5|1/13/2025,2.5,,,",
                "Start,1/1/2025|End,2/1/2025|,A,B|Dates,PX_LAST,PX_LAST|1/10/2025,1.5,#N/A N/A|1/13/2025,2.5,1234.5",
                "Text,One,Two|Unit:,%,%|Time Period,A,B|2025-01-10,1.5,ND|2025-01-13,2.5,1234.5",
                "Date,A,B|2025-01-10,$1.50,|2025-01-13,$2.50,\"US$1,234.50\"",
                "Date;A;B|10 janv. 2025;1,5 €;-|13 janv. 2025;2,5 €;1 234,5 €",
                "日期,A,B|2025年1月10日,1.5,|2025年1月13日,2.5,1234.5",
                "Date,A.Open,A.Close,B.Open,B.Close|2025-01-10,9,1.5,,|2025-01-13,9,2.5,9,1234.5",
                "Date,Time,A,B|2025.01.10,00:00,1.5,|2025.01.13,00:00,2.5,1234.5",
                "Date,A,B|2025-01-10,1.5,|Date,A,B|2025-01-13,2.5,1234.5|2025-01-13,2.5,1234.5|Mean,2,1234.5",
                "Date,A,B|2025-01-10,1.5,|2025-01-13,2.5,1234.5|Date,C,D|2025-01-14,7,7",
                "Unit,Day,Kind,Kurs|EUR,2025-01-10,A,1.5|EUR,2025-01-13,A,2.5|EUR,2025-01-13,B,1234.5"
            })
    void everyFormGivesTheSameSeries(String text) {
        HistoryFile file = read("f.csv", text);
        assertThat(file.names()).containsExactly("A", "B");
        assertThat(file.dates()).isEqualTo(DATES);
        assertThat(file.series()).isEqualTo(PRICES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"A,B|1.5,|2.5,1234.5", ",A,B|0,1.5,|1,2.5,1234.5", "Day,A,B|1,1.5,NA|2,2.5,1234.5"})
    void rowsWithoutDatesKeepTheirOrderAndRowNumbersAreNoSeries(String text) {
        assertThat(read("f.csv", text).series()).isEqualTo(PRICES);
    }

    @Test
    void yearOfTwoDigitsStandsWhereItPutsTheRowsInOrder() {
        List<String> dates = List.of("2025-01-30", "2025-01-31", "2025-02-03");
        assertThat(read("f.csv", "Date,A|30.01.25,1|31.01.25,2|03.02.25,3").dates())
                .isEqualTo(dates);
        assertThat(read("f.csv", "Date,A|03/02/25,3|31/01/25,2|30/01/25,1").dates())
                .isEqualTo(dates);
    }

    @Test
    void monthsMayNameSeries() {
        assertThat(read("f.csv", "Date,Mar 2026,Jun 2026|2025-01-10,1.5,|2025-01-13,2.5,1234.5")
                        .series())
                .isEqualTo(PRICES);
    }

    @Test
    void workbookOfOneSeriesIsReadBesideASheetOfNotes() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            book.newWorksheet("README").value(0, 0, "Daily prices");
            Worksheet sheet = book.newWorksheet("Prices");
            sheet.value(0, 0, "Date");
            sheet.value(0, 1, "A");
            for (int r = 0; r < 2; r++) {
                sheet.value(r + 1, 0, LocalDate.parse(DATES.get(r)));
                sheet.style(r + 1, 0).format("dd/mm/yyyy").set();
                sheet.value(r + 1, 1, PRICES[0][r]);
            }
        }
        HistoryFile file = read("f.xlsx", bytes.toByteArray());
        assertThat(file.dates()).isEqualTo(DATES);
        assertThat(file.series()[0]).isEqualTo(PRICES[0]);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', textBlock = """
            Date,A|01/02/2025,1|01/03/2025,2                             > DATE         > 2 > 2025-02-01 or 2025-01-02
            Date,2025-01-10,2025-01-13|A,1.5,2.5|B,2,3                   > LAYOUT       > 1 > dates
            Date,A|13/01/2025,1|01/14/2025,2                             > DATE         > 3 > 01/14/2025
            Date,A|2025-02-28,1|2025-02-30,2                             > DATE         > 3 > 2025-02-30
            Date,A|2025-01-1O,1|2025-01-13,2|2025-01-14,2                > DATE         > 2 > 2025-01-1O
            Date,A|2025-01-10,1|2025-01-10,2                             > DISAGREEMENT > 3 > Line 3: A
            Date,Name,Value|2025-01-10,A,1|2025-01-10,B,1|2025-01-10,A,2 > DISAGREEMENT > 4 > Line 4: A
            Date,Name,Bid,Ask|2025-01-10,A,1,2|2025-01-10,B,1,2          > AMBIGUOUS    > 0 > withColumn
            Date,A|2025-01-10,1|2025-01-13,2|Total,3|2025-01-14,2        > DATE         > 4 > Total
            Date,A,B|2025-01-10,1,2|,3,4|2025-01-14,2,2                  > DATE         > 3 > with "3"
            Date,A|19.022001,1.5|16.022001,2.5                           > DATE         > 2 > column 1
            Date,A,B|2025-01-10,1,2|2025-01-13,1,2|2025-01-14,1.O5,2     > NUMBER       > 4 > row 2025-01-14, column A
            Date,A,B|2025-01-10,1,234.5,2|2025-01-13,1,2                 > LAYOUT       > 2 > names
            Date,A,A|2025-01-10,1,2|2025-01-13,1,2                       > NAME         > 1 > called "A"
            2025-01-10,1,2|2025-01-13,1,2                                > NAME         > 1 > no names
            """)
    void doubtfulFilesAreRefusedWithThePlace(String text, Code code, long line, String place) {
        assertThatThrownBy(() -> read("f.csv", text))
                .satisfies(Tables.coded(code, line))
                .hasMessageContaining(place);
    }

    /** The header comes again on each page, and the last one starts another table. */
    @Test
    void everyCellOfALargeTableKeepsItsPlace() {
        double[][] series = new double[90][1100];
        String names = IntStream.range(0, series.length).mapToObj(s -> ",S" + s).collect(Collectors.joining());
        StringBuilder text = new StringBuilder();
        for (int d = 0; d < series[0].length; d++) {
            text.append(d % 500 == 0 ? "|Date" + names + "|" : "|").append(LocalDate.ofEpochDay(d));
            for (int s = 0; s < series.length; s++) {
                series[s][d] = d < 10 * s ? Double.NaN : s + d / 8.0;
                text.append(d < 10 * s ? "," : "," + series[s][d]);
            }
        }

        assertThat(read("f.csv", text + "|Date,Other|1980-01-01,1").series()).isEqualTo(series);
    }

    @Test
    void seriesThatStartsWithWordsIsNotDropped() {
        String days = IntStream.range(0, 500)
                .mapToObj(d -> LocalDate.ofEpochDay(d) + ",1,2," + (d < 499 ? "ND" : "3"))
                .collect(Collectors.joining("|"));

        HistoryFile file = read("f.csv", "Date,A,B,C|" + days);

        assertThat(file.series()[2]).endsWith(3);
        assertThat(file.notes()).containsExactly("\"ND\" is taken as a gap.");
    }

    @ParameterizedTest
    @CsvSource({
        "1/15/62|1/16/99|1/17/01, 1962-01-15|1999-01-16|2001-01-17",
        "Nov-99|Dec-99|Jan-00, 1999-11-01|1999-12-01|2000-01-01",
        "01/11/25|01/12/25|01/01/26, 2025-11-01|2025-12-01|2026-01-01",
        "2024Q4|2025-Q1|Q2 2025, 2024-10-01|2025-01-01|2025-04-01",
        "2025-01-12T15:00:00Z|2025-01-13T15:00:00Z|2025-01-16T15:00:00Z, 2025-01-13|2025-01-14|2025-01-17",
        "2025-01-09T22:00:00Z|2025-01-10T22:00:00Z|2025-01-13T22:00:00Z, 2025-01-09|2025-01-10|2025-01-13",
        "1/13/2025 9:30 AM|1/13/2025 1:30 PM, 2025-01-13T09:30|2025-01-13T13:30"
    })
    void datesAreReadAsTheirColumnShows(String written, String meant) {
        assertThat(read("f.csv", "Date,A|" + written.replace("|", ",1|") + ",1").dates())
                .containsExactly(meant.split("\\|"));
    }

    /** Each open is the last close. A curve whose tenors enclose each other is no instrument. */
    @ParameterizedTest
    @ValueSource(strings = {"", "Datum,Schluss,Start,Hoch,Tief,Umsatz|"})
    void theNumbersTellAnInstrumentsCloseInAnyLanguageOrNone(String header) {
        Random random = new Random(1);
        double[] closes = new double[40];
        Arrays.setAll(closes, d -> d == 0 ? 100 : closes[d - 1] + random.nextInt(-9, 10) + 0.5);
        StringJoiner bars = new StringJoiner("|", header, "");
        StringJoiner curve = new StringJoiner("|", "Date,2Y,3Y,4Y,5Y|", "");
        for (int d = closes.length - 1; d > 0; d--) {
            double x = closes[d];
            double open = closes[d - 1];
            LocalDate day = LocalDate.ofEpochDay(20_000 + d);
            bars.add(day + "," + x + "," + open + "," + (Math.max(x, open) + 1) + "," + (Math.min(x, open) - 1) + ","
                    + d * d);
            curve.add(day + "," + x + "," + (x + 1) + "," + (x + 2) + "," + (x + 3));
        }

        HistoryFile file = read("DAX.csv", bars.toString());

        assertThat(file.names()).containsExactly("DAX");
        assertThat(file.series()[0]).containsExactly(Arrays.copyOfRange(closes, 1, closes.length));
        assertThat(read("f.csv", curve.toString()).names()).hasSize(4);
    }

    /** Among so many tenors, some lie between two others on most days of a quarter and keep changing places. */
    @Test
    void aDenseCurveIsNoInstrument() {
        Random random = new Random(1);
        List<String> tenors =
                IntStream.rangeClosed(1, 30).mapToObj(y -> y + "Y").toList();
        for (int trial = 0; trial < 10; trial++) {
            StringBuilder text = new StringBuilder("Date," + String.join(",", tenors));
            double level = 400;
            double slope = 0;
            for (int d = 0; d < 63; d++) {
                level += 5 * random.nextGaussian();
                slope += 0.1 * random.nextGaussian();
                text.append('|').append(LocalDate.ofEpochDay(d));
                for (int y = 0; y < tenors.size(); y++) {
                    text.append(',').append(Math.round(level + slope * y + random.nextGaussian()) / 100.0);
                }
            }

            assertThat(read("f.csv", text.toString()).names()).isEqualTo(tenors);
        }
    }

    @Test
    void filesWithOneTitleAndOtherValuesAreOneInstrumentEach() {
        HistoryFile both = HistoryFile.join(List.of(
                read("A.csv", "Datum,Kurs|2025-01-10,1|2025-01-13,2"),
                read("B.csv", "Datum,Kurs|2025-01-10,5|2025-01-13,6")));

        assertThat(both.names()).containsExactly("A", "B");
        assertThat(both.series()).isDeepEqualTo(new double[][] {{1, 2}, {5, 6}});
    }

    @Test
    void filesOfOneInstrumentAreNamedAfterTheFile() {
        HistoryFile both = HistoryFile.join(List.of(
                read("x/A.csv", "Date,Open,Close,Adj Close,Volume|2025-01-10,9,9,1.5,0|2025-01-13,9,9,2.5,0"),
                read("B.csv", "Date,Close|2025-01-13,1234.5")));
        assertThat(both.names()).containsExactly("A", "B");
        assertThat(both.series()).isEqualTo(PRICES);
    }

    @Test
    void oneNameInTwoFilesIsOneSeriesUnlessTheyDisagree() {
        HistoryFile early = read("early.csv", "Date,A|2025-01-10,1.5");
        HistoryFile both = HistoryFile.join(List.of(early, read("late.csv", "Date,A,B|2025-01-13,2.5,1234.5")));
        assertThat(both.series()).isEqualTo(PRICES);
        assertThat(both.notes()).singleElement().asString().contains("late.csv continues A of early.csv");
        assertThatThrownBy(() -> HistoryFile.join(List.of(early, read("other.csv", "Date,A|2025-01-10,7"))))
                .satisfies(Tables.coded(Code.DISAGREEMENT))
                .hasMessageContainingAll("A on 2025-01-10", "1.5 in early.csv", "7.0 in other.csv");
    }

    @Test
    void tooManySeriesAreRefusedAtTheFirstRow() {
        String names = IntStream.range(0, 10_001).mapToObj(s -> ",S" + s).collect(Collectors.joining());
        assertThatThrownBy(() -> read("f.csv", "Date" + names + "|2025-01-10" + ",1".repeat(10_001)))
                .satisfies(Tables.coded(Code.TOO_LARGE, 2))
                .hasMessageContainingAll("series", "10000");
    }

    private static HistoryFile read(String name, String text) {
        return read(name, text.replace('|', '\n').getBytes(UTF_8));
    }

    private static HistoryFile read(String name, byte[] bytes) {
        return HistoryFile.read(
                new ByteArrayInputStream(bytes),
                name,
                ReadOptions.defaults(),
                Optional::of,
                LocalDate.MIN,
                LocalDate.MAX);
    }
}
