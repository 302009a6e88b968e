package org.corrfill.formats.ore;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.cells.Limits;
import org.corrfill.formats.ore.XmlTags.Markup;

/** Parses a document with one long list. Its items are handed over one by one, and only the rest becomes a tree. */
final class XmlParser {
    private static final int OFF_ROUTE = -1;

    /**
     * Each limit of the JDK's parser that a document without a DOCTYPE can meet. Set on the factory, they override the
     * JDK's defaults, system properties and jaxp.properties. 0 lifts a limit: {@link #count} bounds the depth, and the
     * only entities are escapes, such as that of an ampersand, of which a large model has many.
     */
    private static final Map<String, Integer> JDK_LIMITS = Map.of(
            "jdk.xml.elementAttributeLimit", Limits.XML_ATTRIBUTES,
            "jdk.xml.maxXMLNameLimit", Limits.XML_NAME,
            "jdk.xml.maxElementDepth", 0,
            "jdk.xml.totalEntitySizeLimit", 0,
            "jdk.xml.maxGeneralEntitySizeLimit", 0);

    private final XmlTags tags;
    private final LongList list;
    private final Deque<OpenElement> path = new ArrayDeque<>();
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
        try {
            return new XmlParser(new XmlTags(text), list).root();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private XmlElement root() {
        try {
            return tree(factory().createXMLStreamReader(tags));
        } catch (XMLStreamException e) {
            int at = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber());
            String reason = String.valueOf(e.getMessage()).replaceFirst("(?s)^ParseError.*?Message: ", "");
            throw refusal(tags.firstLine() + at - 1L, reason);
        }
    }

    /** The JDK words a limit differently in each version and language, but always starts with its code. */
    private static InvalidTableException refusal(long line, String reason) {
        if (reason.startsWith("JAXP00010002")) {
            return Limits.passed(line, "An element has more than", Limits.XML_ATTRIBUTES + " attributes");
        }
        if (reason.startsWith("JAXP00010005")) {
            return Limits.passed(line, "An XML name is longer than", Limits.XML_NAME + " characters");
        }
        return new InvalidTableException(
                Code.DAMAGED, line, "The XML is not well formed. " + reason.replaceAll("[\\p{Cc}\\p{Cf}]", "?"));
    }

    private static XMLInputFactory factory() {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        JDK_LIMITS.forEach((name, limit) -> factory.setProperty(name, limit.toString()));
        return factory;
    }

    private XmlElement tree(XMLStreamReader xml) throws XMLStreamException {
        List<XmlElement> roots = new ArrayList<>();
        while (xml.hasNext()) {
            switch (xml.next()) {
                case XMLStreamConstants.START_ELEMENT -> path.push(start(xml));
                case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> text(xml);
                case XMLStreamConstants.PROCESSING_INSTRUCTION ->
                    count(1, xml.getPITarget().length());
                case XMLStreamConstants.END_ELEMENT -> {
                    OpenElement draft = path.pop();
                    XmlElement element = draft.finish(draft.open.closesItself() ? draft.open : tags.next());
                    if (draft.isItem) {
                        list.sink.accept(element);
                    } else {
                        (path.isEmpty() ? roots : path.element().children).add(element);
                    }
                }
                default -> {}
            }
        }
        return roots.get(0);
    }

    private OpenElement start(XMLStreamReader xml) {
        OpenElement parent = path.peek();
        String name = xml.getLocalName();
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
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            String prefix = xml.getAttributeName(i).getPrefix();
            String key = prefix.isEmpty() ? xml.getAttributeLocalName(i) : prefix + ":" + xml.getAttributeLocalName(i);
            String value = xml.getAttributeValue(i);
            if (!draft.isItem || !list.attributes.contains(key)) {
                count(1, key.length() + value.length());
            }
            draft.attributes.put(key, value);
        }
        return draft;
    }

    private void text(XMLStreamReader xml) {
        OpenElement draft = path.peek();
        if (draft == null || isList(draft) || (draft.value.isEmpty() && xml.isWhiteSpace())) {
            return;
        }
        if (!draft.isItem) {
            count(0, xml.getTextLength());
        } else if (draft.value.length() + xml.getTextLength() > Limits.CELL) {
            throw Limits.passed(draft.open.line(), "The value is longer than", Limits.CELL + " characters");
        }
        draft.value.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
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
