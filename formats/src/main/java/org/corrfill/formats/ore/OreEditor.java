package org.corrfill.formats.ore;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import org.corrfill.formats.ore.XmlTags.Span;

/** Splices new values and Correlation elements into the text of an ORE file, in that file's style. */
final class OreEditor {
    private final XmlText source;
    private final String text;
    private final char quote;
    /** What precedes each new element: a line break and the indentation, unless the file is all on one line. */
    private final String lead;

    private final Gap gap;

    /** New elements replace the text from {@code start} up to {@code end}, between {@code before} and {@code after}. */
    private record Gap(int start, int end, String before, String after, boolean evenIfEmpty) {}

    OreEditor(XmlText source, XmlElement model) {
        this.source = source;
        text = source.text();
        Optional<XmlElement> list = model.first(OreReader.LIST);
        List<XmlElement> items = model.items(OreReader.LIST, OreReader.ITEM);
        String listLead = list.map(this::lead).orElseGet(() -> lastLead(model.children()));
        quote = items.isEmpty() ? '"' : quote(items.get(items.size() - 1));
        lead = items.isEmpty() ? deeper(listLead, lead(model)) : lastLead(items);
        String endTag = "</" + OreReader.LIST + ">";
        if (list.isEmpty()) {
            // ORE refuses a model without the list.
            int place = endOfContent(model);
            gap = new Gap(place, place, listLead + "<" + OreReader.LIST + ">", listLead + endTag, true);
        } else if (list.get().closesItself()) {
            int end = list.get().open().end();
            gap = new Gap(end - "/>".length(), end, ">", listLead + endTag, false);
        } else {
            int place = endOfContent(list.get());
            boolean tagsTouch = items.isEmpty() && place == list.get().close().start();
            gap = new Gap(place, place, "", tagsTouch ? listLead : "", false);
        }
    }

    /** One element. Indices are attributes, since some versions of ORE misread the suffix. */
    String element(OreFactor a, OreFactor b, boolean indexed, String value) {
        String indices = indexed
                ? attribute("index1", String.valueOf(a.index())) + attribute("index2", String.valueOf(b.index()))
                : "";
        return lead + "<" + OreReader.ITEM + attribute("factor1", a.process()) + attribute("factor2", b.process())
                + indices + ">" + value + "</" + OreReader.ITEM + ">";
    }

    /** Writes the file with these values replaced and these elements added. */
    void write(SortedMap<Span, String> values, CharSequence elements, OutputStream out) throws IOException {
        StringBuilder edited = new StringBuilder();
        int done = 0;
        for (Map.Entry<Span, String> value : values.entrySet()) {
            edited.append(text, done, value.getKey().start()).append(value.getValue());
            done = value.getKey().end();
        }
        if (gap.evenIfEmpty || !elements.isEmpty()) {
            edited.append(text, done, gap.start)
                    .append(gap.before)
                    .append(elements)
                    .append(gap.after);
            done = gap.end;
        }
        out.write(edited.append(text, done, text.length()).toString().getBytes(source.charset()));
        out.flush();
    }

    private String attribute(String key, String value) {
        StringBuilder escaped = new StringBuilder(" ").append(key).append('=').append(quote);
        value.codePoints().forEach(c -> escaped.append(escape(c)));
        return escaped.append(quote).toString();
    }

    private String escape(int c) {
        if (c == quote) {
            return c == '"' ? "&quot;" : "&apos;";
        }
        String plain = Character.toString(c);
        return switch (c) {
            case '&' -> "&amp;";
            case '<' -> "&lt;";
            case '>' -> "&gt;";
            default ->
                c >= ' ' && (c <= '~' || source.charset().newEncoder().canEncode(plain)) ? plain : "&#" + c + ";";
        };
    }

    private char quote(XmlElement element) {
        int place = element.open().start();
        while (text.charAt(place) != '"' && text.charAt(place) != '\'') {
            place++;
        }
        return text.charAt(place);
    }

    /** The end of the last line with content, so that a comment there stays beside what it describes. */
    private int endOfContent(XmlElement element) {
        int close = element.close().start();
        int content = startOfSpace(close);
        for (int place = content; place < close; place++) {
            if (isBreak(text.charAt(place))) {
                return place;
            }
        }
        return content;
    }

    /** The white space before an element, from its last line break. */
    private String lead(XmlElement element) {
        String space = text.substring(
                startOfSpace(element.open().start()), element.open().start());
        int lineBreak = Math.max(space.lastIndexOf('\n'), space.lastIndexOf('\r'));
        return space.substring(space.startsWith("\r\n", lineBreak - 1) ? lineBreak - 1 : Math.max(0, lineBreak));
    }

    /** The lead of the last element that starts a line, or else of the last element. */
    private String lastLead(List<XmlElement> elements) {
        return elements.stream()
                .map(this::lead)
                .reduce("", (earlier, later) -> startsLine(earlier) && !startsLine(later) ? earlier : later);
    }

    /** One step further in than a child, which is one step in from its parent. */
    private static String deeper(String child, String parent) {
        if (!startsLine(child)) {
            return child;
        }
        String inner = child.replaceAll("[\r\n]", "");
        String outer = parent.replaceAll("[\r\n]", "");
        return child + (inner.startsWith(outer) ? inner.substring(outer.length()) : "  ");
    }

    private int startOfSpace(int end) {
        int start = end;
        while (start > 0 && text.charAt(start - 1) <= ' ') {
            start--;
        }
        return start;
    }

    private static boolean startsLine(String lead) {
        return !lead.isEmpty() && isBreak(lead.charAt(0));
    }

    private static boolean isBreak(char c) {
        return c == '\n' || c == '\r';
    }
}
