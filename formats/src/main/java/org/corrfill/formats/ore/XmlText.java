package org.corrfill.formats.ore;

import java.io.IOException;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.corrfill.formats.cells.Refusal;

/** The text of an XML file, with any byte-order mark, and a charset that turns it back into the same bytes. */
record XmlText(String text, Charset charset) {
    static final int HEAD = 4096;
    /** A CSV file may start with a label such as {@code <NA>}, but then a separator follows. */
    private static final Pattern START = Pattern.compile("(?:\\xEF\\xBB\\xBF|\\xFF\\xFE|\\xFE\\xFF)?\\s*+"
            + "<(?:[?!]|(?:Simulation|CrossAssetModel)\\b|(?<!^\\t<)[A-Za-z_][^<>]*+>\\s*+(?:<|$))");

    private static final Pattern DECLARED =
            Pattern.compile("\\s*+<\\?xml[^>]*?encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)[\"']");

    /** Whether the stream starts as XML does. It is left where it was. */
    static boolean isNext(PushbackInputStream in) throws IOException {
        byte[] start = in.readNBytes(HEAD);
        in.unread(start);
        return START.matcher(head(start).replace("\0", "")).lookingAt();
    }

    /** ORE does not check the encoding, so a file that is not what it declares is still read. */
    static XmlText of(byte[] bytes) {
        for (Charset charset : candidates(head(bytes))) {
            String text = new String(bytes, charset);
            if (text.indexOf('<') >= 0 && Arrays.equals(text.getBytes(charset), bytes)) {
                return new XmlText(text, charset);
            }
        }
        throw new Refusal("The file starts as UTF-16, but is damaged. Save it again as UTF-8.");
    }

    private static List<Charset> candidates(String head) {
        if (head.startsWith("\u00FE\u00FF") || head.startsWith("\0")) {
            return List.of(StandardCharsets.UTF_16BE);
        }
        if (head.startsWith("\u00FF\u00FE") || head.startsWith("\0", 1)) {
            return List.of(StandardCharsets.UTF_16LE);
        }
        List<Charset> charsets = new ArrayList<>();
        Matcher declared = DECLARED.matcher(head);
        if (declared.lookingAt()
                && Charset.isSupported(declared.group(1))
                && Charset.forName(declared.group(1)).canEncode()) {
            charsets.add(Charset.forName(declared.group(1)));
        }
        charsets.addAll(List.of(StandardCharsets.UTF_8, Charset.forName("windows-1252"), StandardCharsets.ISO_8859_1));
        return charsets;
    }

    private static String head(byte[] bytes) {
        return new String(bytes, 0, Math.min(HEAD, bytes.length), StandardCharsets.ISO_8859_1);
    }
}
