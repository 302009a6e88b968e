package org.corrfill.completion.chordal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.corrfill.completion.linalg.RowLoops;

/**
 * The entries among a few variables, without the whole matrix.
 *
 * <p>It applies W = B C⁻¹ D only to the variables on the paths between the wanted ones, and keeps each of those only
 * while a later one needs it. The sums are those of {@link DenseExpansion}, so the two agree bit for bit.
 */
final class Front {
    private static final int KEPT = Integer.MAX_VALUE;

    /** A position to compute, and the last position that needs it. */
    private record Visit(int position, int lastUse) {}

    private final SparseCholesky factor;
    private final CliqueLayout layout;
    /** The entries among the live positions, each of which has a seat: a row and a column. */
    private final double[][] live;

    private final Map<Integer, Seat> seats = new TreeMap<>();
    private final Deque<Integer> vacant = new ArrayDeque<>();

    private record Seat(int index, int lastUse) {}

    private Front(SparseCholesky factor, int width) {
        this.factor = factor;
        layout = factor.layout;
        live = RowLoops.square(width);
    }

    static double[][] among(SparseCholesky factor, int[] variables) {
        CliqueLayout layout = factor.layout;
        double[][] result = RowLoops.square(variables.length);
        TreeMap<Integer, Integer> pending = new TreeMap<>();
        for (int v : variables) {
            pending.put(layout.position[v], KEPT);
        }
        List<Visit> steps = new ArrayList<>();
        int width = 0;
        while (!pending.isEmpty()) {
            Map.Entry<Integer, Integer> last = pending.pollLastEntry();
            int p = last.getKey();
            steps.add(new Visit(p, last.getValue()));
            if (!holdsAll(layout, p, pending.keySet())) {
                for (int i = 0; i < layout.separatorSize(layout.home[p]); i++) {
                    pending.putIfAbsent(layout.member(layout.home[p], i), p);
                }
            }
            width = Math.max(width, pending.size() + 1);
        }
        Front front = new Front(factor, width);
        for (int i = steps.size() - 1; i >= 0; i--) {
            front.take(steps.get(i));
        }
        int[] index = new int[variables.length];
        for (int i = 0; i < index.length; i++) {
            index[i] = front.seatOf(layout.position[variables[i]]);
            for (int j = 0; j <= i; j++) {
                result[i][j] = front.live[index[i]][index[j]];
            }
        }
        RowLoops.mirror(result);
        return result;
    }

    private static boolean holdsAll(CliqueLayout layout, int p, Iterable<Integer> earlier) {
        for (int q : earlier) {
            if (layout.slot(p, q) < 0) {
                return false;
            }
        }
        return true;
    }

    private void take(Visit step) {
        int p = step.position();
        int index = vacant.isEmpty() ? seats.size() : vacant.pop();
        double[] row = live[index];
        Arrays.fill(row, 0);
        if (!holdsAll(layout, p, seats.keySet())) {
            double[][] sources = new double[layout.separatorSize(layout.home[p])][];
            Arrays.setAll(sources, i -> live[seatOf(layout.member(layout.home[p], i))]);
            RowLoops.add(row, factor.rows, layout.row[p], sources, sources.length, 0, row.length);
        }
        seats.put(p, new Seat(index, step.lastUse()));
        for (var all = seats.entrySet().iterator(); all.hasNext(); ) {
            Map.Entry<Integer, Seat> other = all.next();
            int column = other.getValue().index();
            int slot = layout.slot(p, other.getKey());
            row[column] = slot >= 0 ? factor.entries[slot] : factor.bounded(row[column]);
            live[column][index] = row[column];
            if (other.getValue().lastUse() == p) {
                vacant.push(column);
                all.remove();
            }
        }
    }

    private int seatOf(int position) {
        return Objects.requireNonNull(seats.get(position)).index();
    }
}
