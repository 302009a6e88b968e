package org.corrfill.formats.ore;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.corrfill.formats.cells.Refusal;
import org.corrfill.formats.ore.XmlTags.Span;

/**
 * An element and its place in the text.
 *
 * @param open the start tag
 * @param close the end tag, which is the start tag if that closes itself
 * @param value the character data, without padding
 * @param data where that lies
 */
record XmlElement(
        String name,
        Map<String, String> attributes,
        Span open,
        Span close,
        String value,
        List<Span> data,
        List<XmlElement> children) {

    /** The root element of a well-formed document that has no DOCTYPE. */
    static XmlElement parse(String text) {
        XmlTags.requireNoDoctype(text);
        // The parser would refuse a byte-order mark or blank lines before the declaration.
        int start = text.indexOf('<');
        try {
            return tree(parser().createXMLStreamReader(new StringReader(text.substring(start))), text);
        } catch (XMLStreamException e) {
            int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber());
            String reason = String.valueOf(e.getMessage()).replaceFirst("(?s)^ParseError.*?Message: ", "");
            throw new Refusal(
                    new XmlTags(text).lineAt(start) + line - 1L,
                    "The XML is not well formed. " + reason.replaceAll("[\\p{Cc}\\p{Cf}]", "?"));
        }
    }

    int line() {
        return open.line();
    }

    boolean closesItself() {
        return open.equals(close);
    }

    /** Empty if there is no such attribute. */
    String attribute(String key) {
        return attributes.getOrDefault(key, "");
    }

    Stream<XmlElement> all(String child) {
        return children.stream().filter(element -> element.name.equals(child));
    }

    Optional<XmlElement> first(String child) {
        return all(child).findFirst();
    }

    /** The items of the first list of that name. */
    List<XmlElement> items(String list, String item) {
        return first(list).stream().flatMap(element -> element.all(item)).toList();
    }

    private static XMLInputFactory parser() {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        // Only references such as &amp; are left for these limits to count, and a large model has many.
        factory.setProperty("jdk.xml.totalEntitySizeLimit", "0");
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
        return factory;
    }

    private static XmlElement tree(XMLStreamReader xml, String text) throws XMLStreamException {
        XmlTags tags = new XmlTags(text);
        Deque<Draft> path = new ArrayDeque<>();
        path.push(new Draft(Map.of(), new Span(0, 0, 1)));
        while (xml.hasNext()) {
            Draft current = path.element();
            switch (xml.next()) {
                case XMLStreamConstants.START_ELEMENT -> path.push(new Draft(attributes(xml), tags.next(current.data)));
                case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> current.value.append(xml.getText());
                case XMLStreamConstants.END_ELEMENT -> {
                    Span close = text.startsWith("/>", current.open.end() - 2) ? current.open : tags.next(current.data);
                    path.pop();
                    path.element().children.add(current.finish(xml.getLocalName(), close));
                }
                default -> {}
            }
        }
        return path.element().children.get(0);
    }

    private static Map<String, String> attributes(XMLStreamReader xml) {
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            if (xml.getAttributeName(i).getPrefix().isEmpty()) {
                attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
            }
        }
        return Map.copyOf(attributes);
    }

    /** An element whose end is still to come. */
    private static final class Draft {
        final Map<String, String> attributes;
        final Span open;
        final StringBuilder value = new StringBuilder();
        final List<Span> data = new ArrayList<>();
        final List<XmlElement> children = new ArrayList<>();

        Draft(Map<String, String> attributes, Span open) {
            this.attributes = attributes;
            this.open = open;
        }

        XmlElement finish(String name, Span close) {
            return new XmlElement(
                    name, attributes, open, close, value.toString().trim(), List.copyOf(data), List.copyOf(children));
        }
    }
}
