package org.corrfill.formats.workbook;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.corrfill.formats.cells.Limits;

/** Walks one part of a workbook. Names are taken without their namespace, which is all that strict OOXML changes. */
final class Xml implements Closeable {
    private final InputStream in;
    private final XMLStreamReader reader;
    private final StringBuilder text = new StringBuilder();
    private int depth;

    Xml(InputStream in) throws IOException {
        this.in = in;
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            reader = factory.createXMLStreamReader(in);
        } catch (XMLStreamException e) {
            throw new IOException(e);
        }
    }

    /** How many elements are open. */
    int depth() {
        return depth;
    }

    /** Moves to the next element at any depth, or returns false at the end. */
    boolean next() throws IOException {
        return nextWithin(0);
    }

    /** Moves to the next element inside the one that is open at that depth, or returns false at its end. */
    boolean nextWithin(int outer) throws IOException {
        for (int event = step(); event != XMLStreamConstants.END_DOCUMENT && depth >= outer; event = step()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                return true;
            }
        }
        return false;
    }

    boolean is(String name) {
        return reader.getLocalName().equals(name);
    }

    /** Empty if the element has none. */
    String attribute(String name) {
        for (int at = 0; at < reader.getAttributeCount(); at++) {
            if (reader.getAttributeLocalName(at).equals(name)) {
                return reader.getAttributeValue(at);
            }
        }
        return "";
    }

    boolean isSet(String name) {
        return attribute(name).equals("1") || attribute(name).equals("true");
    }

    /** Reads the element to its end, and returns its text. */
    String text() throws IOException {
        text.setLength(0);
        append();
        return text.toString();
    }

    /** The same for a string that may come in runs. Phonetic runs tell how to say it, and are no part of it. */
    String richText() throws IOException {
        text.setLength(0);
        for (int outer = depth; nextWithin(outer); ) {
            if (is("t")) {
                append();
            } else if (is("rPh")) {
                skip();
            }
        }
        return text.toString();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private void skip() throws IOException {
        for (int outer = depth; depth >= outer; ) {
            step();
        }
    }

    private void append() throws IOException {
        for (int outer = depth; depth >= outer; ) {
            int event = step();
            if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                text.append(reader.getTextCharacters(), reader.getTextStart(), reader.getTextLength());
            }
            if (text.length() > WorkbookLimits.RUN) {
                throw Limits.passed(0, "A cell of the workbook is longer than", Limits.CELL + " characters");
            }
        }
    }

    private int step() throws IOException {
        try {
            int event = reader.hasNext() ? reader.next() : XMLStreamConstants.END_DOCUMENT;
            depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
            if (depth > 1000 || (depth > 0 && event == XMLStreamConstants.END_DOCUMENT)) {
                throw new IOException("The XML is nested too deeply, or ends too soon.");
            }
            return event;
        } catch (XMLStreamException e) {
            throw new IOException(e);
        }
    }
}
