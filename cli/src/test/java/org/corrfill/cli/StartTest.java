package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Starts the jar's main class as on other machines. */
class StartTest {
    /** Where a class file has the low byte of its version. */
    private static final int VERSION = 7;

    @TempDir
    Path folder;

    @Test
    void tooOldAJavaIsNotTakenForAConflict() throws Exception {
        assertThat(classFile("Start")[VERSION]).as("the version of Java 8").isEqualTo((byte) 52);
        byte[] future = classFile("Corrfill");
        future[VERSION] = Byte.MAX_VALUE;
        Files.write(Files.createDirectories(folder.resolve("org/corrfill/cli")).resolve("Corrfill.class"), future);
        start("--version").assertFailed(2, "needs Java 17 or later", "JAVA_HOME");
    }

    @Test
    void helpHasLineFeedsWhateverThePlatform() throws Exception {
        String help = Run.of("--help").out();
        assertThat(start("--help").out()).isEqualTo(help);
        assertThat(start().err()).isEqualTo(help);
    }

    private static byte[] classFile(String name) throws IOException {
        try (InputStream in = Start.class.getResourceAsStream(name + ".class")) {
            return in.readAllBytes();
        }
    }

    private Run start(String... args) throws Exception {
        ProcessBuilder java = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dline.separator=\r\n",
                "-cp",
                folder + File.pathSeparator + System.getProperty("java.class.path"),
                Start.class.getName());
        java.command().addAll(List.of(args));
        return Run.process(java, "", folder);
    }
}
