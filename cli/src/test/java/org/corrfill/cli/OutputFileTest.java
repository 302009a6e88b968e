package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.corrfill.cli.io.OutputFile;
import org.corrfill.cli.io.Outputs;
import org.corrfill.cli.io.Streams;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
    @TempDir
    Path folder;

    private Path file;

    @BeforeEach
    void writeFile() throws IOException {
        file = Files.writeString(folder.resolve("desk.csv"), Run.CHAIN);
    }

    @Test
    void outputMayReplaceTheInput() {
        assertThat(Run.of("complete", file.toString(), "-o", file.toString()).out())
                .isEmpty();
        assertThat(file).hasContent(Run.COMPLETED_CHAIN);
        assertThat(folder.toFile().list()).containsExactly("desk.csv");
    }

    @Test
    void conflictLeavesTheOutputAsItWas() {
        Run.piped(Run.CONFLICT, "complete", "-", "-o", file.toString()).assertFailed(1, "conflict");
        assertThat(file).hasContent(Run.CHAIN);
    }

    @Test
    void writeThatFailsHalfwayLeavesNoTrace() {
        try (Outputs outputs = new Outputs(new Streams(System.in, System.out, System.err))) {
            outputs.add(OutputFile.of(folder.resolve("report.html").toString()), out -> {});
            assertThatThrownBy(() -> outputs.add(OutputFile.of(file.toString()), out -> {
                        new PrintStream(out, true).println("half");
                        throw new UncheckedIOException(new IOException("No space left on device"));
                    }))
                    .hasMessage("Cannot write " + file + ": No space left on device.");
        }
        assertThat(file).hasContent(Run.CHAIN);
        assertThat(folder.toFile().list()).containsExactly("desk.csv");
    }

    @Test
    void placeThatCannotHoldAFileIsNamed() {
        for (Path out : new Path[] {folder, folder.resolve("absent").resolve("out.csv")}) {
            Run.of("complete", file.toString(), "-o", out.toString()).assertFailed(2, "Cannot write " + out + ": ");
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void linksAndPermissionsSurvive() throws IOException {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(folder.resolve("link.csv"), file.getFileName());
        Run.piped(Run.CHAIN, "complete", "-", "-o", link.toString());
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent(Run.COMPLETED_CHAIN);
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-r-----"));
    }
}
