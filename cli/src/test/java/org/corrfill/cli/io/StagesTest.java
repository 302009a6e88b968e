package org.corrfill.cli.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import org.junit.jupiter.api.Test;

class StagesTest {
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private final Streams streams = new Streams(System.in, OutputStream.nullOutputStream(), err);
    private final Stages progress = streams.progress();

    @Test
    void lineIsErasedBeforeAMessage() {
        progress.stage("Completing");
        progress.show();
        progress.iteration(12, 3e-5);
        streams.tell("Done.");
        progress.hide();
        assertThat(err.toString(UTF_8))
                .containsPattern("\rCompleting[^\r]* 12/[^\r]*residual 3.0e-05 *\r+ {72}\rDone.\n")
                .containsOnlyOnce("\n")
                .endsWith("\r" + " ".repeat(72) + "\r");
    }

    @Test
    void lineStaysAwayWhileSomeoneMayBeTyping() {
        progress.stage("Reading");
        assertThat(streams.in()).isSameAs(System.in);
        progress.show();
        assertThat(err.size()).isZero();
    }
}
