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
import java.util.function.Consumer;
import org.corrfill.formats.cells.Refusal;

/** Turns bytes into text: UTF-16 where it starts as such, otherwise UTF-8, and failing that Windows-1252. */
final class TextDecoder extends Reader {
    private final InputStream in;
    private final Consumer<String> notes;
    private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16);
    private final CharBuffer chars = CharBuffer.allocate(1 << 16).flip();
    private CharsetDecoder decoder;
    /** Whether all so far was ASCII, which reads the same in UTF-8 and Windows-1252. */
    private boolean ascii;

    private boolean ended;

    TextDecoder(InputStream in, Consumer<String> notes) throws IOException {
        this.notes = notes;
        this.in = in;
        byte[] start = in.readNBytes(256);
        bytes.put(start).flip();
        Charset charset = charset(new String(start, StandardCharsets.ISO_8859_1));
        decoder = charset.newDecoder();
        ascii = charset.equals(StandardCharsets.UTF_8);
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
        CoderResult result = decoder.decode(bytes, chars.clear(), ended);
        ascii &= bytes.position() == chars.position();
        chars.flip();
        if (result.isError()) {
            if (!ascii) {
                throw notText();
            }
            decoder = Charset.forName("windows-1252").newDecoder();
            ascii = false;
            notes.accept("The file is not UTF-8, so it is read as Windows-1252. Check the accents in its labels.");
        }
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

    private static Refusal notText() {
        return new Refusal(
                "The file is not text in one of UTF-8, UTF-16 and Windows-1252. Save it as CSV in UTF-8, or as xlsx.");
    }
}
