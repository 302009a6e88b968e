package org.corrfill.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;
import org.corrfill.graph.PartialCorrelation;

/** A pair list from workloads.py, held in memory with one string for each variable. */
final class Workload {
    private final String[][] pairs;
    private final double[] values;

    Workload(String name) {
        Path file = Path.of(System.getenv().getOrDefault("WORKLOADS", "target/workloads"), name + ".csv");
        try (Stream<String> lines = Files.lines(file)) {
            pairs = lines.skip(1).map(line -> line.split(",")).toArray(String[][]::new);
        } catch (IOException e) {
            throw new UncheckedIOException("Write the workloads with benchmarks/workloads.py first.", e);
        }
        for (String[] pair : pairs) {
            pair[0] = pair[0].intern();
            pair[1] = pair[1].intern();
        }
        values = Stream.of(pairs)
                .mapToDouble(pair -> Double.parseDouble(pair[2]))
                .toArray();
    }

    PartialCorrelation build() {
        PartialCorrelation.Builder builder = PartialCorrelation.builder();
        for (int p = 0; p < values.length; p++) {
            builder.set(pairs[p][0], pairs[p][1], values[p]);
        }
        return builder.build();
    }

    /** The same variables in the same order, with the pairs among some of them unknown. */
    PartialCorrelation without(Set<String> names) {
        PartialCorrelation.Builder builder = PartialCorrelation.builder();
        for (int p = 0; p < values.length; p++) {
            builder.variable(pairs[p][0]).variable(pairs[p][1]);
            if (!names.contains(pairs[p][0]) || !names.contains(pairs[p][1])) {
                builder.set(pairs[p][0], pairs[p][1], values[p]);
            }
        }
        return builder.build();
    }
}
