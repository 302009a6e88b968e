package org.corrfill.formats;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.corrfill.graph.PartialCovariance;
import org.jspecify.annotations.Nullable;

/**
 * The known entries in a file, before they are taken as correlations or as covariances.
 *
 * <pre>{@code
 * PartialCorrelation known = CorrelationTable.read(Path.of("desk.csv")).correlation();
 * }</pre>
 *
 * <p>The file is CSV in UTF-8: a labelled square with blanks for unknowns, or a list of pairs under the header
 * {@code a,b,correlation}. Or it is XML of the Open Source Risk Engine, which is told by its content: see
 * {@link OreFile}. Immutable and thread-safe.
 */
public final class CorrelationTable {
    private final CorrelationGraph graph;
    private final double[] values;
    private final double rounding;
    private final List<Cell> diagonal;
    private final @Nullable Cell firstBeyondOne;
    private final List<String> notes;
    private final @Nullable OreFile ore;

    CorrelationTable(
            CorrelationGraph graph,
            double[] values,
            double rounding,
            List<Cell> diagonal,
            @Nullable Cell firstBeyondOne,
            List<String> notes,
            @Nullable OreFile ore) {
        this.graph = graph;
        this.values = values;
        this.rounding = rounding;
        this.diagonal = List.copyOf(diagonal);
        this.firstBeyondOne = firstBeyondOne;
        this.notes = List.copyOf(notes);
        this.ore = ore;
    }

    /**
     * {@return the table in a file}
     *
     * @param file the file
     * @throws InvalidTableException if it holds no such table, a cell is not a number, or a pair has two values
     * @throws UncheckedIOException if it cannot be read
     */
    public static CorrelationTable read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return read(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * {@return the table in a stream, which is left open}
     *
     * @param in the bytes of a file
     * @throws InvalidTableException if it holds no such table, a cell is not a number, or a pair has two values
     * @throws UncheckedIOException if it cannot be read
     */
    public static CorrelationTable read(InputStream in) {
        PushbackInputStream bytes = new PushbackInputStream(in, XmlSource.HEAD);
        try {
            return XmlSource.isNext(bytes) ? OreReader.read(bytes.readAllBytes()) : Layouts.read(new CsvRows(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** {@return the ORE file that this table was read from, if it was} */
    public Optional<OreFile> ore() {
        return Optional.ofNullable(ore);
    }

    /** {@return the variables, in the file's order, and the known pairs} */
    public CorrelationGraph graph() {
        return graph;
    }

    /** {@return a copy of the values, in the order of the graph's pairs} They are finite, but may lie beyond ±1. */
    public double[] values() {
        return values.clone();
    }

    /**
     * {@return how far rounding to the file's digits can have moved an entry} This is half a unit in the last place of
     * the entry with the most decimals, since trailing zeros are often left out. It is 0 if all are whole numbers.
     */
    public double rounding() {
        return rounding;
    }

    /** {@return each variable's entry on the diagonal, or NaN where the file has none} */
    public double[] diagonal() {
        return diagonal.stream().mapToDouble(Numbers::parse).toArray();
    }

    /** {@return a sentence for each thing that was accepted, but that the file's owner may want to know} */
    public List<String> notes() {
        return notes;
    }

    /**
     * {@return the entries as correlations}
     *
     * @throws InvalidTableException if an entry is outside [-1, 1], or the diagonal holds anything but ones and blanks
     */
    public PartialCorrelation correlation() {
        double[] correlations = unboundedCorrelations();
        if (firstBeyondOne != null) {
            throw new InvalidTableException(
                    firstBeyondOne,
                    "is outside [-1, 1]. Correct it, " + (ore == null ? "leave the cell blank" : "remove the element")
                            + " if it is unknown, or use --repair nearest.");
        }
        return PartialCorrelation.of(graph, correlations);
    }

    /**
     * {@return a copy of the values as correlations that may lie beyond ±1, for a repair}
     *
     * @throws InvalidTableException if the diagonal holds anything but ones and blanks
     */
    public double[] unboundedCorrelations() {
        for (Cell cell : diagonal) {
            double value = Numbers.parse(cell);
            if (value < 1 || value > 1) {
                throw new InvalidTableException(
                        cell, "lies on the diagonal and must be 1. If these are covariances, use --covariance.");
            }
        }
        return values();
    }

    /**
     * {@return the entries as covariances, with the variances on the diagonal}
     *
     * @throws InvalidTableException if a variance is missing or not positive, or a covariance exceeds the product of
     *     its two standard deviations
     */
    public PartialCovariance covariance() {
        PartialCovariance covariance = unboundedCovariance();
        double[] scaled = covariance.scaledValues();
        for (int p = 0; p < scaled.length; p++) {
            if (Math.abs(scaled[p]) > 1) {
                List<String> names = graph.variables();
                throw new InvalidTableException(
                        new Cell(0, names.get(graph.first(p)), names.get(graph.second(p)), Numbers.format(values[p])),
                        "is a correlation of " + Numbers.format(scaled[p])
                                + ", which is outside [-1, 1]. Correct it or one of the two variances,"
                                + " or use --repair nearest.");
            }
        }
        return covariance;
    }

    /**
     * {@return the entries as covariances whose correlations may lie beyond ±1, for a repair}
     *
     * @throws InvalidTableException if a variance is missing or not positive
     */
    public PartialCovariance unboundedCovariance() {
        if (ore != null) {
            throw new InvalidTableException("An ORE file holds correlations, not covariances. Leave out --covariance.");
        }
        double[] variances = diagonal();
        for (int i = 0; i < variances.length; i++) {
            if (!(variances[i] > 0)) {
                throw new InvalidTableException(
                        diagonal.get(i), "is not a variance. Give each variable a positive one on the diagonal.");
            }
        }
        return PartialCovariance.of(graph, variances, values);
    }

    @Override
    public String toString() {
        return "CorrelationTable[" + graph.size() + " variables, " + values.length + " known pairs]";
    }
}
