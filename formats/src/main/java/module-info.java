/** Correlation files, in and out. */
@SuppressWarnings("requires-automatic") // ICU and the streaming reader have a module name, but no descriptor.
module org.corrfill.formats {
    requires transitive org.corrfill.graph;
    requires transitive org.corrfill.completion;
    requires transitive org.corrfill.currency;
    requires java.xml;
    requires ch.randelshofer.fastdoubleparser;
    requires com.fasterxml.jackson.core;
    requires com.github.pjfanning.excelstreamingreader;
    requires com.ibm.icu;
    requires com.samskivert.jmustache;
    requires de.siegmar.fastcsv;
    requires org.apache.commons.compress;
    requires org.apache.logging.log4j;
    requires org.apache.poi.ooxml;
    requires org.slf4j;

    uses org.apache.logging.log4j.spi.Provider;

    exports org.corrfill.formats;

    // The templates read the report's records by reflection.
    opens org.corrfill.formats.report to
            com.samskivert.jmustache;
}
