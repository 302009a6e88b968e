/** Correlation files, in and out. */
module org.corrfill.formats {
    requires transitive org.corrfill.graph;
    requires transitive org.corrfill.completion;
    requires transitive org.corrfill.currency;
    requires java.xml;
    requires ch.randelshofer.fastdoubleparser;
    requires com.fasterxml.jackson.core;
    requires de.siegmar.fastcsv;
    requires org.dhatim.fastexcel;
    requires org.dhatim.fastexcel.reader;

    exports org.corrfill.formats;
}
