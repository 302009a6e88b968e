package org.corrfill.formats.layout.square;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.Refusal;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.entries.NoisyPegs;
import org.corrfill.formats.layout.rows.Words;

/**
 * The rows and columns of a grid that are surely variables: row {@code rows[k]} meets column {@code columns[k]} on the
 * diagonal. The rows are in order.
 */
final class Core {
    /** How many rows or columns of margin may come before a square that only its numbers show. */
    private static final int SEARCHED = 64;

    /** How far mirrored cells may be apart and still show symmetry, on the scale of correlations. */
    private static final double MIRRORED = 0.0015;

    private static final Pattern NUMBERING = Pattern.compile("\\(?\\d+(?:\\.0|[.)])?");

    private final Grid grid;
    private final int[] rows;
    private final int[] columns;

    private Core(Grid grid, int[] rows, int[] columns) {
        this.grid = grid;
        this.rows = rows;
        this.columns = columns;
    }

    /** The largest block that is symmetric or triangular, with ones or variances on its diagonal. */
    static Core byNumbers(Grid grid) {
        int m = grid.lines().size();
        int n = grid.width();
        Core best = new Core(grid, new int[0], new int[0]);
        // Beside a blank diagonal, any positive entries would pass for variances.
        boolean blank = new Core(grid, run(0, Math.min(m, n)), run(0, Math.min(m, n))).isBare();
        for (int top = 0; top < Math.min(m, SEARCHED); top++) {
            for (int left = 0; left < Math.min(n, SEARCHED) && Math.min(m - top, n - left) >= best.size(); left++) {
                int size = 0;
                while (top + size < m && left + size < n && grows(grid, top, left, size)) {
                    size++;
                }
                Core found = new Core(grid, run(top, size), run(left, size));
                boolean better = size > best.size() || (size == best.size() && found.hasOnes() && !best.hasOnes());
                if (size > 1 && better && (!blank || found.hasOnes())) {
                    best = found;
                }
            }
        }
        return best;
    }

    private static boolean grows(Grid grid, int top, int left, int size) {
        if (grid.value(top + size, left + size) == 1) {
            return true;
        }
        int from = Math.max(0, size - SEARCHED);
        return new Core(grid, run(top + from, size - from), run(left + from, size - from))
                .admits(top + size, left + size);
    }

    /** Whether this row mirrors this column, with a variance where they meet or else with entries on both sides. */
    private boolean admits(int row, int column) {
        double variance = grid.value(row, column);
        boolean symmetric = false;
        for (int k = 0; k < size(); k++) {
            double lower = grid.value(row, columns[k]);
            double upper = grid.value(rows[k], column);
            if (Math.abs(lower) > 0 && Math.abs(upper) > 0) {
                double scale = variance * value(k, k) > 0 ? Math.sqrt(variance * value(k, k)) : Math.abs(lower);
                if (Math.abs(lower - upper) > MIRRORED * scale) {
                    return false;
                }
                symmetric = true;
            }
        }
        return variance > 0 || symmetric;
    }

    /** The rows and columns with one name, as written or as R has made an identifier of it. */
    static Core byNames(Grid grid) {
        int[] partners = new int[grid.hasBothLabels() ? grid.lines().size() : 0];
        Arrays.fill(partners, -1);
        BitSet taken = new BitSet();
        for (UnaryOperator<String> key : List.<UnaryOperator<String>>of(name -> name, Words::letters)) {
            Map<String, Integer> free = new HashMap<>();
            for (int j = taken.nextClearBit(0); j < grid.names().size(); j = taken.nextClearBit(j + 1)) {
                free.putIfAbsent(key.apply(grid.name(j)), j);
            }
            free.remove("");
            for (int i = 0; i < partners.length; i++) {
                String label = grid.lines().get(i).label();
                Integer j = partners[i] < 0 ? free.remove(key.apply(label)) : null;
                if (j != null && (label.equals(grid.name(j)) || !NumberReader.isNumber(label))) {
                    partners[i] = j;
                    taken.set(j);
                }
            }
        }
        return of(grid, partners);
    }

