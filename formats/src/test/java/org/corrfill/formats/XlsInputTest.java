package org.corrfill.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Arrays;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellRangeAddress;
import org.corrfill.formats.InvalidTableException.Code;
import org.junit.jupiter.api.Test;

/** Each test changes the list A,B,0.5 and B,C,0.0004. */
class XlsInputTest {
    private final HSSFWorkbook book = new HSSFWorkbook();
    private final Sheet sheet = book.createSheet("S");
    private final Cell second;

    XlsInputTest() {
        pair(0, "a", "b", 0).setCellValue("correlation");
        pair(1, "A", "B", 0.5);
        second = pair(2, "B", "C", 0.0004);
    }

    @Test
    void visibleSheetGivesItsNumbersAndDates() throws IOException {
        book.cloneSheet(0);
        book.setSheetHidden(1, true);
        CellStyle date = book.createCellStyle();
        date.setDataFormat((short) 14);
        sheet.getRow(1).getCell(0).setCellValue(LocalDate.of(2024, 3, 1));
        sheet.getRow(1).getCell(0).setCellStyle(date);
        assertThat(read().graph().variables()).containsExactly("2024-03-01", "B", "C");
        assertThat(read().values()).containsExactly(0.5, 0.0004);
    }

    @Test
    void formulaCountsOnceItIsCalculated() throws IOException {
        second.setBlank();
        second.setCellFormula("1/4");
        assertThatThrownBy(this::read).satisfies(Tables.coded(Code.NUMBER)).hasMessageContaining("formula in C3");
        book.getCreationHelper().createFormulaEvaluator().evaluateAll();
        assertThat(read().values()).containsExactly(0.5, 0.25);
    }

    @Test
    void mergedNumberCountsForEachCellAndNotAvailableForNone() throws IOException {
        second.setCellErrorValue(FormulaError.NA.getCode());
        assertThat(read().values()).containsExactly(0.5);
        second.setBlank();
        sheet.addMergedRegion(CellRangeAddress.valueOf("C2:C3"));
        assertThat(read().values()).containsExactly(0.5, 0.5);
    }

    @Test
    void fileThatIsCutShortIsRefused() throws IOException {
        byte[] start = Arrays.copyOf(bytes(), 700);
        assertThatThrownBy(() -> Tables.read(start, ReadOptions.defaults())).satisfies(Tables.coded(Code.DAMAGED));
    }

    private Cell pair(int line, String a, String b, double value) {
        Row row = sheet.createRow(line);
        row.createCell(0).setCellValue(a);
        row.createCell(1).setCellValue(b);
        row.createCell(2).setCellValue(value);
        return row.getCell(2);
    }

    private byte[] bytes() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        book.write(out);
        return out.toByteArray();
    }

    private CorrelationTable read() throws IOException {
        return Tables.read(bytes(), ReadOptions.defaults());
    }
}
