package org.corrfill.formats.ore;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;

/** The text of an XML file, with any byte-order mark, and a charset that turns it back into the same bytes. */
record XmlText(PackedBytes bytes, Charset charset) {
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

    /** Makes something of a text, which supports marks. */
    interface Parser<T> {
        T parse(Reader text) throws IOException;
    }

    /** A text, and what a parser made of it. */
    record Parsed<T>(XmlText source, T content) {}

    /**
     * Parses a stream as it comes, so that a fault stops the reading. ORE does not check the encoding, so a file that
     * turns out not to be what it declares is parsed again.
     */
    static <T> Parsed<T> read(PushbackInputStream in, Parser<T> parser) throws IOException {
        byte[] start = in.readNBytes(HEAD);
        in.unread(start);
        List<Charset> charsets = candidates(head(start)).stream()
                .filter(charset -> new String(start, charset).indexOf('<') >= 0)
                .toList();
        if (charsets.isEmpty()) {
            throw damaged();
        }
        Optional<T> content;
        PackedBytes bytes;
        try (PackedBytes.Recorder recorder = new PackedBytes.Recorder(in)) {
            content = parseStrictly(recorder, charsets.get(0), parser);
            bytes = recorder.finish();
        }
        for (Charset charset : charsets) {
            XmlText source = new XmlText(bytes, charset);
            if (source.keepsEveryByte()) {
                try (Reader text = source.open()) {
                    return new Parsed<>(source, content.isPresent() ? content.get() : parser.parse(text));
                }
            }
            content = Optional.empty();
        }
        throw damaged();
    }

    /** Empty if the bytes are not in that charset. */
    private static <T> Optional<T> parseStrictly(InputStream in, Charset charset, Parser<T> parser) throws IOException {
        try {
            return Optional.of(parser.parse(new BufferedReader(new InputStreamReader(in, charset.newDecoder()))));
        } catch (CharacterCodingException e) {
            return Optional.empty();
        }
    }

    private static InvalidTableException damaged() {
        return new InvalidTableException(
                Code.DAMAGED, "The file starts as UTF-16, but is damaged. Save it again as UTF-8.");
    }

    /** The characters, from the first. */
    Reader open() {
        return new BufferedReader(new InputStreamReader(bytes.open(), charset));
    }

    private boolean keepsEveryByte() throws IOException {
        try (Reader text = open();
                InputStream original = bytes.open()) {
            try (Writer again = new OutputStreamWriter(new Comparison(original), charset)) {
                text.transferTo(again);
            }
            return original.read() < 0;
        } catch (CharacterCodingException e) {
            return false;
        }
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

    /** Fails unless it is given the bytes of another stream. */
    private static final class Comparison extends OutputStream {
        private final InputStream expected;

        Comparison(InputStream expected) {
            this.expected = expected;
        }

        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] actual, int offset, int length) throws IOException {
            byte[] next = expected.readNBytes(length);
            if (!Arrays.equals(next, 0, next.length, actual, offset, offset + length)) {
                throw new CharacterCodingException();
            }
        }
    }
}