    /** With the further rows and columns that meet on its diagonal, whatever their names. */
    Core grown() {
        int[] partners = new int[grid.lines().size()];
        Arrays.fill(partners, -1);
        BitSet taken = new BitSet();
        IntStream.range(0, size()).forEach(k -> partners[rows[k]] = columns[k]);
        Arrays.stream(columns).forEach(taken::set);
        boolean ones = hasOnes();
        boolean variances = !isBare();
        for (int i = 0, previous = -1; i < partners.length; i++) {
            for (int j = previous + 1; partners[i] < 0 && j < grid.names().size() && !taken.get(j); j++) {
                if (grid.value(i, j) == 1 ? ones || (variances && admits(i, j)) : variances && meets(i, j, ones)) {
                    partners[i] = j;
                    taken.set(j);
                }
            }
            previous = partners[i] < 0 ? previous : partners[i];
        }
        return of(grid, partners);
    }

    /** Beside ones, any other number on the diagonal is a variance, unless it is a total of statistics. */
    private boolean meets(int row, int column, boolean ones) {
        return grid.value(row, column) > 0 && admits(row, column) && !(ones && size() > 1);
    }

    /** The rows against the columns in turn. In a paper those are numbered, and others may stand beside them. */
    static Core inOrder(Grid grid) {
        int n = grid.names().size();
        int[] numbered = IntStream.range(0, n)
                .filter(j -> !Words.isStatistic(grid.name(j)) && !grid.isWords(j))
                .toArray();
        boolean paper = numbered.length > 0
                && Arrays.stream(numbered)
                        .allMatch(j -> NUMBERING.matcher(grid.name(j)).matches());
        int[] columns = paper ? numbered : run(0, n);
        int size = Math.min(grid.lines().size(), columns.length);
        return new Core(grid, run(0, size), Arrays.copyOf(columns, size));
    }

    private static Core of(Grid grid, int[] partners) {
        int[] rows = IntStream.range(0, partners.length)
                .filter(i -> partners[i] >= 0)
                .toArray();
        return new Core(grid, rows, Arrays.stream(rows).map(i -> partners[i]).toArray());
    }

    private static int[] run(int from, int count) {
        return IntStream.range(from, from + count).toArray();
    }

    int size() {
        return rows.length;
    }

    int[] rows() {
        return rows;
    }

    int[] columns() {
        return columns;
    }

    double value(int k, int l) {
        return grid.value(rows[k], columns[l]);
    }

    /** Whether the diagonal has a 1, and no other number. */
    boolean hasOnes() {
        return !isBare()
                && IntStream.range(0, size()).noneMatch(k -> Math.abs(value(k, k) - 1) > EntryCollector.ROUNDING);
    }

    /** Whether the diagonal is blank, or padded with zeros. */
    boolean isBare() {
        return IntStream.range(0, size()).noneMatch(k -> Math.abs(value(k, k)) > 0);
    }

    /** Whether all entries lie on this side of the diagonal. */
    boolean isTriangle(boolean lower) {
        return IntStream.range(0, size())
                .allMatch(k -> IntStream.range(0, k).noneMatch(l -> Math.abs(lower ? value(l, k) : value(k, l)) > 0));
    }

    boolean isWithinOne() {
        return IntStream.range(0, size())
                .allMatch(k -> IntStream.range(0, size()).noneMatch(l -> NoisyPegs.isBeyondOne(value(k, l))));
    }

    /** The refusal, with the cells of this square if the option --range would single it out. */
    Refusal advise(Refusal refusal) {
        int n = size();
        boolean part = n > 1 && !isBare() && (n < grid.lines().size() || n < grid.width());
        return part && Arrays.equals(rows, run(rows[0], n)) && Arrays.equals(columns, run(columns[0], n))
                ? refusal.followedBy("To read the largest square alone, use --range " + range() + ".")
                : refusal;
    }

    private String range() {
        return grid.range(rows[0], columns[0], rows[size() - 1], columns[size() - 1]);
    }
}
