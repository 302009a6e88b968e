package org.corrfill.formats.ore;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.corrfill.formats.ore.XmlTags.Markup;

/**
 * An element and its place in the text.
 *
 * @param open the start tag
 * @param close the end tag, which is the start tag if that closes itself
 * @param value the character data, without padding
 */
record XmlElement(
        String name,
        Map<String, String> attributes,
        Markup open,
        Markup close,
        String value,
        List<XmlElement> children) {

    int line() {
        return open.line();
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
}
