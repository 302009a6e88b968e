package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PipedWorkbookTest {
    @Test
    void signalLeavesNoCopyBehind(@TempDir Path folder) throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String classPath = System.getProperty("java.class.path");
        Process process = new ProcessBuilder(
                        java, "-Djava.io.tmpdir=" + folder, "-cp", classPath, Corrfill.class.getName(), "check", "-")
                .start();
        try (OutputStream in = process.getOutputStream()) {
            in.write(new byte[] {'P', 'K', 3, 4});
            // This is more than a pipe holds, so the copy has begun once it is written.
            in.write(new byte[4 << 20]);
            in.flush();
            assertThat(process.isAlive()).isTrue();
            process.toHandle().destroy();
            process.waitFor();
        }
        assertThat(folder).isEmptyDirectory();
    }
}
