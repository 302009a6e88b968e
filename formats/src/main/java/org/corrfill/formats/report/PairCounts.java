package org.corrfill.formats.report;

import org.corrfill.graph.CorrelationGraph;

/** How many variables there are, and how many of their pairs are given and unknown. */
record PairCounts(int variables, String given, long unknown) {
    static PairCounts of(CorrelationGraph graph) {
        return new PairCounts(graph.size(), Numerals.count(graph.pairCount(), "pair"), graph.unknownCount());
    }
}
