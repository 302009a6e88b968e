package org.corrfill.formats.ore;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.corrfill.formats.cells.Digits;
import org.corrfill.formats.cells.Limits;
import org.corrfill.formats.entries.FileEntries;
import org.corrfill.graph.CorrelationGraph;

/** Writes a full matrix into an ORE file, provided that the result can be read again. Immutable. */
final class OreWriter {
    private final FileEntries entries;
    private final List<OreFactor> factors;
    private final OreEditor editor;
    private final Given given;

    /**
     * For each pair that has an element, where the digits of the winning one lie. The known ones come first, here as in
     * the graph. The others are open: their digits stand for an unknown.
     */
    static final class Given {
        private final int[] starts;
        private final int[] ends;
        private final BitSet inverted = new BitSet();
        /** How many elements are duplicates, or name an undeclared factor. */
        private final int unused;

        private final int known;
        private final int[] openFirst;
        private final int[] openSecond;
        private int opened;

        Given(int pairs, int open, int unused) {
            known = pairs - open;
            openFirst = new int[open];
            openSecond = new int[open];
            starts = new int[pairs];
            ends = new int[pairs];
            this.unused = unused;
        }

        /** Adds an open pair, and returns its number. */
        int open(int low, int high) {
            openFirst[opened] = low;
            openSecond[opened] = high;
            return known + opened++;
        }

        void set(int pair, int start, int end, int sign) {
            starts[pair] = start;
            ends[pair] = end;
            inverted.set(pair, sign < 0);
        }

        int pairs() {
            return starts.length;
        }
    }

    OreWriter(FileEntries entries, List<OreFactor> factors, OreEditor editor, Given given) {
        this.entries = entries;
        this.factors = factors;
        this.editor = editor;
        this.given = given;
    }

    /** The matrix is asked for only once it is known to have few enough pairs. */
    void write(Supplier<double[][]> source, OutputStream out) throws IOException {
        long count = factors.size() * (factors.size() - 1L) / 2 + given.unused;
        if (count > Limits.ORE_PAIRS) {
            throw tooLarge(String.format(Locale.ROOT, "have %,d Correlation elements", count), Limits.ORE_PAIRS + "");
        }
        double[][] matrix = source.get();
        int[] moved = moved(matrix);
        // A trial run, since what has gone into a stream cannot be taken back.
        write(matrix, moved, new SizeCheck());
        write(matrix, moved, out);
    }

    /** The given pairs that are open or differ in the matrix, in the order of their digits in the text. */
    private int[] moved(double[][] matrix) {
        double[] values = entries.values();
        return IntStream.range(0, given.pairs())
                .filter(p -> p >= given.known || value(matrix, p) != values[p])
                .mapToLong(p -> (long) given.starts[p] << Integer.SIZE | p)
                .sorted()
                .mapToInt(key -> (int) key)
                .toArray();
    }

    private double value(double[][] matrix, int pair) {
        return pair < given.known
                ? matrix[entries.graph().first(pair)][entries.graph().second(pair)]
                : matrix[given.openFirst[pair - given.known]][given.openSecond[pair - given.known]];
    }

    private void write(double[][] matrix, int[] moved, OutputStream out) throws IOException {
        CorrelationGraph graph = entries.graph();
        Set<String> several = factors.stream()
                .filter(factor -> factor.index() > 0)
                .map(OreFactor::process)
                .collect(Collectors.toSet());
        List<OreEditor.Name> names = factors.stream()
                .map(factor -> editor.name(factor, several.contains(factor.process())))
                .toList();
        BitSet open = new BitSet();
        for (int p = 0; p < given.opened; p++) {
            open.set(given.openFirst[p] * matrix.length + given.openSecond[p]);
        }
        try (OreEditor.Copy copy = editor.copyTo(out)) {
            for (int p : moved) {
                double value = value(matrix, p);
                copy.replace(given.starts[p], given.ends[p], decimal(given.inverted.get(p) ? -value : value));
            }
            for (int i = 0; i < matrix.length; i++) {
                for (int j = i + 1; j < matrix.length; j++) {
                    int pair = graph.pairIndex(i, j);
                    if (pair < 0 ? !open.get(i * matrix.length + j) : pair >= given.known) {
                        copy.add(names.get(i), names.get(j), decimal(matrix[i][j]));
                    }
                }
            }
            copy.finish();
        }
    }

    /** Digits with no exponent. C++ may refuse to read a subnormal number, so that is written as 0. */
    private static String decimal(double value) {
        if (Math.abs(value) < Double.MIN_NORMAL) {
            return "0";
        }
        String digits = Digits.of(value);
        return digits.indexOf('E') < 0
                ? digits
                : new BigDecimal(digits).stripTrailingZeros().toPlainString();
    }

    private static IllegalArgumentException tooLarge(String fault, String limit) {
        return new IllegalArgumentException("The completed XML would " + fault + ", and so could not be read again: the"
                + " limit is " + limit + ". Write the matrix as CSV instead, or use a model with fewer factors.");
    }

    /** Takes as many bytes as can be read. */
    private static final class SizeCheck extends OutputStream {
        private long size;

        @Override
        public void write(int value) {
            add(1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            add(length);
        }

        private void add(int length) {
            size += length;
            if (size > Limits.XML) {
                throw tooLarge("be too large", (Limits.XML >> 20) + " MB");
            }
        }
    }
}
