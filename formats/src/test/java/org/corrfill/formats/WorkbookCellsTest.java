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
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.corrfill.formats.cells.CellRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbookCellsTest {
    private static final String STALE = "<calcPr fullCalcOnLoad='1'/>";
    private static final String CHAIN = ",A,B,C|A,1,%s,|B,,1,%s|C,,,1";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "formula-gives-empty-text.xlsx",
                "note-with-r-equals.xlsx",
                "phonetic-inline.xlsx",
                "iso-date-in-title.xlsx",
                "strict.xlsx"
            })
    void workbooksOfOtherProgramsGiveTheirTable(String name) throws IOException {
        assertThat(fixture(name).correlation())
                .isEqualTo(Tables.read("A,B,0.5|B,C,0.4").correlation());
    }

    @ParameterizedTest
    @CsvSource({
        "table.ods,OpenDocument",
        "streamed-formula.xlsx,C3 was never calculated",
        "formula-mixed.xlsx,C3 was never calculated",
        "xlsxwriter-formulas.xlsx,C2 was never calculated"
    })
    void refusalNamesTheCause(String name, String cause) {
        assertThatThrownBy(() -> fixture(name)).hasMessageContaining(cause);
    }

    @Test
    void storedZeroIsAResultOnlyInAWorkbookThatASpreadsheetCalculated() {
        assertThat(read(CHAIN.formatted("=0", "=0.4"), "", "").values()).containsExactly(0, 0.4);
        assertThat(read(CHAIN.formatted("=0.5", "=0.4"), STALE, "").values()).containsExactly(0.5, 0.4);
        for (String table : List.of(CHAIN.formatted("=0", "=0.4"), "x,y,r|A,B,=0|B,C,=0", "A,B,0.5|B,=0,0.4")) {
            assertThatThrownBy(() -> read(table, STALE, ""))
                    .hasMessageMatching("The formula in [BC]2 was never calculated.*");
        }
    }

    @Test
    void storedZeroIsRefusedThoughNoRecalculationIsAskedFor() {
        for (String table : List.of(CHAIN.formatted("=0", "0.4"), CHAIN.formatted("=0.0", "=0.4"))) {
            assertThatThrownBy(() -> read(table, "", "")).hasMessageContaining("C2 was never calculated");
        }
        assertThat(read(CHAIN.formatted("0", "0.4"), STALE, "").values()).containsExactly(0, 0.4);
    }

    @Test
    void rowOfUncalculatedFormulasDoesNotPassForANote() {
        assertThatThrownBy(() -> read(",A,B|B,0.5|C,=0,=0", STALE, "")).hasMessageContaining("B3 was never calculated");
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
                .hasMessageContaining("\"2024-03-01\" is a date");
    }

    private static CorrelationTable fixture(String name) throws IOException {
        try (InputStream in = WorkbookCellsTest.class.getResourceAsStream("bytes/" + name)) {
            return CorrelationTable.read(in);
        }
    }

    /** In the table, = starts the stored result of a formula, and @ a number with a date's format. */
    private static CorrelationTable read(String table, String settings, String merges) {
        StringBuilder sheet = new StringBuilder("<worksheet><sheetData>");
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
        Map<String, String> parts = Map.of(
                "xl/workbook.xml",
                "<workbook>" + settings + "<sheets><sheet name='S' id='r'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='r' Target='worksheets/s.xml'/></Relationships>",
                "xl/styles.xml",
                "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='mmm\\-yy'/>"
                        + "<numFmt numFmtId='165' formatCode='[Red]0\" days\"'/></numFmts>"
                        + "<cellXfs><xf numFmtId='165'/><xf numFmtId='164'/></cellXfs></styleSheet>",
                "xl/worksheets/s.xml",
                sheet.toString());
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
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
