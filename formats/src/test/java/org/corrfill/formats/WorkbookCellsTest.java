package org.corrfill.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.cells.CellRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbookCellsTest {
    private static final String MAIN = " xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private static final String RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final String STALE = "<calcPr fullCalcOnLoad='1'/>";
    private static final String CHAIN = ",A,B,C|A,1,%s,|B,,1,%s|C,,,1";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "formula-gives-empty-text.xlsx",
                "note-with-r-equals.xlsx",
                "iso-date-in-title.xlsx",
                "strict.xlsx"
            })
    void workbooksOfOtherProgramsGiveTheirTable(String name) throws IOException {
        assertThat(fixture(name).correlation())
                .isEqualTo(Tables.read("A,B,0.5|B,C,0.4").correlation());
    }

    @ParameterizedTest
    @CsvSource({
        "table.ods,FILE_TYPE,OpenDocument",
        "phonetic-inline.xlsx,FILE_TYPE,phonetic guides",
        "streamed-formula.xlsx,NUMBER,formula in C3",
        "formula-mixed.xlsx,NUMBER,formula in C3",
        "xlsxwriter-formulas.xlsx,NUMBER,formula in C2"
    })
    void refusalNamesTheCause(String name, Code code, String cause) {
        assertThatThrownBy(() -> fixture(name)).satisfies(Tables.coded(code)).hasMessageContaining(cause);
    }

    @Test
    void storedZeroIsAResultOnlyInAWorkbookThatASpreadsheetCalculated() {
        assertThat(read(CHAIN.formatted("=0", "=0.4"), "", "").values()).containsExactly(0, 0.4);
        assertThat(read(CHAIN.formatted("=0.5", "=0.4"), STALE, "").values()).containsExactly(0.5, 0.4);
        for (String table : List.of(CHAIN.formatted("=0", "=0.4"), "x,y,r|A,B,=0|B,C,=0", "A,B,0.5|B,=0,0.4")) {
            assertThatThrownBy(() -> read(table, STALE, ""))
                    .satisfies(Tables.coded(Code.NUMBER))
                    .hasMessageMatching(".*formula in [BC]2.*");
        }
    }

    @Test
    void storedZeroIsRefusedThoughNoRecalculationIsAskedFor() {
        for (String table : List.of(CHAIN.formatted("=0", "0.4"), CHAIN.formatted("=0.0", "=0.4"))) {
            assertThatThrownBy(() -> read(table, "", ""))
                    .satisfies(Tables.coded(Code.NUMBER))
                    .hasMessageContaining("formula in C2");
        }
        assertThat(read(CHAIN.formatted("0", "0.4"), STALE, "").values()).containsExactly(0, 0.4);
    }

    @Test
    void rowOfUncalculatedFormulasDoesNotPassForANote() {
        assertThatThrownBy(() -> read(",A,B|B,0.5|C,=0,=0", STALE, ""))
                .satisfies(Tables.coded(Code.NUMBER))
                .hasMessageContaining("formula in B3");
    }

    @Test
    void uncalculatedFormulaOutsideTheRangeIsHarmless() throws IOException {
        try (InputStream in = WorkbookCellsTest.class.getResourceAsStream("bytes/formula-mixed.xlsx")) {
            assertThat(CorrelationTable.read(in, ReadOptions.defaults().withRange("A1:C2"))
                            .values())
                    .containsExactly(0.8);
        }
    }

    @Test
    void mergedNumberCountsForEachOfItsCells() throws IOException {
        CorrelationTable table = fixture("merged-values.xlsx");
        assertThat(table.values()).containsExactly(0.5, 0.3, 0.3);
        assertThat(table.notes()).anyMatch(note -> note.contains("D2:D3"));
        assertThat(read("a,b,correlation|A,B,0.3|B,C", "", "C2:C3").values()).containsExactly(0.3, 0.3);
    }

    @Test
    void mergedTitlesAndWidenedCellsStaySingle() {
        assertThat(read("Desk|Year,2024|" + CHAIN.formatted("0.5", "0.4"), "", "A1:D1 B2:D2")
                        .values())
                .containsExactly(0.5, 0.4);
        assertThat(read("a,b,correlation|A,B,0.5|B,C,0.4", "", "C1:D1 C2:D2 C3:D3")
                        .values())
                .containsExactly(0.5, 0.4);
    }

    @Test
    void numberHiddenByAMergeIsRefused() {
        assertThatThrownBy(() -> read("a,b,correlation|A,B,0.3|B,C,0.7", "", "C2:C3"))
                .satisfies(Tables.coded(Code.DISAGREEMENT, 3))
                .hasMessageContainingAll("C2:C3", "0.7");
    }

    @ParameterizedTest
    @CsvSource({"'',45352", "<workbookPr date1904='1'/>,43890"})
    void dateIsNamedInIsoFormAndFoundByItsSerialNumber(String settings, int serial) {
        CorrelationTable table = read(",@%1$d,@%1$d.5|@%1$d,1,0.4|@%1$d.5,0.4,1".formatted(serial), settings, "");
        assertThat(table.graph().variables()).containsExactly("2024-03-01", "2024-03-01T12:00:00");
        assertThat(table.variable(serial + "")).hasValue("2024-03-01");
        assertThat(table.variable(serial + ".5")).hasValue("2024-03-01T12:00:00");
        assertThat(table.variable(45352 + 43890 - serial + "")).isEmpty();

        CorrelationTable serials = Tables.read("a,b,correlation|X," + serial + ",0.1");
        assertThat(serials.variable("2024-03-01")).hasValue(serial + "");
        assertThat(CorrelationTable.merge(List.of("one", "two"), List.of(table, serials))
                        .graph()
                        .size())
                .isEqualTo(3);
    }

    @Test
    void dateAndItsSerialNumberInOneSheetAreOneVariable() {
        assertThat(read("a,b,correlation|@45352,X,0.5|Y,45352,0.4", "", "")
                        .graph()
                        .variables())
                .containsExactly("2024-03-01", "X", "Y");
    }

    @Test
    void valueWithADateFormatIsReadOrRefused() {
        assertThat(read(",A,B|A,@1,@-0.5|B,,@1", "", "").values()).containsExactly(-0.5);
        assertThatThrownBy(() -> read(CHAIN.formatted("0.5", "@45352"), "", ""))
                .satisfies(Tables.coded(Code.NUMBER, 3))
                .satisfies(Tables.blaming("B", "C"))
                .hasMessageContaining("\"2024-03-01\"");
    }

    @Test
    void sharedTextLosesItsPhoneticGuideAndIsUnescapedOnce() {
        String sheet = "<worksheet" + MAIN + "><sheetData><row><c t='s'><v>0</v></c><c t='s'><v>1</v></c>"
                + "<c><v>0.5</v></c></row></sheetData></worksheet>";
        String texts = "<si><t>東京</t><rPh sb='0' eb='2'><t>トウキョウ</t></rPh></si><si><t>_x005F_x0041_</t></si>";
        UnaryOperator<String> strict = xml -> xml.replaceAll(
                "schemas.openxmlformats.org/(spreadsheetml|officeDocument)/2006", "purl.oclc.org/ooxml/$1");
        for (UnaryOperator<String> dialect : List.of(UnaryOperator.<String>identity(), strict)) {
            assertThat(read(sheet, "", texts, dialect).graph().variables()).containsExactly("東京", "_x0041_");
        }
    }

    private static CorrelationTable fixture(String name) throws IOException {
        try (InputStream in = WorkbookCellsTest.class.getResourceAsStream("bytes/" + name)) {
            return CorrelationTable.read(in);
        }
    }

    /** In the table, = starts the stored result of a formula, and @ a number with a date's format. */
    private static CorrelationTable read(String table, String settings, String merges) {
        StringBuilder sheet = new StringBuilder("<worksheet" + MAIN + "><sheetData>");
        int line = 0;
        for (String row : table.split("\\|", -1)) {
            sheet.append("<row r='").append(++line).append("'>");
            int column = 0;
            for (String cell : row.split(",", -1)) {
                sheet.append("<c r='" + CellRange.address(line, column++) + "'" + content(cell) + "</c>");
            }
            sheet.append("</row>");
        }
        sheet.append("</sheetData><mergeCells>")
                .append(merges.replaceAll("(\\S+)", "<mergeCell ref='$1'/>"))
                .append("</mergeCells></worksheet>");
        return read(sheet.toString(), settings, "", UnaryOperator.identity());
    }

    private static CorrelationTable read(String sheet, String settings, String texts, UnaryOperator<String> dialect) {
        String type = "<Override PartName='/xl/%s.xml' ContentType='application/vnd.openxmlformats-officedocument"
                + ".spreadsheetml.%s+xml'/>";
        String relation = "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + "<Relationship Id='r' Type='" + RELATIONS + "/%s' Target='%s'/></Relationships>";
        Map<String, String> parts = Map.of(
                "[Content_Types].xml",
                "<Types xmlns='http://schemas.openxmlformats.org/package/2006/content-types'><Default Extension='rels'"
                        + " ContentType='application/vnd.openxmlformats-package.relationships+xml'/>"
                        + type.formatted("workbook", "sheet.main")
                        + type.formatted("styles", "styles")
                        + type.formatted("sharedStrings", "sharedStrings")
                        + type.formatted("worksheets/s", "worksheet") + "</Types>",
                "_rels/.rels",
                relation.formatted("officeDocument", "xl/workbook.xml"),
                "xl/workbook.xml",
                "<workbook" + MAIN + " xmlns:r='" + RELATIONS + "'>" + settings
                        + "<sheets><sheet name='S' r:id='r'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                relation.formatted("worksheet", "worksheets/s.xml"),
                "xl/styles.xml",
                "<styleSheet" + MAIN + "><numFmts><numFmt numFmtId='164' formatCode='mmm\\-yy'/>"
                        + "<numFmt numFmtId='165' formatCode='[Red]0\" days\"'/></numFmts>"
                        + "<cellXfs><xf numFmtId='165'/><xf numFmtId='164'/></cellXfs></styleSheet>",
                "xl/sharedStrings.xml",
                "<sst" + MAIN + ">" + texts + "</sst>",
                "xl/worksheets/s.xml",
                sheet);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(dialect.apply(part.getValue()).getBytes(UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return CorrelationTable.read(new ByteArrayInputStream(bytes.toByteArray()));
    }

    private static String content(String cell) {
        if (cell.startsWith("=") || cell.startsWith("@")) {
            return (cell.startsWith("=") ? "><f>Z9</f>" : " s='1'>") + "<v>" + cell.substring(1) + "</v>";
        }
        return cell.matches("[-\\d.]*") ? "><v>" + cell + "</v>" : " t='inlineStr'><is><t>" + cell + "</t></is>";
    }
}
