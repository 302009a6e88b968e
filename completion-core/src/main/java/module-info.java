/** Completion of partly known correlation matrices. */
module org.corrfill.completion {
    requires transitive org.corrfill.graph;
    requires ojalgo;

    exports org.corrfill.completion;
}
