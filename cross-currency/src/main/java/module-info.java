/** Builders for cross-currency and hybrid models. */
module org.corrfill.currency {
    requires transitive org.corrfill.completion;
    requires transitive org.corrfill.graph;

    exports org.corrfill.currency;
}
