/** Correlation files, in and out. */
module org.corrfill.formats {
    requires transitive org.corrfill.graph;
    requires transitive org.corrfill.completion;
    requires transitive org.corrfill.currency;
    requires java.xml;
    requires ch.randelshofer.fastdoubleparser;
    requires com.fasterxml.aalto;
    requires com.fasterxml.jackson.core;
    requires com.samskivert.jmustache;
    requires de.siegmar.fastcsv;
    requires org.apache.commons.compress;
    requires org.dhatim.fastexcel;

    exports org.corrfill.formats;

    // The templates read the report's records by reflection.
    opens org.corrfill.formats.report to
            com.samskivert.jmustache;
}
