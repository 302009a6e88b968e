package org.corrfill.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import javax.xml.stream.XMLInputFactory;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.Remedy.Option;
import org.corrfill.graph.CorrelationGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbookInputTest {
    private static final String TABLE = ",X,Y|X,1,0.5|Y,,1";
    private static final ReadOptions PLAIN = ReadOptions.defaults();

    @Test
    void sheetWithNumbersBeyondOneIsATableToo() throws IOException {
        for (String table :
                List.of("x,y,covariance|A,A,400|B,B,900|A,B,300", ",A,B|A,400|B,,900", "a,b,weight|A,B,5")) {
            byte[] book = Tables.workbook(table, ",A,B|A,1,0.1|B,0.1,1", "Year,2024|Made by,the desk,2025");
            assertThatThrownBy(() -> Tables.read(book, PLAIN))
                    .satisfies(e -> assertThat(Tables.advised(e, Option.SHEET)).containsExactly("S1", "S2"));
        }
    }

    @Test
    void sheetIsChosenOnlyWhereOneHasNumbers() throws IOException {
        assertThat(Tables.read(Tables.workbook("Read me", TABLE), PLAIN).values())
                .containsExactly(0.5);
        byte[] two = Tables.workbook(TABLE, TABLE.replace("0.5", "0.07"));
        assertThatThrownBy(() -> Tables.read(two, PLAIN)).satisfies(Tables.advising(Option.SHEET, "S1", "S2"));
        assertThatThrownBy(() -> Tables.read(two, PLAIN.withSheet("S3")))
                .satisfies(Tables.coded(Code.OPTION))
                .satisfies(Tables.advising(Option.SHEET, "S1", "S2"));
        assertThat(Tables.read(two, PLAIN.withSheet("s2")).values()).containsExactly(0.07);
        assertThat(Tables.read(two, PLAIN.withSheet("1").withRange("C3:E5")).values())
                .containsExactly(0.5);
    }

    @Test
    void formulaCountsByItsSavedValue() throws IOException {
        assertThat(Tables.read(withCell("<c r='E4'><f>1/4</f><v>0.25</v></c>"), PLAIN)
                        .values())
                .containsExactly(0.25);
        assertThat(Tables.read(withCell("<c r='E4' t='e'><f>NA()</f><v>#N/A</v></c>"), PLAIN)
                        .values())
                .isEmpty();
        assertThatThrownBy(() -> Tables.read(withCell("<c r='E4'><f>1/4</f><v/></c>"), PLAIN))
                .satisfies(Tables.coded(Code.NUMBER))
                .hasMessageContaining("formula in E4");
        assertThatThrownBy(() -> Tables.read(withCell("<c r='E4' t='e'><v>#DIV/0!</v></c>"), PLAIN))
                .satisfies(Tables.coded(Code.NUMBER, 4))
                .satisfies(Tables.blaming("X", "Y"));
    }

    @Test
    void farCellsHugeCellsAndExtremePackingAreRefused() throws IOException {
        for (String cell : List.of(
                "<c r=\"ZZZZZZ4\"><v>1</v></c>",
                "<c r='ZZZZZZ4'><v>1</v></c>",
                "<c r='E4'><v>" + "1".repeat(2 << 20) + "</v></c>",
                "<c/>".repeat(20_000),
                "<x/>".repeat(5 << 20))) {
            byte[] workbook = withCell(cell);
            assertThatThrownBy(() -> Tables.read(workbook, PLAIN)).satisfies(Tables.coded(Code.TOO_LARGE));
        }
    }

    @Test
    void locksAreReadFromWorkbooks() throws IOException {
        for (String locks : List.of("a,b|X,Y", ",X,Y,Z|X,1,1,0|Y,0,1,0|Z,0,0,1", "a,b,locked|X,Y,1|X,Z,0")) {
            CorrelationGraph graph = LockFile.read(new ByteArrayInputStream(Tables.workbook(locks)));
            assertThat(graph.pairCount()).isOne();
            assertThat(graph.pairIndex("X", "Y")).isZero();
        }
    }

    @Test
    void damagedWorkbookEndsInTheSameValuesOrAClearError() throws IOException {
        byte[] whole = Tables.workbook(TABLE);
        Random random = new Random(6);
        for (int trial = 0; trial < 200; trial++) {
            byte[] bytes = whole.clone();
            bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
            try {
                assertThat(Tables.read(bytes, PLAIN).values()).containsExactly(0.5);
            } catch (InvalidTableException e) {
                assertThat(e.getMessage()).isNotBlank();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "us-ascii"})
    void strayByteIsRefusedInSilenceAndOnlyInTheSheetThatIsRead(String encoding) throws IOException {
        byte[] declared = Tables.edited(Tables.workbook(TABLE, TABLE), "UTF-8", encoding);
        byte[] book = Tables.edited(declared, "</row>", "</row><!-- \u00E9 -->");
        PrintStream console = System.err;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setErr(new PrintStream(printed));
        try {
            assertThatThrownBy(() -> Tables.read(book, PLAIN.withSheet("S1"))).satisfies(Tables.coded(Code.DAMAGED));
            assertThat(Tables.read(book, PLAIN.withSheet("S2")).values()).containsExactly(0.5);
        } finally {
            System.setErr(console);
        }
        assertThat(printed.toString()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "ISO-8859-1"})
    void sheetIsReadInTheEncodingThatItDeclares(String encoding) throws IOException {
        String xml = "<?xml version='1.0' encoding='" + encoding + "'?>"
                + "<worksheet xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'><sheetData><row r='1'>"
                + "<c r='A1' t='inlineStr'><is><t>Café</t></is></c><c r='B1' t='inlineStr'><is><t>Tea</t></is></c>"
                + "<c r='C1'><v>0.5</v></c></row></sheetData></worksheet>";
        String bytes = new String(xml.getBytes(encoding), StandardCharsets.ISO_8859_1);
        byte[] book = Tables.edited(Tables.workbook(TABLE), "(?s).*", bytes);
        assertThat(Tables.read(book, PLAIN).graph().variables()).containsExactly("Café", "Tea");
    }

    @Test
    void applicationKeepsItsXmlParser() {
        assertThat(XMLInputFactory.newFactory()).hasSameClassAs(XMLInputFactory.newDefaultFactory());
    }

    @Test
    void tightlyPackedWorkbookWithinOurLimitIsRead() throws IOException {
        byte[] book = Tables.edited(Tables.workbook(TABLE), "</row>", "</row>" + "<!---->".repeat(1 << 20));
        assertThat(Tables.read(book, PLAIN).values()).containsExactly(0.5);
    }

    private static byte[] withCell(String xml) throws IOException {
        return Tables.edited(Tables.workbook(TABLE), "<c r=\"E4\".*?</c>", xml);
    }
}
