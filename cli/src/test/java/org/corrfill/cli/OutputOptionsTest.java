package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.corrfill.cli.io.Streams;
import org.dhatim.fastexcel.Workbook;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputOptionsTest {
    @TempDir
    Path folder;

    private Path out;
    private Path report;

    @BeforeEach
    void writeFiles() throws IOException {
        out = Files.writeString(folder.resolve("out.csv"), "old matrix");
        report = Files.writeString(folder.resolve("report.html"), "old report");
    }

    @Test
    void extensionPicksTheFormat() {
        for (String name : new String[] {"a.TSV", "plain", "a.xlsx"}) {
            Run.piped(Run.CHAIN, "complete", "-", "-o", "" + folder.resolve(name));
        }
        assertThat(folder.resolve("a.TSV")).hasContent(Run.COMPLETED_CHAIN.replace(',', '\t'));
        assertThat(folder.resolve("plain")).hasContent(Run.COMPLETED_CHAIN);
        assertThat(folder.resolve("a.xlsx")).binaryContent().startsWith('P', 'K');
    }

    @Test
    void badOutputIsRefusedBeforeTheInputIsRead() {
        Run.of("complete", "absent.csv", "-o", "out.xls").assertFailed(2, "extension .xls.", ".xlsx");
        Run.of("complete", "absent.csv", "-o", "out.xml", "--layout", "pairs").assertFailed(2, "--layout");
        Run.of("complete", "absent.csv", "--report", "absent/r.html").assertFailed(2, "Cannot write absent/r.html");
    }

    @Test
    void squareTooWideForExcelIsRefused() {
        String[] chain = IntStream.range(1, 16_384)
                .mapToObj(i -> "V" + i + ",V" + (i + 1) + ",0.5")
                .toArray(String[]::new);
        Run.piped(Run.pairs(chain), "complete", "-", "-o", "" + folder.resolve("a.xlsx"))
                .assertFailed(2, "16,385 columns", "CSV");
    }

    @Test
    void pairsAreMarkedWithTheirSource() {
        assertThat(Run.piped(Run.CHAIN, "complete", "-", "--layout", "pairs").out())
                .isEqualTo("a,b,correlation,source\nX,Y,0.5,given\nX,Z,0.25,completed\nY,Z,0.5,given\n");
        String repaired = Run.piped(Run.CONFLICT, "complete", "-", "--layout", "pairs", "--repair", "nearest")
                .out();
        assertThat(repaired.lines().skip(1).map(line -> line.split(",", -1)[3]))
                .containsExactly("repaired", "repaired", "given", "repaired", "completed", "completed");
    }

    @Test
    void pairsHaveTheDiagonalWhereItIsNeeded() {
        assertThat(Run.piped(",X\nX,1\n", "complete", "-", "--layout", "pairs").out())
                .endsWith("source\nX,X,1,given\n");
        assertThat(Run.piped(",X,Y\nX,4,1\nY,1,1\n", "complete", "-", "--layout", "pairs", "--covariance")
                        .out())
                .endsWith("source\nX,X,4,given\nX,Y,1,given\nY,Y,1,given\n");
    }

    @Test
    void reportIsWrittenWithTheMatrix() {
        Run.piped(Run.CHAIN, "complete", "-", "-o", "" + out, "--report", "" + report);
        assertThat(out).hasContent(Run.COMPLETED_CHAIN);
        assertThat(report).content().contains("</html>");
        assertThat(folder.toFile().list()).hasSize(2);
    }

    @Test
    void conflictGetsAReportAndNoMatrix() {
        Run.piped(Run.CONFLICT, "complete", "-", "-o", "" + out, "--report", "" + report)
                .assertFailed(1, "conflict");
        assertThat(out).hasContent("old matrix");
        assertThat(report).content().contains("JPY");
    }

    @Test
    void conflictAmongLocksGetsAReportThoughAnotherEntryIsBeyondOne() throws IOException {
        Files.writeString(out, "a,b\nUSD,GBP\nUSD,JPY\nGBP,JPY\n");
        String input = Run.CONFLICT + "CHF,SEK,1.2\n";
        Run.piped(input, "complete", "-", "--repair", "nearest", "--lock", "" + out, "--report", "" + report)
                .assertFailed(1, "locked");
        assertThat(report).content().contains("JPY");
    }

    @Test
    void failedMatrixPutsTheReportBack() throws IOException {
        OutputStream closed = OutputStream.nullOutputStream();
        closed.close();
        Streams streams = new Streams(System.in, closed, OutputStream.nullOutputStream());
        for (Path page : new Path[] {report, folder.resolve("new.html")}) {
            assertThat(Corrfill.run(streams, "complete", Run.EXAMPLE, "--report", "" + page))
                    .isEqualTo(2);
        }
        assertThat(report).hasContent("old report");
        assertThat(folder.toFile().list()).hasSize(2);
    }

    @Test
    void reportMayBeNeitherTheMatrixNorAnInput() {
        Run.of("complete", Run.EXAMPLE, "-o", folder + "/new", "--report", folder + "/./new")
                .assertFailed(2, "would both go to");
        Run.of("complete", Run.EXAMPLE, "--report", "-").assertFailed(2, "would both go to");
        Run.of("complete", "" + out, "--report", "" + out).assertFailed(2, "would replace the input");
        Run.of("complete", Run.EXAMPLE, "--repair", "shrink", "--lock", "" + out, "--report", "" + out)
                .assertFailed(2, "would replace the input");
        assertThat(out).hasContent("old matrix");
    }

    @Test
    void inputWorkbookWithOtherSheetsIsNotReplaced() throws IOException {
        Path book = folder.resolve("book.xlsx");
        try (OutputStream stream = Files.newOutputStream(book)) {
            Workbook workbook = new Workbook(stream, "test", null);
            workbook.newWorksheet("Matrix").value(0, 0, 1);
            workbook.newWorksheet("Notes").value(0, 0, "Keep");
            workbook.finish();
        }
        byte[] before = Files.readAllBytes(book);
        Run.of("complete", "" + book, "-o", "" + book).assertFailed(2, "other sheets");
        assertThat(book).hasBinaryContent(before);
    }
}
