package org.corrfill.benchmarks;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.corrfill.completion.Completion;
import org.corrfill.formats.CorrelationTable;
import org.corrfill.formats.MatrixFormat;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** A full CSV square of a one-factor model, with all its digits, held in memory so that no disk is timed. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 1)
@Measurement(iterations = 3)
public class CsvBenchmark extends Defaults {
    @Param({"1000", "2000", "4000"})
    public int variables;

    private byte[] file = {};

    @Setup
    public void write() {
        double[] loadings = new Random(1).doubles(variables, -0.9, 0.9).toArray();
        double[][] matrix = new double[variables][variables];
        for (int i = 0; i < variables; i++) {
            for (int j = 0; j < variables; j++) {
                matrix[i][j] = i == j ? 1 : loadings[i] * loadings[j];
            }
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        MatrixFormat.CSV.write(
                IntStream.range(0, variables).mapToObj(i -> "V" + i).toList(), matrix, out);
        file = out.toByteArray();
    }

    @Benchmark
    public CorrelationTable read() {
        return CorrelationTable.read(new ByteArrayInputStream(file));
    }

    @Benchmark
    public Completion readCompleteAndWrite() {
        Completion full = Completion.of(read().correlation());
        MatrixFormat.CSV.write(full.variables(), full.toArray(), OutputStream.nullOutputStream());
        return full;
    }
}
