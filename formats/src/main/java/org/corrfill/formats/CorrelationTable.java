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
 * <p>The file is CSV or xlsx, with a square, a triangle or a list of pairs, or it is XML of the Open Source Risk
 * Engine. Its content tells which, and a file that could be read in two ways is refused: see {@link ReadOptions} and
 * {@link OreFile}. Immutable and thread-safe.
 */
public final class CorrelationTable {
    private final CorrelationGraph graph;
    private final double[] values;
    private final double rounding;
    private final Diagonal diagonal;
    private final @Nullable Cell firstBeyondOne;
    private final List<String> notes;
    private final @Nullable OreFile ore;

    CorrelationTable(
            CorrelationGraph graph,
            double[] values,
            double rounding,
            Diagonal diagonal,
            @Nullable Cell firstBeyondOne,
            List<String> notes,
            @Nullable OreFile ore) {
        this.graph = graph;
        this.values = values;
        this.rounding = rounding;
        this.diagonal = diagonal;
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
        return read(file, ReadOptions.defaults());
    }

    /**
     * {@return the table in a file}
     *
     * @param file the file
     * @param options what to read where the file leaves a choice
     * @throws InvalidTableException if it holds no such table, a cell is not a number, or a pair has two values
     * @throws UncheckedIOException if it cannot be read
     */
    public static CorrelationTable read(Path file, ReadOptions options) {
        try (InputStream in = Files.newInputStream(file)) {
            return read(in, file, options);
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
        return read(in, ReadOptions.defaults());
    }

    /**
     * {@return the table in a stream, which is left open}
     *
     * @param in the bytes of a file
     * @param options what to read where the file leaves a choice
     * @throws InvalidTableException if it holds no such table, a cell is not a number, or a pair has two values
     * @throws UncheckedIOException if it cannot be read
     */
    public static CorrelationTable read(InputStream in, ReadOptions options) {
        return read(in, null, options);
    }

    private static CorrelationTable read(InputStream in, @Nullable Path file, ReadOptions options) {
        PushbackInputStream bytes = new PushbackInputStream(in, XmlSource.HEAD);
        try {
            if (!XmlSource.isNext(bytes)) {
                Entries entries = new Entries(options, false);
                return Source.read(bytes, file, options, entries, rows -> Layouts.read(rows, options, entries));
            }
            if (options.sheet != null || options.range != null || options.column != null) {
                throw new InvalidTableException("The file is XML. Leave out --sheet, --range and --column.");
            }
            byte[] xml = bytes.readNBytes(Limits.XML + 1);
            if (xml.length > Limits.XML) {
                throw Limits.passed(0, "The XML file is larger than", (Limits.XML >> 20) + " MB");
            }
            return OreReader.read(xml);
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
    double[] values() {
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
        return diagonal.values();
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
        diagonal.requireOnes();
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
                        new Cell(0, names.get(graph.first(p)), names.get(graph.second(p)), Digits.of(values[p])),
                        "is a correlation of " + Digits.of(scaled[p])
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
        diagonal.requireVariances();
        return PartialCovariance.of(graph, diagonal(), values);
    }

    @Override
    public String toString() {
        return "CorrelationTable[" + graph.size() + " variables, " + values.length + " known pairs]";
    }
}
