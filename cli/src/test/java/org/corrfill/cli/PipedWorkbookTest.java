package org.corrfill.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PipedWorkbookTest {
    @Test
    void signalLeavesNoCopyBehind(@TempDir Path folder) throws Exception {
        Process process = start(folder, "check");
        try (OutputStream in = process.getOutputStream()) {
            in.write(new byte[] {'P', 'K', 3, 4});
            // This is more than a pipe holds, so the reading has begun once it is written.
            in.write(new byte[4 << 20]);
            in.flush();
            assertThat(process.isAlive()).isTrue();
            process.toHandle().destroy();
            process.waitFor();
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void librariesPrintNothingAndLeaveNoCopy(@TempDir Path folder) throws Exception {
        Process process = start(folder, "complete");
        try (OutputStream in = process.getOutputStream();
                InputStream book = PipedWorkbookTest.class.getResourceAsStream("files/strict.xlsx")) {
            book.transferTo(in);
        }
        Run table = Run.piped(Run.pairs("A,B,0.5", "B,C,0.4"), "complete", "-");
        assertThat(process.getInputStream()).hasContent(table.out());
        assertThat(process.getErrorStream()).hasContent(table.err());
        assertThat(process.waitFor()).isZero();
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void writingNeedsNoFontsAndLeavesNothingBehind(@TempDir Path folder) throws Exception {
        Path book = folder.resolve("full.xlsx");
        Process process = start(folder, "complete", "-o", book.toString());
        try (OutputStream in = process.getOutputStream()) {
            in.write(Run.pairs("A,B,0.5").getBytes(UTF_8));
        }
        assertThat(process.getInputStream()).isEmpty();
        assertThat(process.getErrorStream())
                .hasContent(Run.piped(Run.pairs("A,B,0.5"), "complete", "-").err());
        assertThat(process.waitFor()).isZero();
        assertThat(folder.toFile().list()).containsExactly("full.xlsx");
    }

    /** Any use of AWT's fonts would fail, since the display does not exist. */
    private static Process start(Path temporary, String... command) throws IOException {
        ProcessBuilder java = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djava.io.tmpdir=" + temporary,
                "-Djava.awt.headless=false",
                "-cp",
                System.getProperty("java.class.path"),
                Corrfill.class.getName());
        java.command().addAll(List.of(command));
        java.command().add("-");
        java.environment().remove("DISPLAY");
        return java.start();
    }
}
