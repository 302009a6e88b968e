/** Named variables, known pairs, chordality, cliques and the clique tree. */
module org.corrfill.graph {
    requires transitive org.jgrapht.core;
    requires transitive org.jspecify;
    requires org.jgrapht.io;

    exports org.corrfill.graph;
}
