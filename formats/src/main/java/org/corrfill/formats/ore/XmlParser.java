package org.corrfill.formats.ore;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.Limits;
import org.corrfill.formats.ore.XmlTags.Markup;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** Parses a document with one long list. Its items are handed over one by one, and only the rest becomes a tree. */
final class XmlParser extends DefaultHandler {
    private static final int OFF_ROUTE = -1;

    /**
     * Each limit of the JDK's parser that a document without a DOCTYPE can meet. They are lifted for this parser,
     * whatever the JDK's defaults, system properties and jaxp.properties say. {@link XmlTags} bounds attributes and
     * names, {@link #count} bounds the depth, and the only entities are escapes, of which a large model has many.
     */
    private static final List<String> JDK_LIMITS = List.of(
            "jdk.xml.elementAttributeLimit",
            "jdk.xml.maxXMLNameLimit",
            "jdk.xml.maxElementDepth",
            "jdk.xml.totalEntitySizeLimit",
            "jdk.xml.maxGeneralEntitySizeLimit");

    private final XmlTags tags;
    private final LongList list;
    private final Deque<OpenElement> path = new ArrayDeque<>();
    private final List<XmlElement> roots = new ArrayList<>();
    private int nodes;
    private long characters;
    private int line;

    /**
     * Where the long list lies, and who takes its items.
     *
     * @param route the names of the elements down to the list, each the first of its name. The root is one of them, or
     *     the parent of the first.
     * @param attributes those of an item that count against no limit
     */
    record LongList(List<String> route, String item, Set<String> attributes, Consumer<XmlElement> sink) {}

    private XmlParser(XmlTags tags, LongList list) {
        this.tags = tags;
        this.list = list;
    }

    /** The root element of a well-formed document that has no DOCTYPE, without the list's items. */
    static XmlElement parse(Reader text, LongList list) throws IOException {
        XmlTags tags = new XmlTags(text);
        XmlParser handler = new XmlParser(tags, list);
        try {
            jdkParser().parse(new InputSource(tags), handler);
        } catch (SAXParseException e) {
            throw new InvalidTableException(
                    Code.DAMAGED,
                    tags.firstLine() + Math.max(1, e.getLineNumber()) - 1L,
                    "The XML is not well formed. " + Cell.printable(String.valueOf(e.getMessage())));
        } catch (SAXException | ParserConfigurationException e) {
            throw new IllegalStateException("The JDK's XML parser cannot be set up.", e);
        }
        return handler.roots.get(0);
    }

    private static SAXParser jdkParser() throws SAXException, ParserConfigurationException {
        SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
        factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
        SAXParser parser = factory.newSAXParser();
        for (String limit : JDK_LIMITS) {
            parser.setProperty(limit, "0");
        }
        return parser;
    }

    @Override
    public void startElement(String uri, String localName, String name, Attributes attributes) {
        OpenElement parent = path.peek();
        OpenElement draft =
                new OpenElement(name, tags.next(), parent != null && isList(parent) && name.equals(list.item));
        line = draft.open.line();
        if (parent == null) {
            draft.step = list.route.indexOf(name) + 1;
        } else if (parent.step != OFF_ROUTE && !isList(parent) && name.equals(list.route.get(parent.step))) {
            draft.step = parent.step + 1;
            parent.step = OFF_ROUTE;
        }
        // What writing adds is not counted, so that it cannot carry a file over these limits.
        if (!draft.isItem && !isList(draft)) {
            count(1, name.length());
        }
        for (int i = 0; i < attributes.getLength(); i++) {
            String key = attributes.getQName(i);
            String value = attributes.getValue(i);
            if (!draft.isItem || !list.attributes.contains(key)) {
                count(1, key.length() + value.length());
            }
            draft.attributes.put(key, value);
        }
        path.push(draft);
    }

    @Override
    public void endElement(String uri, String localName, String name) {
        OpenElement draft = path.pop();
        XmlElement element = draft.finish(draft.open.closesItself() ? draft.open : tags.next());
        if (draft.isItem) {
            list.sink.accept(element);
        } else {
            (path.isEmpty() ? roots : path.element().children).add(element);
        }
    }

    @Override
    public void characters(char[] text, int start, int length) {
        OpenElement draft = path.element();
        if (isList(draft)
                || (draft.value.isEmpty()
                        && new String(text, start, length).trim().isEmpty())) {
            return;
        }
        if (!draft.isItem) {
            count(0, length);
        } else if (draft.value.length() + length > Limits.CELL) {
            throw Limits.passed(draft.open.line(), "The value is longer than", Limits.CELL + " characters");
        }
        draft.value.append(text, start, length);
    }

    @Override
    public void processingInstruction(String target, String data) {
        count(1, target.length());
    }

    private boolean isList(OpenElement draft) {
        return draft.step == list.route.size();
    }

    private void count(int moreNodes, int moreCharacters) {
        nodes += moreNodes;
        characters += moreCharacters;
        if (nodes > Limits.XML_NODES || characters > Limits.XML_TEXT) {
            throw Limits.passed(
                    line,
                    "Beside its correlations, the XML has more than",
                    nodes > Limits.XML_NODES
                            ? Limits.XML_NODES + " elements and attributes"
                            : Limits.XML_TEXT + " characters");
        }
    }

    /** An element whose end is still to come. */
    private static final class OpenElement {
        final String name;
        final Markup open;
        final boolean isItem;
        final Map<String, String> attributes = new HashMap<>();
        final StringBuilder value = new StringBuilder();
        final List<XmlElement> children = new ArrayList<>();
        /** How much of the route leads here, until a child takes the next step. */
        int step = OFF_ROUTE;

        OpenElement(String name, Markup open, boolean isItem) {
            this.name = name;
            this.open = open;
            this.isItem = isItem;
        }

        XmlElement finish(Markup close) {
            return new XmlElement(
                    name, attributes, open, close, value.toString().trim(), List.copyOf(children));
        }
    }
}
