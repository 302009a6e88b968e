package org.corrfill.formats.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.graph.CliqueTree;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/** The pattern of given pairs: either its clique tree, or a cycle that rules one out. */
record PatternSection(@Nullable TreeSection tree, @Nullable CycleSection cycle) {
    private static final int LISTED = 500;
    private static final int NAMED = 12;
    private static final int LONGEST_RING = 12;

    /** The picture, and the table, which is {@code cut} if it lacks some cliques. */
    record TreeSection(String count, TreePicture.@Nullable TreeDrawing drawing, List<CliqueRow> rows, boolean cut) {
        int listed() {
            return rows.size();
        }

        int mostDrawn() {
            return TreePicture.MOST_DOTS;
        }
    }

    /** Cliques are numbered from 1, and a root has the parent 0. */
    record CliqueRow(int number, NameList members, int parent, NameList shared) {}

    /** A cycle without a chord. A long one has no corners, and is not drawn. */
    record CycleSection(int length, NameList names, List<RingCorner> corners) {}

    /** A variable's dot and its label. */
    record RingCorner(double x, double y, String label, double labelX, double labelY, String anchor) {}

    /** Null if there are no variables. */
    static @Nullable PatternSection of(CorrelationGraph graph) {
        if (graph.size() == 0) {
            return null;
        }
        return graph.chordlessCycle()
                .map(cycle -> new PatternSection(null, cycle(cycle)))
                .orElseGet(() -> new PatternSection(tree(TreePicture.of(CliqueTree.of(graph))), null));
    }

    private static TreeSection tree(TreePicture picture) {
        CliqueTree tree = picture.tree;
        List<CliqueRow> rows = Arrays.stream(picture.order)
                .limit(LISTED)
                .mapToObj(k -> new CliqueRow(
                        picture.number[k],
                        NameList.of(picture.members(k), NAMED),
                        tree.parent(k) < 0 ? 0 : picture.number[tree.parent(k)],
                        NameList.of(tree.separator(k), NAMED)))
                .toList();
        return new TreeSection(Numerals.count(tree.size(), "clique"), picture.drawing(), rows, tree.size() > LISTED);
    }

    private static CycleSection cycle(List<String> cycle) {
        List<RingCorner> corners = IntStream.range(0, cycle.size() <= LONGEST_RING ? cycle.size() : 0)
                .mapToObj(i -> corner(cycle, i))
                .toList();
        return new CycleSection(cycle.size(), NameList.of(cycle, 100), corners);
    }

    private static RingCorner corner(List<String> cycle, int i) {
        double angle = 2 * Math.PI * (i + 0.5) / cycle.size();
        double across = StrictMath.sin(angle);
        double x = Math.rint(500 + 100 * across);
        double y = Math.rint(125 - 100 * StrictMath.cos(angle));
        String label = NameList.clip(cycle.get(i), 40);
        boolean lowest = 2 * i + 1 == cycle.size();
        return lowest
                ? new RingCorner(x, y, label, x, y + 24, "middle")
                : new RingCorner(x, y, label, x + 14 * Math.signum(across), y + 4, across > 0 ? "start" : "end");
    }
}
