package org.corrfill.formats.workbook;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.OldExcelFormatException;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Workbook;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.cells.DateSystem;
import org.corrfill.formats.cells.Digits;

/** A workbook of Excel 97 to 2003, which POI holds in memory. */
final class XlsBook extends Book {
    private final HSSFWorkbook workbook;

    XlsBook(byte[] bytes) throws IOException {
        try {
            workbook = new HSSFWorkbook(new ByteArrayInputStream(bytes));
        } catch (EncryptedDocumentException e) {
            throw new InvalidTableException(
                    Code.FILE_TYPE, "The workbook has a password. Save it without one, or as CSV.");
        } catch (OldExcelFormatException e) {
            throw new InvalidTableException(
                    Code.FILE_TYPE, "The workbook is older than Excel 97. Save it as xlsx or as CSV.");
        }
    }

    @Override
    Workbook values() {
        return workbook;
    }

    @Override
    Workbook styles() {
        return workbook;
    }

    @Override
    String digits(Cell cell) {
        return Digits.ofEntry(cell.getNumericCellValue());
    }

    @Override
    String error(Cell cell) {
        return FormulaError.forInt(cell.getErrorCellValue()).getString();
    }

    @Override
    DateSystem dates() {
        return workbook.getInternalWorkbook().isUsing1904DateWindowing() ? DateSystem.FROM_1904 : DateSystem.FROM_1900;
    }

    @Override
    boolean mayMerge() {
        return true;
    }

    @Override
    boolean isOwn() {
        return false;
    }

    /** Scripts do not ask for it in this format, so only a real result shows that the formulas were calculated. */
    @Override
    boolean isStale() {
        return !isCalculated();
    }

    @Override
    public void close() throws IOException {
        workbook.close();
    }
}
