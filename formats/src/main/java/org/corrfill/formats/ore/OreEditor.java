package org.corrfill.formats.ore;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.util.Optional;
import org.corrfill.formats.ore.XmlTags.Markup;
import org.jspecify.annotations.Nullable;

/** Splices new values and Correlation elements into the text of an ORE file, in that file's style. */
final class OreEditor {
    private static final int BUFFER = 1 << 16;

    private final XmlText source;
    private final char quote;
    /** What precedes each new element: a line break and the indentation, unless the file is all on one line. */
    private final String lead;

    private final Gap gap;

    /** New elements replace the text from {@code start} up to {@code end}, between {@code before} and {@code after}. */
    private record Gap(int start, int end, String before, String after, boolean evenIfEmpty) {}

    /** Of a row of elements: the quote of the last, and the lead of the last that starts a line, if any does. */
    record Style(char quote, String lead) {
        static Style after(@Nullable Style earlier, Markup tag) {
            boolean keep = earlier != null && startsLine(earlier.lead) && !startsLine(tag.lead());
            return new Style(tag.quote(), earlier != null && keep ? earlier.lead : tag.lead());
        }
    }

    /** A factor's attributes on either side of an element, and whether it needs those for its index. */
    record Name(String factor1, String factor2, String index1, String index2, boolean indexed) {}

    /** The style is that of the Correlation elements, if there are any. */
    OreEditor(XmlText source, XmlElement model, @Nullable Style items) {
        this.source = source;
        Optional<XmlElement> list = model.first(OreReader.LIST);
        String listLead = list.isPresent() ? list.get().open().lead() : leadOfChildren(model);
        quote = items == null ? '"' : items.quote;
        lead = items == null ? deeper(listLead, model.open().lead()) : items.lead;
        String endTag = "</" + OreReader.LIST + ">";
        if (list.isEmpty()) {
            // ORE refuses a model without the list.
            int place = model.close().endOfContent();
            gap = new Gap(place, place, listLead + "<" + OreReader.LIST + ">", listLead + endTag, true);
        } else if (list.get().open().closesItself()) {
            int end = list.get().open().end();
            gap = new Gap(end - "/>".length(), end, ">", listLead + endTag, false);
        } else {
            // At the end of a line, so that a comment there stays beside what it describes.
            int place = list.get().close().endOfContent();
            boolean tagsTouch = items == null && place == list.get().close().start();
            gap = new Gap(place, place, "", tagsTouch ? listLead : "", false);
        }
    }

    /** Indices are attributes, since some versions of ORE misread the suffix. */
    Name name(OreFactor factor, boolean indexed) {
        String index = String.valueOf(factor.index());
        return new Name(
                attribute("factor1", factor.process()),
                attribute("factor2", factor.process()),
                attribute("index1", index),
                attribute("index2", index),
                indexed);
    }

    Copy copyTo(OutputStream out) {
        return new Copy(out);
    }

    /** One pass over the text. Values are replaced in its order, and then elements are added. */
    final class Copy implements Closeable {
        private final Reader text = source.open();
        private final char[] buffer = new char[BUFFER];
        private final Writer out;
        private int place;
        private boolean inGap;

        private Copy(OutputStream stream) {
            out = new BufferedWriter(new OutputStreamWriter(new KeptOpen(stream), source.charset()), BUFFER);
        }

        void replace(int start, int end, String replacement) throws IOException {
            advance(start, true);
            advance(end, false);
            out.write(replacement);
        }

        void add(Name a, Name b, String value) throws IOException {
            enterGap();
            String indices = a.indexed || b.indexed ? a.index1 + b.index2 : "";
            out.write(lead + "<" + OreReader.ITEM + a.factor1 + b.factor2 + indices + ">" + value + "</"
                    + OreReader.ITEM + ">");
        }

        /** Writes the rest, then flushes the stream and leaves it open. */
        void finish() throws IOException {
            if (gap.evenIfEmpty || inGap) {
                enterGap();
                out.write(gap.after);
            }
            text.transferTo(out);
            out.close();
        }

        @Override
        public void close() throws IOException {
            text.close();
        }

        private void enterGap() throws IOException {
            if (!inGap) {
                replace(gap.start, gap.end, gap.before);
                inGap = true;
            }
        }

        private void advance(int end, boolean keep) throws IOException {
            while (place < end) {
                int count = text.read(buffer, 0, Math.min(buffer.length, end - place));
                if (count < 0) {
                    throw new EOFException();
                }
                out.write(buffer, 0, keep ? count : 0);
                place += count;
            }
        }
    }

    /** Lets an encoder be closed, which gives its last bytes, without closing the caller's stream. */
    private static final class KeptOpen extends FilterOutputStream {
        KeptOpen(OutputStream out) {
            super(out);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            out.write(bytes, offset, length);
        }

        @Override
        public void close() throws IOException {
            out.flush();
        }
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

    private static String leadOfChildren(XmlElement parent) {
        Style style = new Style('"', "");
        for (XmlElement child : parent.children()) {
            style = Style.after(style, child.open());
        }
        return style.lead;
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

    private static boolean startsLine(String lead) {
        return lead.startsWith("\n") || lead.startsWith("\r");
    }
}
