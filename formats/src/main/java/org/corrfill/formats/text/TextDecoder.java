package org.corrfill.formats.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.function.Consumer;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.Remedy;
import org.corrfill.formats.Remedy.Option;
import org.jspecify.annotations.Nullable;

/**
 * Turns bytes into text. Unless the encoding is given, it is UTF-16 where it starts as such, otherwise UTF-8, and
 * failing that Windows-1252. No byte is dropped or replaced, so labels that differ stay different.
 */
final class TextDecoder extends Reader {
    private static final String ADVICE = "name its encoding with --encoding, as in --encoding windows-1250.";

    private final InputStream in;
    private final Consumer<String> notes;
    private final boolean given;
    private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16);
    private final CharBuffer chars = CharBuffer.allocate(1 << 16).flip();
    private CharsetDecoder decoder;
    /** How many more bytes than characters there were, which for UTF-8 is 0 while all is ASCII. */
    private long surplus;

    private long strays;
    private boolean ended;

    TextDecoder(InputStream in, @Nullable Charset encoding, Consumer<String> notes) throws IOException {
        this.notes = notes;
        this.in = in;
        given = encoding != null;
        byte[] start = in.readNBytes(256);
        bytes.put(start).flip();
        String head = new String(start, StandardCharsets.ISO_8859_1);
        decoder = (encoding == null ? charset(head) : encoding).newDecoder();
        boolean marked = head.startsWith("\u00EF\u00BB\u00BF")
                || head.startsWith("\u00FF\u00FE")
                || head.startsWith("\u00FE\u00FF");
        if (encoding != null && marked && !encoding.name().contains("UTF")) {
            throw new InvalidTableException(Code.OPTION, "The file is marked as Unicode, not " + encoding + ".")
                    .with(Remedy.omit(Option.ENCODING));
        }
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        while (!chars.hasRemaining()) {
            if (ended && !bytes.hasRemaining()) {
                return -1;
            }
            decode();
        }
        int count = Math.min(length, chars.remaining());
        chars.get(target, offset, count);
        return count;
    }

    /** The stream belongs to the caller. */
    @Override
    public void close() {}

    private void decode() throws IOException {
        bytes.compact();
        int count = ended ? 0 : in.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
        ended |= count < bytes.remaining();
        bytes.position(bytes.position() + count).flip();
        chars.clear();
        for (CoderResult result = step(); result.isError() && chars.hasRemaining(); result = step()) {
            recover();
        }
        chars.flip();
    }

    private CoderResult step() {
        int before = bytes.position() - chars.position();
        CoderResult result = decoder.decode(bytes, chars, ended);
        surplus += bytes.position() - chars.position() - before;
        return result;
    }

    /** Gets past a byte that the decoder does not know. */
    private void recover() {
        Charset western = Charset.forName("windows-1252");
        if (given) {
            throw new InvalidTableException(Code.ENCODING, "The file is not text in " + decoder.charset() + ".")
                    .with(Remedy.use(Option.ENCODING).when("To name the right one"));
        }
        if (decoder.charset().equals(StandardCharsets.UTF_8)) {
            if (surplus == 0 && strays == 0 && !isMostlyUtf8()) {
                decoder = western.newDecoder();
                notes.accept("The file is not UTF-8, so it is read as Windows-1252. Check the accents in its labels,"
                        + " and if they are wrong, " + ADVICE);
                return;
            }
            if (strays++ > surplus) {
                throw notText();
            }
            if (strays == 1) {
                notes.accept(String.format(
                        Locale.ROOT,
                        "The file is UTF-8 but for stray bytes, which are read as Windows-1252. The first is 0x%02X."
                                + " Check its labels, and if they are wrong, %s",
                        bytes.get(bytes.position()),
                        ADVICE));
            }
        } else if (!decoder.charset().equals(western)) {
            throw notText();
        }
        // Windows itself reads the five bytes that the code page leaves out as the characters of those numbers.
        byte stray = bytes.get();
        char known = new String(new byte[] {stray}, western).charAt(0);
        chars.put(known == '\uFFFD' ? (char) (stray & 0xFF) : known);
    }

    /** Whether the bytes at hand have more characters of UTF-8 than faults, beside ASCII. */
    private boolean isMostlyUtf8() {
        return new String(bytes.array(), bytes.position(), bytes.remaining(), StandardCharsets.UTF_8)
                        .chars()
                        .map(c -> c == '\uFFFD' ? -1 : c > 0x7F ? 1 : 0)
                        .sum()
                > 0;
    }

    private static Charset charset(String start) {
        if (start.startsWith("\u00FF\u00FE\0\0") || start.startsWith("\0\0")) {
            throw notText();
        }
        if (start.startsWith("\u00FE\u00FF") || start.startsWith("\0")) {
            return StandardCharsets.UTF_16BE;
        }
        if (start.startsWith("\u00FF\u00FE") || start.startsWith("\0", 1)) {
            return StandardCharsets.UTF_16LE;
        }
        if (start.indexOf(0) >= 0) {
            throw notText();
        }
        return StandardCharsets.UTF_8;
    }

    private static InvalidTableException notText() {
        return new InvalidTableException(
                        Code.ENCODING,
                        "The file is not text in one of UTF-8, UTF-16 and Windows-1252. "
                                + "Save it as CSV in UTF-8, or as xlsx.")
                .with(Remedy.use(Option.ENCODING, "windows-1250")
                        .when("If it is text, name its encoding. For example"));
    }
}
