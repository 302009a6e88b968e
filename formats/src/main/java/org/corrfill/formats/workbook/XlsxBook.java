package org.corrfill.formats.workbook;

import com.github.pjfanning.xlsx.SharedStringsImplementationType;
import com.github.pjfanning.xlsx.StreamingReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import org.apache.poi.ooxml.POIXMLProperties;
import org.apache.poi.ooxml.POIXMLTypeLoader;
import org.apache.poi.openxml4j.exceptions.OpenXML4JException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackageAccess;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Date1904Support;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.eventusermodel.XSSFReader;
import org.apache.poi.xssf.usermodel.XSSFRelation;
import org.apache.xmlbeans.XmlException;
import org.apache.xmlbeans.XmlOptions;
import org.corrfill.formats.cells.DateSystem;
import org.jspecify.annotations.Nullable;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTCalcPr;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.WorkbookDocument;

/**
 * An xlsx workbook, streamed a row at a time. With styles, the streaming reader formats each number, which is slow and
 * hides the stored digits. So it reads the values without them, and a second one is opened if a number could be a date.
 */
final class XlsxBook extends Book {
    private static final String STRICT = "http://purl.oclc.org/ooxml/spreadsheetml/main";

    private final Archive archive;
    private final boolean strict;
    private final boolean own;
    private final boolean stale;
    private final boolean calculationChain;
    private final Workbook values;
    private @Nullable Workbook styles;

    XlsxBook(Archive archive) throws IOException {
        this.archive = archive;
        try (OPCPackage parts = OPCPackage.open(archive.file(), PackageAccess.READ)) {
            strict = parts.isStrictOoxmlFormat();
            own = WorkbookWriter.APPLICATION.equals(
                    new POIXMLProperties(parts).getExtendedProperties().getApplication());
            stale = asksForCalculation(parts);
            calculationChain = !parts.getPartsByContentType(XSSFRelation.CALC_CHAIN.getContentType())
                    .isEmpty();
        } catch (OpenXML4JException | XmlException e) {
            throw new IOException(e);
        }
        values = open(false);
    }

    @Override
    Workbook values() {
        return values;
    }

    @Override
    Workbook styles() {
        if (styles == null) {
            styles = open(true);
        }
        return styles;
    }

    @Override
    String digits(Cell cell) {
        return cell.getStringCellValue();
    }

    /** The cell's error code would fail on newer errors, such as #SPILL!. */
    @Override
    String error(Cell cell) {
        return cell.getStringCellValue().replaceFirst("^ERROR: *", "");
    }

    @Override
    DateSystem dates() {
        return ((Date1904Support) values).isDate1904() ? DateSystem.FROM_1904 : DateSystem.FROM_1900;
    }

    @Override
    boolean mayMerge() {
        return archive.mayMerge();
    }

    @Override
    boolean isOwn() {
        return own;
    }

    @Override
    boolean isStale() {
        return stale;
    }

    /** It also counts that Excel has recorded the order in which it calculated. */
    @Override
    boolean isCalculated() {
        return calculationChain || super.isCalculated();
    }

    @Override
    public void close() throws IOException {
        try (values) {
            if (styles != null) {
                styles.close();
            }
        }
    }

    private Workbook open(boolean withStyles) {
        return StreamingReader.builder()
                .rowCacheSize(1)
                .setAvoidTempFiles(true)
                .setReadStyles(withStyles)
                // Otherwise the escapes in a shared text are decoded twice.
                .setFullFormatRichText(true)
                // In a strict workbook, the lighter table joins phonetic guides to their texts.
                .setSharedStringsImplementationType(
                        strict
                                ? SharedStringsImplementationType.POI_DEFAULT
                                : SharedStringsImplementationType.POI_READ_ONLY)
                .open(archive.file());
    }

    private static boolean asksForCalculation(OPCPackage parts) throws IOException, OpenXML4JException, XmlException {
        XmlOptions options = new XmlOptions(POIXMLTypeLoader.DEFAULT_XML_OPTIONS)
                .setLoadSubstituteNamespaces(Map.of(STRICT, XSSFRelation.NS_SPREADSHEETML));
        try (InputStream in = new XSSFReader(parts, true).getWorkbookData()) {
            CTCalcPr settings =
                    WorkbookDocument.Factory.parse(in, options).getWorkbook().getCalcPr();
            return settings != null && settings.getFullCalcOnLoad();
        }
    }
}
