package org.corrfill.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import java.util.zip.ZipFile;
import org.apache.poi.ss.usermodel.DataFormatter;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.corrfill.completion.Completion;
import org.corrfill.completion.Repair;
import org.corrfill.completion.RepairResult;
import org.corrfill.completion.Views;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MatrixFormatTest {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    @TempDir
    Path folder;

    @Test
    void squareHasAnEmptyCornerAndNoNeedlessDigits() {
        MatrixFormat.CSV.write(List.of("X", "€"), new double[][] {{1, -0.25}, {-0.25, 1}}, out);
        assertThat(out.toString(UTF_8)).isEqualTo(",X,€\nX,1,-0.25\n€,-0.25,1\n");
    }

    @Test
    void namesAndBitsSurviveARoundTrip() {
        List<String> names = List.of("a,b", "say \"a\"", "two\nlines", "#1", "円😀", "1.0", "NA", "\\");
        Random random = new Random(2);
        for (int trial = 0; trial < 200; trial++) {
            double[][] matrix = new double[names.size()][names.size()];
            for (int i = 0; i < matrix.length; i++) {
                matrix[i][i] = 1;
                for (int j = 0; j < i; j++) {
                    int exponent = random.nextBoolean() ? 0 : -random.nextInt(1100);
                    matrix[i][j] = Math.scalb(random.nextDouble(-1, 1), exponent);
                    matrix[j][i] = matrix[i][j];
                }
            }
            out.reset();
            MatrixFormat.CSV.write(names, matrix, out);
            CorrelationTable table = CorrelationTable.read(new ByteArrayInputStream(out.toByteArray()));
            assertThat(table.correlation()).isEqualTo(PartialCorrelation.of(names, matrix));
        }
    }

    @Test
    void formulaIsGuardedInsideItsQuotes() {
        MatrixFormat.TSV.write(List.of("=1,2"), new double[][] {{1}}, out);
        assertThat(out.toString(UTF_8)).isEqualTo("\t\"'=1,2\"\n\"'=1,2\"\t1\n");
    }

    @Test
    void bandsOfALargeSquareKeepTheirOrder() {
        int n = 500;
        List<String> names = IntStream.range(0, n).mapToObj(i -> "V" + i).toList();
        double[][] matrix = new double[n][n];
        StringBuilder expected = new StringBuilder("," + String.join(",", names) + "\n");
        for (int i = 0; i < n; i++) {
            expected.append(names.get(i));
            for (int j = 0; j < n; j++) {
                matrix[i][j] = i * n + j;
                expected.append(',').append(i * n + j);
            }
            expected.append('\n');
        }
        MatrixFormat.CSV.write(names, matrix, out);
        assertThat(out.toString(UTF_8)).isEqualTo(expected.toString());
    }

    @Test
    void workbookHoldsLabelsAsTextAndNumbersInFull() throws IOException {
        List<String> names = List.of("=1+1", "_x0041_x0042_", "a\1\r<b>");
        double[][] matrix = {{1, 0.1 + 0.2, -0.0}, {0.1 + 0.2, 1, 1e-300}, {-0.0, 1e-300, 1}};
        MatrixFormat.XLSX.write(names, matrix, out);
        Path file = Files.write(folder.resolve("out.xlsx"), out.toByteArray());
        try (FileSystem zip = FileSystems.newFileSystem(file)) {
            assertThat(Files.readString(zip.getPath("xl/worksheets/sheet1.xml")))
                    .contains(
                            "<dimension ref=\"A1:D4\"/>",
                            ">=1+1<",
                            ">_x005F_x0041_x005F_x0042_<",
                            ">a_x0001_&#xd;&lt;b&gt;<")
                    .contains(">0.30000000000000004<", ">-0.0<", ">1.0E-300<")
                    .doesNotContain("<f>");
        }
    }

    @Test
    void workbookHoldsNoTimeOfWriting() throws IOException {
        MatrixFormat.XLSX.write(List.of("X"), new double[][] {{1}}, out);
        try (ZipFile zip = new ZipFile(
                Files.write(folder.resolve("out.xlsx"), out.toByteArray()).toFile())) {
            assertThat(zip.stream())
                    .allMatch(part -> part.getTime()
                            < Instant.parse("1981-01-01T00:00:00Z").toEpochMilli());
            assertThat(new String(
                            zip.getInputStream(zip.getEntry("docProps/core.xml"))
                                    .readAllBytes(),
                            UTF_8))
                    .contains(">1970-01-01T00:00:00Z<")
                    .doesNotContain("modified");
        }
    }

    @Test
    void workbookIsColouredAndFormattedUnderFrozenLabels() throws IOException {
        MatrixFormat.XLSX.write(List.of("X", "Y"), new double[][] {{1, 1 / 3.0}, {1 / 3.0, 1}}, out);
        XSSFSheet sheet = sheet();
        assertThat(sheet.getPaneInformation().isFreezePane()).isTrue();
        assertThat(sheet.getPaneInformation().getVerticalSplitPosition()).isOne();
        assertThat(sheet.getPaneInformation().getHorizontalSplitPosition()).isOne();
        assertThat(sheet.getRow(1).getCell(2).getNumericCellValue()).isEqualTo(1 / 3.0);
        assertThat(new DataFormatter(Locale.ROOT)
                        .formatCellValue(sheet.getRow(1).getCell(2)))
                .isEqualTo("0.3333");
        assertThat(colourScale(sheet)).isEqualTo("B2:C3 [-1.0, 0.0, 1.0]");
    }

    @Test
    void smallCovariancesKeepTheirColoursAndTheirDigitsInView() throws IOException {
        MatrixFormat.XLSX.write(List.of("X", "Y"), new double[][] {{0.04, -2e-5}, {-2e-5, 1e-6}}, out);
        XSSFSheet sheet = sheet();
        assertThat(new DataFormatter(Locale.ROOT)
                        .formatCellValue(sheet.getRow(1).getCell(2)))
                .isEqualTo("-2.000E-05");
        assertThat(colourScale(sheet)).isEqualTo("B2:C3 [-0.04, 0.0, 0.04]");
    }

    @Test
    void onlyEntriesThatStandAsGivenAreBold() throws IOException {
        PartialCorrelation known = Reports.withTriangle(Reports.chain(2, 0.3));
        RepairResult repair = Repair.nearest().apply(known);
        Completion full = repair.completion();
        MatrixFormat.XLSX.write(full, repair.moves(), full.toArray(), out);
        assertThat(bold(sheet())).containsExactly("C2", "B3");
        MatrixFormat.XLSX.writePairs(full, repair.moves(), full.toArray(), false, out);
        XSSFSheet list = sheet();
        assertThat(bold(list)).containsExactly("C2");
        assertThat(colourScale(list)).startsWith("C2:C11 ");
    }

    @Test
    void entriesThatAPriorOrABoundDecidedAreNotBold() throws IOException {
        Views views =
                Views.none().withPrior(Completion.of(Reports.chain(4, 0.2))).withBounds("v0", "v2", 0.6, 1);
        Completion full = Completion.of(Reports.chain(4, 0.5), views);
        MatrixFormat.XLSX.write(full, List.of(), full.toArray(), out);
        assertThat(bold(sheet())).containsExactly("C2", "B3", "D3", "C4", "E4", "D5");
    }

    @Test
    void tableBeyondExcelsLimitsIsRefusedBeforeAnythingIsWritten() {
        int n = 1449;
        List<String> names = IntStream.range(0, n).mapToObj(i -> "V" + i).toList();
        CorrelationGraph graph = CorrelationGraph.of(names, new int[0], new int[0]);
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        MatrixFormat.XLSX.writePairs(Tables.completion(graph), List.of(), new double[n][n], false, out))
                .withMessageContaining("1,049,077 rows");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MatrixFormat.XLSX.write(List.of("x".repeat(32_768)), new double[][] {{1}}, out))
                .withMessageContaining("32768 characters");
        assertThat(out.size()).isZero();
    }

    @Test
    void matrixThatIsNotFullIsRefusedBeforeAnythingIsWritten() {
        List<String> names = List.of("X", "Y");
        for (double[][] matrix : new double[][][] {{{1, 0}}, {{1, 0}, {0}}, {{1, 0}, {Double.NaN, 1}}}) {
            assertThatIllegalArgumentException().isThrownBy(() -> MatrixFormat.CSV.write(names, matrix, out));
        }
        assertThat(out.size()).isZero();
    }

    @Test
    void failedWriteIsNotSwallowed() throws IOException {
        OutputStream closed = OutputStream.nullOutputStream();
        closed.close();
        for (MatrixFormat format : MatrixFormat.values()) {
            assertThatThrownBy(() -> format.write(List.of("X"), new double[][] {{1}}, closed))
                    .isInstanceOf(UncheckedIOException.class);
        }
    }

    /** What was written since the last call, as POI's own model of a workbook sees it. */
    private XSSFSheet sheet() throws IOException {
        XSSFWorkbook workbook = new XSSFWorkbook(new ByteArrayInputStream(out.toByteArray()));
        out.reset();
        return workbook.getSheetAt(0);
    }

    private static List<String> bold(XSSFSheet sheet) {
        return StreamSupport.stream(sheet.spliterator(), false)
                .flatMap(row -> StreamSupport.stream(row.spliterator(), false))
                .filter(cell -> ((XSSFCell) cell).getCellStyle().getFont().getBold())
                .map(cell -> cell.getAddress().formatAsString())
                .toList();
    }

    private static String colourScale(XSSFSheet sheet) {
        var formatting = sheet.getSheetConditionalFormatting().getConditionalFormattingAt(0);
        return formatting.getFormattingRanges()[0].formatAsString() + " "
                + Stream.of(formatting.getRule(0).getColorScaleFormatting().getThresholds())
                        .map(stop -> stop.getValue())
                        .toList();
    }
}
