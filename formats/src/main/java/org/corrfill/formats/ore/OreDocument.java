package org.corrfill.formats.ore;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.Digits;
import org.corrfill.formats.cells.Limits;
import org.corrfill.formats.cells.ReadSettings;
import org.corrfill.formats.cells.Refusal;
import org.corrfill.formats.entries.KnownEntries;
import org.corrfill.formats.ore.XmlTags.Span;
import org.corrfill.graph.CorrelationGraph;

/** An ORE file that has been read: its entries, its factors, and its text, to be written again. Immutable. */
public final class OreDocument {
    /** How many bytes {@link #isNext} must be able to push back. */
    public static final int HEAD = XmlText.HEAD;

    private final KnownEntries entries;
    private final OreEditor editor;
    private final List<OreFactor> factors;
    private final List<Given> given;
    private final CorrelationGraph requiredZeros;

    /** The element that counts for two variables: their correlation, its sign in the file, and its digits there. */
    record Given(int low, int high, double value, int sign, Span digits) {}

    OreDocument(
            KnownEntries entries,
            OreEditor editor,
            List<OreFactor> factors,
            List<Given> given,
            CorrelationGraph requiredZeros) {
        this.entries = entries;
        this.editor = editor;
        this.factors = List.copyOf(factors);
        this.given = List.copyOf(given);
        this.requiredZeros = requiredZeros;
    }

    /** Whether the stream starts as XML does. It is left where it was. */
    public static boolean isNext(PushbackInputStream in) throws IOException {
        return XmlText.isNext(in);
    }

    /** Reads the stream to its end, and leaves it open. Settings that suit only a table are refused. */
    public static OreDocument read(InputStream in, ReadSettings settings) throws IOException {
        if (settings.sheet() != null || settings.range() != null || settings.column() != null) {
            throw new Refusal("The file is XML. Leave out --sheet, --range and --column.");
        }
        byte[] xml = in.readNBytes(Limits.XML + 1);
        if (xml.length > Limits.XML) {
            throw Limits.passed(0, "The XML file is larger than", (Limits.XML >> 20) + " MB");
        }
        return OreReader.read(xml);
    }

    /** The file's entries, and the zeros that ORE needs but the file leaves out. */
    public KnownEntries entries() {
        return entries;
    }

    /** The known zeros that ORE's models need, whether or not the file states them. */
    public CorrelationGraph requiredZeros() {
        return requiredZeros;
    }

    /** How many pairs have an element in the file. */
    public int givenPairs() {
        return given.size();
    }

    /** The variable of a factor in any of ORE's spellings. */
    public String variable(String factor) {
        return find(OreFactor.parse(factor, "", 0)).label();
    }

    /** Gives -1 if a factor is the inverse of its variable, and otherwise 1. */
    public int sign(String factor) {
        OreFactor spelled = OreFactor.parse(factor, "", 0);
        return find(spelled).equals(spelled) ? 1 : -1;
    }

    /** The order in which {@link #write} takes a matrix. */
    public List<String> variables() {
        return factors.stream().map(OreFactor::label).toList();
    }

    /** Writes the file with the values of a full matrix, then flushes the stream and leaves it open. */
    public void write(double[][] matrix, OutputStream out) throws IOException {
        boolean[][] present = new boolean[matrix.length][matrix.length];
        SortedMap<Span, String> moved = new TreeMap<>(Comparator.comparingInt(Span::start));
        for (Given entry : given) {
            present[entry.low][entry.high] = true;
            double value = matrix[entry.low][entry.high];
            if (value < entry.value || value > entry.value) {
                moved.put(entry.digits, decimal(entry.sign * value));
            }
        }
        Set<String> several = factors.stream()
                .filter(factor -> factor.index() > 0)
                .map(OreFactor::process)
                .collect(Collectors.toSet());
        StringBuilder elements = new StringBuilder();
        for (int i = 0; i < matrix.length; i++) {
            for (int j = i + 1; j < matrix.length; j++) {
                if (!present[i][j]) {
                    OreFactor a = factors.get(i);
                    OreFactor b = factors.get(j);
                    boolean indexed = several.contains(a.process()) || several.contains(b.process());
                    elements.append(editor.element(a, b, indexed, decimal(matrix[i][j])));
                }
            }
        }
        editor.write(moved, elements, out);
    }

    private OreFactor find(OreFactor spelled) {
        if (factors.contains(spelled)) {
            return spelled;
        }
        if (spelled.isFx() && factors.contains(spelled.inverted())) {
            return spelled.inverted();
        }
        String some = factors.stream()
                .sorted(Comparator.comparing(factor -> !factor.type().equals(spelled.type())))
                .limit(10)
                .map(factor -> Cell.shown(factor.label()))
                .collect(Collectors.joining(", "));
        throw new IllegalArgumentException(
                "The file has no factor " + Cell.quoted(spelled.label()) + ". Its factors include " + some + ".");
    }

    /** Digits with no exponent. C++ may refuse to read a subnormal number, so that is written as 0. */
    private static String decimal(double value) {
        return Math.abs(value) < Double.MIN_NORMAL
                ? "0"
                : new BigDecimal(Digits.of(value)).stripTrailingZeros().toPlainString();
    }
}
