package org.corrfill.completion.edge;

import org.corrfill.completion.interior.Program;
import org.corrfill.graph.CorrelationGraph;

/** Programs for the interior-point method. */
final class Programs {
    private Programs() {}

    /** The program that fixes a graph's pairs at these values. */
    static Program fixing(CorrelationGraph graph, double[] values) {
        Program program = new Program(graph.size());
        for (int p = 0; p < values.length; p++) {
            program.set(graph.first(p), graph.second(p), values[p], Program.FIXED);
        }
        return program;
    }
}
