package org.corrfill.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.corrfill.cli.io.Streams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CorrfillTest {
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "--help, Exit status",
        "complete --help, --covariance",
        "check -h, --json",
        "explain --help, FILE... A B",
        "graph --help, pairs|cliques|tree",
        "--version, corrfill"
    })
    void helpNeedsNoFile(String args, String phrase) {
        Run run = Run.of(args.split(" "));
        assertThat(run.status()).isZero();
        assertThat(run.out()).contains(phrase);
    }

    @Test
    void badUsageExitsWithTwoAndPointsToHelp() {
        Run.of().assertFailed(2, "Usage: corrfill");
        Run.of("compete", "x.csv").assertFailed(2, "Did you mean", "complete");
        Run.of("complete").assertFailed(2, "FILE", "corrfill complete --help");
        Run.of("graph", "x.csv", "--format", "png").assertFailed(2, "png");
    }

    @ParameterizedTest
    @ValueSource(strings = {"complete", "check", "graph", "--help"})
    void failedWriteToStandardOutputIsAnError(String command) throws IOException {
        OutputStream closed = OutputStream.nullOutputStream();
        closed.close();
        assertThat(Corrfill.run(new Streams(System.in, closed, err), command, Run.EXAMPLE))
                .isEqualTo(2);
        assertThat(err.toString(UTF_8)).startsWith("Cannot write to standard output");
    }

    @Test
    void unexpectedFailureIsNotTakenForAConflict() {
        InputStream faulty = new InputStream() {
            @Override
            public int read() {
                throw new StackOverflowError();
            }
        };
        assertThat(Corrfill.run(new Streams(faulty, OutputStream.nullOutputStream(), err), "check", "-"))
                .isEqualTo(2);
        assertThat(err.toString(UTF_8)).startsWith("Internal error").doesNotContain("\tat ");
    }

    @Test
    void outputIsUtf8WhateverTheDefaultCharset() throws Exception {
        assertThat(inOwnJvm("-Dfile.encoding=US-ASCII", ",€\n€,1\n").out()).isEqualTo(",€\n€,1\n");
    }

    @Test
    void plainRunLoadsNeitherTheJsonWriterNorTheProgressBar() throws Exception {
        assertThat(inOwnJvm("-verbose:class", Run.CHAIN).out())
                .contains("picocli.CommandLine")
                .doesNotContain("jackson.jr", "me.tongfei", "org.jline");
    }

    @ParameterizedTest
    @CsvSource({"5000, needs 190 MB", "500000, Out of memory"})
    void inputTooLargeForTheHeapExitsWithTwo(int variables, String phrase) throws Exception {
        String[] chain = IntStream.range(1, variables)
                .mapToObj(i -> "V" + i + ",V" + (i + 1) + ",0.5")
                .toArray(String[]::new);
        inOwnJvm("-Xmx24m", Run.pairs(chain)).assertFailed(2, phrase, "-Xmx");
    }

    @Test
    void advisedHeapHoldsTheMatrix() throws Exception {
        String[] chain = IntStream.range(1, 50_000)
                .mapToObj(i -> "V" + i + ",V" + (i + 1) + ",0.5")
                .toArray(String[]::new);
        inOwnJvm("-Xmx256m", Run.pairs(chain)).assertFailed(2, "needs 19073 MB", "-Xmx29g");
    }

    private Run inOwnJvm(String option, String input) throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String classPath = System.getProperty("java.class.path");
        return Run.process(
                new ProcessBuilder(java, option, "-cp", classPath, Corrfill.class.getName(), "complete", "-"),
                input,
                folder);
    }
}
