package org.corrfill.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.corrfill.completion.Completion;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Fixtures for reading. In their text, a bar ends a line. */
final class Tables {
    private Tables() {}

    static byte[] bytes(String text) {
        return text.replace('|', '\n').getBytes(StandardCharsets.UTF_8);
    }

    static CorrelationTable read(String text) {
        return read(bytes(text), ReadOptions.defaults());
    }

    static CorrelationTable read(byte[] bytes, ReadOptions options) {
        return CorrelationTable.read(new ByteArrayInputStream(bytes), options);
    }

    /** Reads the table, and if that is refused, reads it again with each row skipped that the refusal names. */
    static CorrelationTable skipping(byte[] bytes, ReadOptions options) {
        try {
            return read(bytes, options);
        } catch (InvalidTableException e) {
            ReadOptions advised = options;
            for (String name : advised(e, Remedy.Option.SKIP)) {
                advised = advised.withSkipped(name);
            }
            return read(bytes, advised);
        }
    }

    /** A completion with these known pairs, for a test that writes numbers of its own. */
    static Completion completion(CorrelationGraph known) {
        return Completion.of(PartialCorrelation.of(known, new double[known.pairCount()]));
    }

    /** The values that a refusal's remedies give an option. */
    static List<String> advised(Throwable refusal, Remedy.Option option) {
        return ((InvalidTableException) refusal)
                .remedies().stream()
                        .filter(remedy -> remedy.option() == option)
                        .flatMap(remedy -> remedy.values().stream())
                        .toList();
    }

    /** The options that a refusal's remedies name. */
    static List<Remedy.Option> options(Throwable refusal) {
        return ((InvalidTableException) refusal)
                .remedies().stream().map(Remedy::option).toList();
    }

    /** Requires a refusal with this code. */
    static Consumer<Throwable> coded(Code code) {
        return refusal -> assertThat(refusal)
                .isInstanceOfSatisfying(
                        InvalidTableException.class,
                        e -> assertThat(e.code()).as("%s", e).isEqualTo(code));
    }

    /** Requires a refusal with this code, on this line, or on none for 0. */
    static Consumer<Throwable> coded(Code code, long line) {
        return coded(code)
                .andThen(refusal -> assertThat(
                                ((InvalidTableException) refusal).line().orElse(0))
                        .isEqualTo(line));
    }

    /** Requires a refusal of the entry in this row and column. */
    static Consumer<Throwable> blaming(String row, String column) {
        return refusal ->
                assertThat(((InvalidTableException) refusal).variables()).containsExactly(row, column);
    }

    /** Requires a remedy with this option and these values. */
    static Consumer<Throwable> advising(Remedy.Option option, String... values) {
        return refusal -> {
            assertThat(options(refusal)).contains(option);
            assertThat(advised(refusal, option)).containsAll(List.of(values));
        };
    }

    static CorrelationTable skipping(String text) {
        return skipping(bytes(text), ReadOptions.defaults());
    }

    /** A workbook with a sheet for each comma-separated table, which starts in C3. */
    static byte[] workbook(String... tables) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(out, "test", "1.0")) {
            for (int s = 0; s < tables.length; s++) {
                Worksheet sheet = book.newWorksheet("S" + (s + 1));
                String[] lines = tables[s].split("\\|");
                for (int i = 0; i < lines.length; i++) {
                    String[] cells = lines[i].split(",");
                    for (int j = 0; j < cells.length; j++) {
                        if (cells[j].matches("-?[\\d.]+")) {
                            sheet.value(i + 2, j + 2, Double.valueOf(cells[j]));
                        } else if (!cells[j].isEmpty()) {
                            sheet.value(i + 2, j + 2, cells[j]);
                        }
                    }
                }
            }
        }
        return out.toByteArray();
    }

    /** The workbook with a pattern replaced in the XML of its first sheet. Each character is one byte. */
    static byte[] edited(byte[] workbook, String pattern, String replacement) throws IOException {
        Path file = Files.write(Files.createTempFile("fixture", ".xlsx"), workbook);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipFile in = new ZipFile(file.toFile());
                ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (ZipEntry part : in.stream().toList()) {
                String xml = new String(in.getInputStream(part).readAllBytes(), StandardCharsets.ISO_8859_1);
                out.putNextEntry(new ZipEntry(part.getName()));
                boolean sheet = part.getName().endsWith("sheet1.xml");
                out.write((sheet ? xml.replaceFirst(pattern, replacement) : xml).getBytes(StandardCharsets.ISO_8859_1));
            }
        } finally {
            Files.delete(file);
        }
        return bytes.toByteArray();
    }
}
