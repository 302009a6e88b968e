package org.corrfill.formats.report;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.corrfill.graph.CliqueTree;
import org.corrfill.graph.CorrelationGraph;

/** The part of a report that shows the pattern of given pairs: its clique tree, or a cycle that rules one out. */
final class PatternSection {
    private static final int LISTED = 500;
    private static final int NAMED = 12;
    private static final int LONGEST_RING = 12;

    private PatternSection() {}

    static String of(CorrelationGraph graph) {
        if (graph.size() == 0) {
            return "";
        }
        Optional<List<String>> cycle = graph.chordlessCycle();
        return cycle.isPresent()
                ? Html.section("The pattern is not chordal", cycle(cycle.get()))
                : Html.section("The clique tree", tree(CliqueTree.of(graph)));
    }

    private static String tree(CliqueTree any) {
        TreePicture picture = TreePicture.of(any);
        CliqueTree tree = picture.tree;
        StringBuilder rows = new StringBuilder();
        for (int at = 0; at < Math.min(LISTED, tree.size()); at++) {
            int k = picture.order[at];
            rows.append(Html.row(
                    "td",
                    Html.count(at + 1),
                    Html.names(members(tree, k), NAMED),
                    tree.parent(k) < 0 ? "" : Html.count(picture.number[tree.parent(k)]),
                    Html.names(tree.separator(k), NAMED)));
        }
        return "<p>The pattern is chordal, with " + Html.count(tree.size(), "clique") + ": the largest groups in"
                + " which every pair is given. Without a prior, bounds or a floor, the two sides of a link are"
                + " independent given the variables that they share.</p>\n" + picture.html() + "<details><summary>"
                + (tree.size() > LISTED ? "The first " + LISTED + " cliques" : "The cliques")
                + " as a table</summary>\n"
                + Html.table("cliques", rows, "Clique", "Variables", "Linked to", "Sharing") + "</details>\n";
    }

    static List<String> members(CliqueTree tree, int clique) {
        return Arrays.stream(tree.members(clique))
                .mapToObj(tree.graph().variables()::get)
                .toList();
    }

    private static String cycle(List<String> cycle) {
        return "<p>It has no clique tree, because of cycles without a chord. In this one, of "
                + Html.count(cycle.size(), "variable") + ", each has a given correlation with its two neighbours and"
                + " with none of the others: " + Html.names(cycle, 100) + ".</p>\n"
                + (cycle.size() <= LONGEST_RING ? ring(cycle) : "");
    }

    private static String ring(List<String> cycle) {
        StringBuilder corners = new StringBuilder();
        StringBuilder marks = new StringBuilder();
        for (int i = 0; i < cycle.size(); i++) {
            double angle = 2 * Math.PI * (i + 0.5) / cycle.size();
            double across = StrictMath.sin(angle);
            double down = -StrictMath.cos(angle);
            long x = Math.round(500 + 100 * across);
            long y = Math.round(125 + 100 * down);
            boolean lowest = 2 * i + 1 == cycle.size();
            corners.append(x + "," + y + " ");
            marks.append(String.format(
                    Locale.ROOT,
                    "<circle cx='%d' cy='%d' r='6'/><text x='%d' y='%d' text-anchor='%s'>%s</text>\n",
                    x,
                    y,
                    lowest ? x : x + Math.round(14 * Math.signum(across)),
                    lowest ? y + 24 : y + 4,
                    lowest ? "middle" : across > 0 ? "start" : "end",
                    Html.text(Html.clip(cycle.get(i), 40))));
        }
        return "<svg viewBox='0 0 1000 260' role='img' aria-label='A chordless cycle'>\n<polygon points='" + corners
                + "'/>\n" + marks + "</svg>\n";
    }
}
