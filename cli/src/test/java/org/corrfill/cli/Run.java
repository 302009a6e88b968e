package org.corrfill.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.corrfill.cli.io.Streams;

/** One run of the command. */
record Run(int status, String out, String err) {
    static final String EXAMPLE = "../examples/cross-currency.csv";
    static final String CHAIN = pairs("X,Y,0.5", "Y,Z,0.5");
    static final String COMPLETED_CHAIN = ",X,Y,Z\nX,1,0.5,0.25\nY,0.5,1,0.5\nZ,0.25,0.5,1\n";
    static final String CONFLICT = pairs("USD,GBP,0.9", "USD,JPY,0.9", "GBP,JPY,-0.9", "USD,CHF,0.1");
    static final String CYCLE = pairs("A,B,0.1", "B,C,0.1", "C,D,0.1", "D,A,0.1");

    static final String BAD_CYCLE = pairs("A,B,0.9", "B,C,0.9", "C,D,0.9", "D,A,-0.9", "D,E,0.3");

    static Run of(String... args) {
        return piped("", args);
    }

    static Run piped(String input, String... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Corrfill.run(new Streams(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err), args);
        return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** Runs a process, whose streams are files in the folder. */
    static Run process(ProcessBuilder process, String input, Path folder) throws Exception {
        Path in = Files.writeString(folder.resolve("in"), input);
        Path out = folder.resolve("out");
        Path err = folder.resolve("err");
        int status = process.redirectInput(in.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start()
                .waitFor();
        return new Run(status, Files.readString(out), Files.readString(err));
    }

    static String pairs(String... rows) {
        return "a,b,correlation\n" + String.join("\n", rows) + "\n";
    }

    /** The numbers of a labelled square with NaN for blanks, read without the product's reader. */
    static double[][] numbers(String square) {
        return square.lines()
                .skip(1)
                .map(line -> Arrays.stream(line.split(",", -1))
                        .skip(1)
                        .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                        .toArray())
                .toArray(double[][]::new);
    }

    double[][] matrix() {
        assertThat(status).as(err).isZero();
        return numbers(out);
    }

    void assertFailed(int expected, String... phrases) {
        assertThat(status).as(err).isEqualTo(expected);
        assertThat(out).isEmpty();
        assertThat(err).contains(phrases).doesNotContain("Exception", "\tat ");
    }
}
