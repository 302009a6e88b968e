/** Correlation files, in and out. */
module org.corrfill.formats {
    requires transitive org.corrfill.graph;
    requires transitive org.corrfill.completion;
    requires java.xml;
    requires de.siegmar.fastcsv;

    exports org.corrfill.formats;
}
