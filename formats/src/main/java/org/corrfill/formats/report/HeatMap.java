package org.corrfill.formats.report;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.corrfill.completion.Completion;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;

/** The entries that a report shows, and the section in which its script paints them. */
final class HeatMap {
    static final int MOST_VARIABLES = 1000;

    private static final double SCALE = 1e8;

    /** Where an entry comes from, and the code by which the script knows that. */
    private enum Kind {
        UNKNOWN('u'),
        GIVEN('g'),
        COMPLETED('c'),
        PRIOR('p'),
        BOUND('b'),
        REPAIRED('r'),
        AT_FAULT('f');

        final char code;

        Kind(char code) {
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
    private final Kind[] kinds;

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
        kinds = new Kind[shown.length * (shown.length - 1) / 2];
        Arrays.fill(kinds, Kind.UNKNOWN);
        given = new double[kinds.length];
        double[] entries = known.values();
        for (int p = 0; p < entries.length; p++) {
            int cell = cell(graph.first(p), graph.second(p));
            if (cell >= 0) {
                kinds[cell] = Kind.GIVEN;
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
        Arrays.setAll(map.kinds, cell -> map.kinds[cell] == Kind.UNKNOWN ? Kind.COMPLETED : Kind.GIVEN);
        for (Move move : repairs) {
            int cell = map.cell(graph.indexOf(move.a()), graph.indexOf(move.b()));
            if (cell >= 0) {
                map.kinds[cell] = Kind.REPAIRED;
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
                    kinds[cell] = Kind.PRIOR;
                } else if (origin == Completion.Origin.BOUND) {
                    kinds[cell] = Kind.BOUND;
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
                map.kinds[cell] = Kind.AT_FAULT;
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
        return Arrays.stream(kinds).filter(kind -> kind == Kind.PRIOR).count();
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

    /** The legend of a {@code stress} has other words for what is given and what follows the prior. */
    String html(boolean stress) {
        StringBuilder codes = new StringBuilder();
        ByteBuffer now = ByteBuffer.allocate(Integer.BYTES * kinds.length);
        ByteBuffer changes = ByteBuffer.allocate(Float.BYTES * kinds.length);
        for (int cell = 0; cell < kinds.length; cell++) {
            codes.append(kinds[cell].code);
            now.putInt((int) Math.round(values[cell] * SCALE));
            if (kinds[cell] == Kind.REPAIRED) {
                // Not fixed point: a change can be tiny, or undo a value far outside [-1, 1].
                changes.putFloat((float) (values[cell] - given[cell]));
            }
        }
        String part = isWhole()
                ? ""
                : "<p>The map shows " + Html.count(names.size()) + " of the " + Html.count(graph.size())
                        + " variables: those of any conflict or of the largest changes, and then the first.</p>\n";
        return Html.section(
                "The matrix",
                part + "<noscript><p>The heat map needs JavaScript.</p></noscript>\n<div id='map'></div>\n"
                        + "<script type='application/json' id='entries'>{\"stress\":" + stress + ",\"names\":["
                        + names.stream().map(HeatMap::quoted).collect(Collectors.joining(","))
                        + "],\n\"kinds\":\"" + codes + "\",\n\"values\":\"" + base64(now)
                        + "\",\n\"changes\":\"" + base64(changes) + "\"}</script>\n");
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

    /** A JSON string with nothing in it that could end a script element. */
    private static String quoted(String name) {
        StringBuilder out = new StringBuilder("\"");
        Html.clip(name, Html.NAME_LENGTH).chars().forEach(c -> {
            boolean plain = c >= ' ' && c <= '~' && "<>&\"\\".indexOf(c) < 0;
            out.append(plain ? Character.toString(c) : "\\u" + HexFormat.of().toHexDigits((char) c));
        });
        return out.append('"').toString();
    }
}
