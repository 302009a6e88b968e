package org.corrfill.formats.ore;

import java.util.ArrayList;
import java.util.List;
import org.corrfill.formats.cells.Refusal;

/** Finds where tags and character data lie in XML text, which StAX does not report reliably. It checks no syntax. */
final class XmlTags {
    private static final String CDATA = "<![CDATA[";

    /** Characters from {@code start} up to {@code end}, and the line of the first. */
    record Span(int start, int end, int line) {}

    private final String text;
    private int position;
    private int counted;
    private int line = 1;

    XmlTags(String text) {
        this.text = text;
    }

    /**
     * Moves past the next start or end tag, and returns it. At the end of the text the span is empty.
     *
     * @param data takes each run of character data on the way that is not blank, without its padding
     */
    Span next(List<Span> data) {
        while (true) {
            int start = text.indexOf('<', position);
            if (start < 0) {
                position = text.length();
                return span(position, position);
            }
            collect(position, start, data);
            if (text.startsWith("<!--", start)) {
                position = after("-->", start + "<!--".length());
            } else if (text.startsWith("<?", start)) {
                position = after("?>", start + "<?".length());
            } else if (text.startsWith(CDATA, start)) {
                position = after("]]>", start);
                collect(start + CDATA.length(), position - "]]>".length(), data);
            } else if (text.startsWith("<!", start)) {
                throw new Refusal(
                        lineAt(start),
                        "A DOCTYPE or an entity declaration is refused, since it can draw in other files. Remove it.");
            } else {
                position = endOfTag(start);
                return span(start, position);
            }
        }
    }

    /** Refuses any declaration, so that the parser never meets one. */
    static void requireNoDoctype(String text) {
        XmlTags tags = new XmlTags(text);
        while (tags.position < text.length()) {
            tags.next(new ArrayList<>());
        }
    }

    /** The line of a place. Places must be asked for in order. */
    int lineAt(int place) {
        for (; counted < place; counted++) {
            char c = text.charAt(counted);
            if (c == '\n' || (c == '\r' && !text.startsWith("\n", counted + 1))) {
                line++;
            }
        }
        return line;
    }

    private void collect(int from, int to, List<Span> data) {
        int start = from;
        int end = to;
        while (start < end && text.charAt(start) <= ' ') {
            start++;
        }
        while (start < end && text.charAt(end - 1) <= ' ') {
            end--;
        }
        if (start < end) {
            data.add(span(start, end));
        }
    }

    private int endOfTag(int start) {
        int place = start;
        while (place < text.length()) {
            char c = text.charAt(place++);
            if (c == '>') {
                break;
            }
            if (c == '"' || c == '\'') {
                place = after(String.valueOf(c), place);
            }
        }
        return place;
    }

    private int after(String end, int from) {
        int place = text.indexOf(end, from);
        return place < 0 ? text.length() : place + end.length();
    }

    private Span span(int start, int end) {
        return new Span(start, end, lineAt(start));
    }
}
