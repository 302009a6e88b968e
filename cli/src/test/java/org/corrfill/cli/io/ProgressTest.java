package org.corrfill.cli.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import org.junit.jupiter.api.Test;

class ProgressTest {
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private final Streams streams = new Streams(System.in, OutputStream.nullOutputStream(), err);
    private final Progress progress = streams.progress();

    @Test
    void lineIsErasedBeforeAMessage() {
        progress.stage("Completing");
        progress.iteration(12, 3e-5);
        progress.draw(2);
        streams.tell("Done.");
        String line = "Completing, iteration 12, residual 3.0e-05 (2 s)";
        assertThat(err.toString(UTF_8)).isEqualTo("\r" + line + "\r" + " ".repeat(line.length()) + "\rDone.\n");
    }

    @Test
    void lineStaysAwayWhileSomeoneMayBeTyping() {
        progress.stage("Reading");
        assertThat(streams.in()).isSameAs(System.in);
        progress.draw(2);
        assertThat(err.size()).isZero();
    }
}
