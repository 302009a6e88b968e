package org.corrfill.formats.report;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.completion.Completion;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;

/** The entries that a report shows, and the form in which its script reads them. */
final class HeatMap {
    static final int MOST_VARIABLES = 1000;

    private static final double SCALE = 1e8;

    /** Where an entry comes from, and the code by which the script knows that. */
    private enum CellKind {
        UNKNOWN('u'),
        GIVEN('g'),
        COMPLETED('c'),
        PRIOR('p'),
        BOUND('b'),
        REPAIRED('r'),
        AT_FAULT('f');

        final char code;

        CellKind(char code) {
            this.code = code;
        }
    }

    /** An entry that is held at a bound. */
    record Held(String a, String b, double value) {}

    private final List<Held> held = new ArrayList<>();
    private final CorrelationGraph graph;
    private final List<String> names;
    /** Each variable's row, or -1 if it is left out. */
    private final int[] rowOf;
    /** These three hold the triangle below the diagonal, row by row. */
    private final CellKind[] kinds;

    private final double[] values;
    private final double[] given;

    /** If some variables must be left out, those of {@code first} are kept before others. */
    private HeatMap(PartialCorrelation known, IntStream first) {
        graph = known.graph();
        int[] shown = IntStream.concat(first, IntStream.range(0, graph.size()))
                .distinct()
                .limit(MOST_VARIABLES)
                .sorted()
                .toArray();
        names = Arrays.stream(shown).mapToObj(graph.variables()::get).toList();
        rowOf = new int[graph.size()];
        Arrays.fill(rowOf, -1);
        for (int row = 0; row < shown.length; row++) {
            rowOf[shown[row]] = row;
        }
        kinds = new CellKind[shown.length * (shown.length - 1) / 2];
        Arrays.fill(kinds, CellKind.UNKNOWN);
        given = new double[kinds.length];
        double[] entries = known.values();
        for (int p = 0; p < entries.length; p++) {
            int cell = cell(graph.first(p), graph.second(p));
            if (cell >= 0) {
                kinds[cell] = CellKind.GIVEN;
                given[cell] = entries[p];
            }
        }
        values = given.clone();
    }

    /** The variables of the first of {@code largest} are kept in the map, and {@code repairs} are marked. */
    static HeatMap of(Completion full, List<Move> largest, List<Move> repairs) {
        PartialCorrelation known = full.known();
        CorrelationGraph graph = known.graph();
        IntStream moved = largest.stream()
                .limit(MOST_VARIABLES / 2)
                .flatMapToInt(move -> IntStream.of(graph.indexOf(move.a()), graph.indexOf(move.b())));
        HeatMap map = new HeatMap(known, moved);
        double[][] matrix = map.isWhole() ? full.toArray() : full.toArray(map.names);
        int at = 0;
        for (int i = 0; i < matrix.length; i++) {
            System.arraycopy(matrix[i], 0, map.values, at, i);
            at += i;
        }
        Arrays.setAll(map.kinds, cell -> map.kinds[cell] == CellKind.UNKNOWN ? CellKind.COMPLETED : CellKind.GIVEN);
        for (Move move : repairs) {
            int cell = map.cell(graph.indexOf(move.a()), graph.indexOf(move.b()));
            if (cell >= 0) {
                map.kinds[cell] = CellKind.REPAIRED;
                map.given[cell] = move.from();
            }
        }
        map.markViews(full);
        return map;
    }

    private void markViews(Completion full) {
        int[] shown = names.stream().mapToInt(graph::indexOf).toArray();
        int cell = 0;
        for (int i = 0; i < shown.length; i++) {
            for (int j = 0; j < i; j++, cell++) {
                Completion.Origin origin = full.origin(shown[j], shown[i]);
                if (origin == Completion.Origin.PRIOR) {
                    kinds[cell] = CellKind.PRIOR;
                } else if (origin == Completion.Origin.BOUND) {
                    kinds[cell] = CellKind.BOUND;
                    held.add(new Held(names.get(j), names.get(i), values[cell]));
                }
            }
        }
    }

    static HeatMap ofConflict(PartialCorrelation known, PartialCorrelation entries) {
        CorrelationGraph fault = entries.graph();
        double[] values = entries.values();
        int[] places =
                fault.variables().stream().mapToInt(known.graph()::indexOf).toArray();
        HeatMap map = new HeatMap(known, Arrays.stream(places));
        for (int p = 0; p < fault.pairCount(); p++) {
            int cell = map.cell(places[fault.first(p)], places[fault.second(p)]);
            if (cell >= 0) {
                map.kinds[cell] = CellKind.AT_FAULT;
                map.values[cell] = values[p];
            }
        }
        return map;
    }

    List<String> variables() {
        return names;
    }

    /** Those among {@link #variables()}. */
    List<Held> held() {
        return held;
    }

    /** How many entries among {@link #variables()} follow a prior. */
    long fromPrior() {
        return Arrays.stream(kinds).filter(kind -> kind == CellKind.PRIOR).count();
    }

    boolean isWhole() {
        return names.size() == graph.size();
    }

    /** The input's entries among {@link #variables()}, before any repair, with 0 for each unknown. */
    double[][] zeroFilled() {
        double[][] matrix = new double[names.size()][names.size()];
        int cell = 0;
        for (int i = 0; i < matrix.length; i++) {
            matrix[i][i] = 1;
            for (int j = 0; j < i; j++) {
                matrix[i][j] = given[cell++];
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }

    /** As {@link #variables()}, but short enough for the page. */
    List<String> labels() {
        return names.stream().map(NameList::clip).toList();
    }

    int mapped() {
        return names.size();
    }

    int total() {
        return graph.size();
    }

    /** A letter for each entry's kind. */
    String codes() {
        StringBuilder codes = new StringBuilder(kinds.length);
        for (CellKind kind : kinds) {
            codes.append(kind.code);
        }
        return codes.toString();
    }

    /** Each entry in fixed point. */
    String base64Values() {
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * values.length);
        for (double value : values) {
            bytes.putInt((int) Math.round(value * SCALE));
        }
        return base64(bytes);
    }

    /** Each repaired entry's change. Not in fixed point: it can be tiny, or undo a value far outside [-1, 1]. */
    String base64Changes() {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * kinds.length);
        for (int cell = 0; cell < kinds.length; cell++) {
            if (kinds[cell] == CellKind.REPAIRED) {
                bytes.putFloat((float) (values[cell] - given[cell]));
            }
        }
        return base64(bytes);
    }

    private int cell(int a, int b) {
        int low = Math.min(rowOf[a], rowOf[b]);
        int high = Math.max(rowOf[a], rowOf[b]);
        return low < 0 ? -1 : high * (high - 1) / 2 + low;
    }

    private static String base64(ByteBuffer filled) {
        byte[] bytes = new byte[filled.position()];
        filled.get(0, bytes);
        return Base64.getEncoder().encodeToString(bytes);
    }
}
