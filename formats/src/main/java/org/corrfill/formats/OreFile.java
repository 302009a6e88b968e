package org.corrfill.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.corrfill.completion.Completion;
import org.corrfill.formats.XmlTags.Span;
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
 * exchange rate is foreign then domestic. Immutable and thread-safe.
 */
public final class OreFile {
    private final OreEditor editor;
    private final List<OreFactor> factors;
    private final List<Given> given;
    private final CorrelationGraph requiredZeros;

    /** The element that counts for two variables: their correlation, its sign in the file, and its digits there. */
    record Given(int low, int high, double value, int sign, Span digits) {}

    OreFile(OreEditor editor, List<OreFactor> factors, List<Given> given, CorrelationGraph requiredZeros) {
        this.editor = editor;
        this.factors = List.copyOf(factors);
        this.given = List.copyOf(given);
        this.requiredZeros = requiredZeros;
    }

    /**
     * {@return the known zeros that ORE's models need, for a repair to lock} They lie among the factors of one rate,
     * and between commodities and other asset classes, unless the file gives another value.
     */
    public CorrelationGraph requiredZeros() {
        return requiredZeros;
    }

    /**
     * {@return the name of a factor's variable}
     *
     * @param factor in any of ORE's spellings, such as {@code IR:EUR:0} or an inverted exchange rate
     * @throws IllegalArgumentException if the file has no such factor
     */
    public String variable(String factor) {
        return find(OreFactor.parse(factor, "", 0)).label();
    }

    /**
     * {@return -1 if a factor is the inverse of its variable, so that its correlations change sign, and otherwise 1}
     *
     * @param factor as for {@link #variable(String)}
     * @throws IllegalArgumentException if the file has no such factor
     */
    public int sign(String factor) {
        OreFactor spelled = OreFactor.parse(factor, "", 0);
        return find(spelled).equals(spelled) ? 1 : -1;
    }

    /**
     * Writes this file with an element for each missing pair, then flushes the stream and leaves it open. Every other
     * byte stays, except the digits of a given value that differs in the completion.
     *
     * @param full the completion of this file's entries, repaired or not
     * @param out where to write
     * @throws IllegalArgumentException before anything is written, if the completion lacks one of the variables
     * @throws UncheckedIOException if the stream fails
     */
    public void write(Completion full, OutputStream out) {
        double[][] matrix = full.toArray(factors.stream().map(OreFactor::label).toList());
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
        try {
            editor.write(moved, elements, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String toString() {
        return "OreFile[" + factors.size() + " factors, " + given.size() + " given pairs]";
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
