package org.corrfill.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.function.Supplier;
import org.corrfill.completion.Completion;
import org.corrfill.currency.CompletedModel;
import org.corrfill.formats.ore.OreDocument;
import org.corrfill.formats.ore.OreSlots;
import org.corrfill.graph.CorrelationGraph;

/**
 * A simulation.xml or a bare CrossAssetModel of the Open Source Risk Engine, which can be written again completed.
 *
 * <pre>{@code
 * CorrelationTable table = CorrelationTable.read(Path.of("simulation.xml"));
 * table.ore().orElseThrow().write(Completion.of(table.correlation()), out);
 * }</pre>
 *
 * <p>Variables are named as in {@code IR:EUR}, {@code IR:EUR:1} and {@code FX:USDEUR}: the index 0 is left out, and an
 * exchange rate is foreign then domestic. If the model declares any factors, only those are variables. Immutable and
 * thread-safe.
 */
public final class OreFile {
    private final OreDocument document;

    OreFile(OreDocument document) {
        this.document = document;
    }

    /**
     * {@return the known zeros that ORE's models need, for a repair to lock} They lie among the factors of one rate,
     * and between commodities and other asset classes, unless the file gives another value.
     */
    public CorrelationGraph requiredZeros() {
        return document.requiredZeros();
    }

    /**
     * {@return the name of a factor's variable}
     *
     * @param factor in any of ORE's spellings, such as {@code IR:EUR:0} or an inverted exchange rate
     * @throws IllegalArgumentException if the file has no such factor
     */
    public String variable(String factor) {
        return document.variable(factor);
    }

    /**
     * {@return whether elements name a factor that the model does not declare} It is then no variable, and its elements
     * stay as they are.
     *
     * @param factor any text
     */
    boolean ignores(String factor) {
        return document.ignores(factor);
    }

    /**
     * {@return -1 if a factor is the inverse of its variable, so that its correlations change sign, and otherwise 1}
     *
     * @param factor as for {@link #variable(String)}
     * @throws IllegalArgumentException if the file has no such factor
     */
    public int sign(String factor) {
        return document.sign(factor);
    }

    /**
     * Writes this file with an element for each missing pair, then flushes the stream and leaves it open. Every other
     * byte stays, except the digits of a given value that differs in the completion.
     *
     * @param full the completion of this file's entries, repaired or not
     * @param out where to write
     * @throws IllegalArgumentException before anything is written, if the completion lacks one of the variables, or the
     *     result would be too large to read again
     * @throws UncheckedIOException if the stream fails
     */
    public void write(Completion full, OutputStream out) {
        write(() -> full.toArray(document.variables()), out);
    }

    /**
     * Writes this file with a model's correlations, as {@link #write(Completion, OutputStream)} does. They replace the
     * values that the file gives. Exchange rates get the sign of the file's direction, and assets match by name alone.
     *
     * @param full a model with this file's factors, in any order, and with its domestic currency
     * @param out where to write
     * @throws ModelMismatchException before anything is written, if the factors or the domestic currencies differ, or
     *     one of the {@link #requiredZeros()} is not 0
     * @throws IllegalArgumentException before anything is written, if the result would be too large to read again
     * @throws UncheckedIOException if the stream fails
     */
    public void write(CompletedModel full, OutputStream out) {
        write(document.slots(full, true), out);
    }

    /**
     * Writes a model as {@link #write(CompletedModel, OutputStream)} does, but leaves out the factors that this file
     * has no slot for, such as volatilities. The others keep the correlations that they have in the whole model.
     *
     * @param full a model with at least this file's factors, and with its domestic currency
     * @param out where to write
     * @throws ModelMismatchException before anything is written, if the model does not fit for another reason
     */
    public void writeShared(CompletedModel full, OutputStream out) {
        write(document.slots(full, false), out);
    }

    private void write(OreSlots slots, OutputStream out) {
        if (!slots.faults().isEmpty()) {
            throw new ModelMismatchException(slots);
        }
        write(slots::matrix, out);
    }

    private void write(Supplier<double[][]> matrix, OutputStream out) {
        try {
            document.write(matrix, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String toString() {
        return "OreFile[" + document.variables().size() + " factors, " + document.givenPairs() + " given pairs]";
    }
}
