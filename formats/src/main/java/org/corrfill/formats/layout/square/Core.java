package org.corrfill.formats.layout.square;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.Remedy;
import org.corrfill.formats.Remedy.Option;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.layout.rows.Identifiers;

/**
 * The rows and columns of a grid that are surely variables: row {@code rows[k]} meets column {@code columns[k]} on the
 * diagonal. The rows are in order.
 *
 * @param named whether the labels found it, and not the numbers
 */
@SuppressWarnings("ArrayRecordComponent")
record Core(NumberGrid grid, int[] rows, int[] columns, boolean named) {
    /** How many rows or columns of margin may come before a square that only its numbers show. */
    private static final int SEARCHED = 64;

    /** How far mirrored cells may be apart and still show symmetry, on the scale of correlations. */
    private static final double MIRRORED = 0.0015;

    private static final Pattern NUMBERING = Pattern.compile("\\(?\\d+(?:\\.0|[.)])?");

    /** So many rows and columns in turn, from this cell on. */
    static Core at(NumberGrid grid, int top, int left, int size) {
        return new Core(grid, run(top, size), run(left, size), false);
    }

    /** The largest block that is symmetric or triangular, with ones or variances on its diagonal. */
    static Core byNumbers(NumberGrid grid) {
        int m = grid.height();
        int n = grid.width();
        Core best = at(grid, 0, 0, 0);
        // Beside a blank diagonal, any positive entries would pass for variances.
        boolean blank = at(grid, 0, 0, Math.min(m, n)).isBare();
        for (int top = 0; top < Math.min(m, SEARCHED); top++) {
            for (int left = 0; left < Math.min(n, SEARCHED) && Math.min(m - top, n - left) >= best.size(); left++) {
                int size = 0;
                while (top + size < m && left + size < n && grows(grid, top, left, size)) {
                    size++;
                }
                Core found = at(grid, top, left, size);
                boolean better = size > best.size() || (size == best.size() && found.hasOnes() && !best.hasOnes());
                if (size > 1 && better && (!blank || found.hasOnes())) {
                    best = found;
                }
            }
        }
        return best;
    }

    private static boolean grows(NumberGrid grid, int top, int left, int size) {
        int from = Math.max(0, size - SEARCHED);
        return grid.value(top + size, left + size) == 1
                || at(grid, top + from, left + from, size - from).admits(top + size, left + size);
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
    static Core byNames(NumberGrid grid) {
        Map<Integer, Integer> partners = new TreeMap<>();
        BitSet taken = new BitSet();
        for (UnaryOperator<String> key : List.<UnaryOperator<String>>of(name -> name, Identifiers::letters)) {
            Map<String, Integer> free = new HashMap<>();
            for (int j = taken.nextClearBit(0); j < grid.names().size(); j = taken.nextClearBit(j + 1)) {
                free.putIfAbsent(key.apply(grid.name(j)), j);
            }
            free.remove("");
            boolean matched = !partners.isEmpty();
            for (int i = 0; i < grid.height(); i++) {
                String label = grid.label(i);
                Integer j = partners.containsKey(i) ? null : free.remove(key.apply(label));
                // Where other names match exactly, one in another letter case may be a variable of its own.
                boolean cased = j != null && matched && label.equalsIgnoreCase(grid.name(j)) && grid.value(i, j) != 1;
                if (j != null && !cased && (label.equals(grid.name(j)) || !NumberReader.isNumber(label))) {
                    partners.put(i, j);
                    taken.set(j);
                }
            }
        }
        return of(grid, partners);
    }

    /** With the further rows and columns that meet on its diagonal, whatever their names. */
    Core grown() {
        Map<Integer, Integer> partners = new TreeMap<>();
        BitSet taken = new BitSet();
        IntStream.range(0, size()).forEach(k -> partners.put(rows[k], columns[k]));
        Arrays.stream(columns).forEach(taken::set);
        boolean ones = hasOnes();
        // Beside ones, any other number on the diagonal is a total of statistics.
        boolean variances = !isBare() && !(ones && size() > 1);
        for (int i = 0, previous = -1; i < grid.height(); i++) {
            for (int j = previous + 1; !partners.containsKey(i) && j < grid.width() && !taken.get(j); j++) {
                if ((ones && grid.value(i, j) == 1) || (variances && grid.value(i, j) > 0 && admits(i, j))) {
                    partners.put(i, j);
                    taken.set(j);
                }
            }
            previous = partners.getOrDefault(i, previous);
        }
        return of(grid, partners);
    }

    /** The rows against the columns in turn. In a paper those are numbered, and others may stand beside them. */
    static Core inOrder(NumberGrid grid) {
        int n = grid.names().size();
        int[] numbered = IntStream.range(0, n)
                .filter(j -> NUMBERING.matcher(grid.name(j)).matches())
                .toArray();
        boolean paper = numbered.length > 1 || (numbered.length == 1 && grid.height() < 3);
        int m = grid.height();
        int[] columns = paper && grid.isLabelled() ? numbered : run(0, n > 0 ? n : m);
        int size = Math.min(m, columns.length);
        return new Core(grid, run(0, size), Arrays.copyOf(columns, size), false);
    }

    private static Core of(NumberGrid grid, Map<Integer, Integer> partners) {
        int[] rows = partners.keySet().stream().mapToInt(i -> i).toArray();
        return new Core(grid, rows, Arrays.stream(rows).map(partners::get).toArray(), true);
    }

    private static int[] run(int from, int count) {
        return IntStream.range(from, from + count).toArray();
    }

    int size() {
        return rows.length;
    }

    double value(int k, int l) {
        return grid.value(rows[k], columns[l]);
    }

    /** Whether the diagonal has a 1, and no other number. */
    boolean hasOnes() {
        return !isBare()
                && IntStream.range(0, size()).noneMatch(k -> Math.abs(value(k, k) - 1) > EntryCollector.ROUNDING);
    }

    /** Whether it has ones on its diagonal, and too many to be a chance. */
    boolean hasEnoughOnes() {
        return hasOnes() && size() >= Math.min(3, Math.min(grid.height(), grid.width()));
    }

    /** Whether it shows a square by itself, whatever lies beside it. */
    boolean showsSquare() {
        if (named) {
            // One name on both sides may be that of a total, unless it has a 1 or there is no room for another square.
            return size() > 1 || hasOnes() || (size() == 1 && Math.min(grid.height(), grid.width()) <= 2);
        }
        return hasEnoughOnes() || (size() > 2 && !isTriangle(true) && !isTriangle(false));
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

    /** Runs a step, and adds the cells of this square to its refusal if a range would single it out. */
    void advising(Runnable step) {
        try {
            step.run();
        } catch (InvalidTableException e) {
            int n = size();
            boolean part = n > 1 && !isBare() && (n < grid.height() || n < grid.width());
            throw part && Arrays.equals(rows, run(rows[0], n)) && Arrays.equals(columns, run(columns[0], n))
                    ? e.with(Remedy.use(Option.RANGE, grid.range(rows[0], columns[0], rows[n - 1], columns[n - 1]))
                            .when("To read the largest square alone"))
                    : e;
        }
    }
}
