package org.corrfill.cli.command;

import org.corrfill.cli.input.InputFiles;
import org.corrfill.cli.input.SideFile;
import org.corrfill.cli.io.Streams;
import org.corrfill.formats.CorrelationTable;
import org.corrfill.graph.CliqueGraph;
import org.corrfill.graph.CliqueTree;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.GraphFormat;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code corrfill graph}. */
@Command(
        name = "graph",
        description = {
            "Write the graph of known pairs, its clique graph or its clique tree.",
            "Only the pattern counts, not the values. Cliques need a chordal pattern.",
            ""
        },
        footer = {"", "Example:", "  corrfill graph known.csv --show tree | dot -Tsvg > tree.svg"})
final class GraphCommand implements Subcommand {
    @Mixin
    InputFiles input = new InputFiles();

    @Option(
            names = "--show",
            paramLabel = "pairs|cliques|tree",
            description = "The known pairs (the default), the clique graph or the clique tree.")
    View show = View.PAIRS;

    @Option(names = "--format", paramLabel = "dot|graphml|json", description = "The default is dot, for Graphviz.")
    GraphFormat format = GraphFormat.DOT;

    @Override
    public int run(Streams streams) {
        SideFile.requireOnePipe(input.files("FILE", "known entries"));
        CorrelationTable table = input.read(streams).table();
        // No value is read here, so nothing else would refuse USD beside usd.

        table.beside(table);
        CorrelationGraph graph = table.graph();
        streams.write(
                switch (show) {
                    case PAIRS -> out -> format.write(graph, out);
                    case CLIQUES -> out -> format.write(CliqueGraph.of(graph), out);
                    case TREE -> out -> format.write(CliqueTree.of(graph), out);
                });
        return ExitStatus.DONE;
    }

    enum View {
        PAIRS,
        CLIQUES,
        TREE
    }
}
