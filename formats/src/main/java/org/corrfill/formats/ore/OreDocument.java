package org.corrfill.formats.ore;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.util.List;
import java.util.function.Supplier;
import org.corrfill.currency.CompletedModel;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.Remedy;
import org.corrfill.formats.Remedy.Option;
import org.corrfill.formats.cells.ReadSettings;
import org.corrfill.formats.cells.Unknowns;
import org.corrfill.formats.entries.FileEntries;
import org.corrfill.graph.CorrelationGraph;

/** An ORE file that has been read: its entries, its factors, and its text, to be written again. Immutable. */
public final class OreDocument {
    /** How many bytes {@link #isNext} must be able to push back. */
    public static final int HEAD = XmlText.HEAD;

    private final FileEntries entries;
    private final OreVariables variables;
    private final CorrelationGraph requiredZeros;
    private final OreWriter writer;
    private final int givenPairs;

    OreDocument(
            FileEntries entries,
            OreVariables variables,
            CorrelationGraph requiredZeros,
            OreEditor editor,
            OreWriter.Given given) {
        this.entries = entries;
        this.variables = variables;
        this.requiredZeros = requiredZeros;
        writer = new OreWriter(entries, variables.written(), editor, given);
        givenPairs = given.pairs();
    }

    /** Whether the stream starts as XML does. It is left where it was. */
    public static boolean isNext(PushbackInputStream in) throws IOException {
        return XmlText.isNext(in);
    }

    /** Reads the stream to its end, and leaves it open. Settings that suit only a table are refused. */
    public static OreDocument read(PushbackInputStream in, ReadSettings settings) throws IOException {
        if (settings.sheet() != null || settings.range() != null || settings.column() != null) {
            throw new InvalidTableException(Code.OPTION, "The file is XML, which has no sheets, ranges or columns.")
                    .with(Remedy.omit(
                            settings.sheet() != null
                                    ? Option.SHEET
                                    : settings.range() != null ? Option.RANGE : Option.COLUMN));
        }
        if (settings.symmetrise()) {
            throw new InvalidTableException(Code.OPTION, "The file is XML, where the last of a pair's values counts.")
                    .with(Remedy.omit(Option.SYMMETRISE));
        }
        if (settings.ignoreDiagonal()) {
            throw new InvalidTableException(Code.OPTION, "The file is XML, which has no diagonal.")
                    .with(Remedy.omit(Option.IGNORE_DIAGONAL));
        }
        if (settings.encoding() != null) {
            throw new InvalidTableException(Code.OPTION, "The file is XML, which states its own encoding.")
                    .with(Remedy.omit(Option.ENCODING));
        }
        Unknowns unknowns = settings.furtherUnknowns();
        if (!unknowns.words().isEmpty()) {
            throw new InvalidTableException(Code.OPTION, "The file is XML, where each value is a number.")
                    .with(Remedy.omit(Option.UNKNOWN, unknowns.words().get(0)));
        }
        return OreReader.read(in, unknowns);
    }

    /** The file's entries, and the zeros that ORE needs but the file leaves out. */
    public FileEntries entries() {
        return entries;
    }

    /** The known zeros that ORE's models need, whether or not the file states them. */
    public CorrelationGraph requiredZeros() {
        return requiredZeros;
    }

    /** How many pairs have an element in the file. */
    public int givenPairs() {
        return givenPairs;
    }

    /** The variable of a factor in any of ORE's spellings. */
    public String variable(String factor) {
        return variables().get(variables.require(OreFactor.parse(factor, "", 0)).variable());
    }

    /** Gives -1 if a factor is the inverse of its variable, and otherwise 1. */
    public int sign(String factor) {
        return variables.require(OreFactor.parse(factor, "", 0)).sign();
    }

    /** Whether this spells a factor that elements name, but that the model does not declare. */
    public boolean ignores(String factor) {
        return OreFactor.tryParse(factor).filter(variables::isUndeclared).isPresent();
    }

    /** How a model fits this file. If it is to be written whole, each of its factors needs a slot. */
    public OreSlots slots(CompletedModel full, boolean whole) {
        return new OreSlots(full, whole, variables, entries.graph(), requiredZeros);
    }

    /** The order in which {@link #write} takes a matrix. */
    public List<String> variables() {
        return entries.graph().variables();
    }

    /**
     * Writes the file with the values of a full matrix, then flushes the stream and leaves it open.
     *
     * @throws IllegalArgumentException before anything is written, if the result could not be read again
     */
    public void write(Supplier<double[][]> matrix, OutputStream out) throws IOException {
        writer.write(matrix, out);
    }
}
