package org.corrfill.formats.report;

import org.corrfill.graph.CorrelationGraph;

/** The verdict and the row of figures with which a report opens. The arguments are markup already. */
final class Headline {
    private Headline() {}

    static String counts(CorrelationGraph graph, String others) {
        return figure(
                "Variables",
                Html.count(graph.size()),
                Html.count(graph.pairCount(), "pair") + " given,<br>" + Html.count(unknowns(graph)) + " " + others);
    }

    static long unknowns(CorrelationGraph graph) {
        return graph.size() * (graph.size() - 1L) / 2 - graph.pairCount();
    }

    static String verdict(String style, String finding, String detail) {
        return "<p class='verdict " + style + "'><strong>" + finding + "</strong> " + detail + "</p>\n";
    }

    static String figures(String... figures) {
        return "<dl class='figures'>\n" + String.join("", figures) + "</dl>\n";
    }

    static String figure(String name, String value, String remark) {
        return "<div><dt>" + name + "</dt><dd>" + value + "</dd><dd class='aside'>" + remark + "</dd></div>\n";
    }
}
