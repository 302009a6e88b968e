package org.corrfill.formats.text;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.Remedy;
import org.corrfill.formats.Remedy.Option;
import org.jspecify.annotations.Nullable;

/**
 * Turns bytes into text. Unless the encoding is given, ICU tells it where the text stops being ASCII, which may be in
 * the last line or never. No byte is dropped or replaced, so labels that differ stay different.
 */
final class DetectingReader extends Reader {
    private static final int SAMPLE = 1 << 13;
    /** ICU has this much confidence in a form of Unicode of which it sees no sign. */
    private static final int NO_EVIDENCE = 15;

    private final InputStream in;
    private final @Nullable Charset given;
    private final Consumer<String> notes;
    private @Nullable Reader decoded;
    private boolean guessed;

    DetectingReader(InputStream bytes, @Nullable Charset given, Consumer<String> notes) throws IOException {
        this.in = new BufferedInputStream(bytes, 1 << 16);
        this.given = given;
        this.notes = notes;
        if (given != null) {
            String start = new String(peek(3), StandardCharsets.ISO_8859_1);
            if (start.matches("(?s)\u00EF\u00BB\u00BF|(?:\u00FF\u00FE|\u00FE\u00FF).?")
                    && !given.name().contains("UTF")) {
                throw new InvalidTableException(Code.OPTION, "The file is marked as Unicode, not " + given + ".")
                        .with(Remedy.omit(Option.ENCODING));
            }
            decoded = new InputStreamReader(in, given.newDecoder());
        }
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        if (decoded == null) {
            byte[] next = peek(Math.min(length, SAMPLE / 2));
            int count = 0;
            for (; count < next.length && next[count] > 0; count++) {
                target[offset + count] = (char) next[count];
            }
            if (count == next.length) {
                in.skipNBytes(count);
                return count == 0 && length > 0 ? -1 : count;
            }
            byte[] sample = peek(SAMPLE);
            Charset charset = detect(sample);
            if (new String(sample, charset).contains("\0")) {
                throw notText();
            }
            decoded = new InputStreamReader(in, charset.newDecoder());
        }
        try {
            return decoded.read(target, offset, length);
        } catch (CharacterCodingException e) {
            throw given == null
                    ? notText()
                    : new InvalidTableException(Code.ENCODING, "The file is not text in " + given + ".")
                            .with(Remedy.use(Option.ENCODING).when("To name the right one"));
        }
    }

    /** The stream belongs to the caller. */
    @Override
    public void close() {}

    boolean hasGuessed() {
        return guessed;
    }

    private byte[] peek(int count) throws IOException {
        in.mark(count);
        byte[] bytes = in.readNBytes(count);
        in.reset();
        return bytes;
    }

    /** ICU tells code pages by their languages' words, which a table lacks, so only its word on Unicode counts. */
    private Charset detect(byte[] sample) {
        for (CharsetMatch match : new CharsetDetector().setText(sample).detectAll()) {
            if (match.getName().startsWith("UTF") && match.getConfidence() > NO_EVIDENCE) {
                return Charset.forName(match.getName());
            }
        }
        String text = new String(sample, StandardCharsets.UTF_8);
        boolean mostlyUtf8 =
                text.chars().map(c -> c == '\uFFFD' ? -1 : c > 0x7F ? 1 : 0).sum() >= 0;
        if (mostlyUtf8) {
            throw notText();
        }
        notes.accept("The file is not UTF-8, so it is read as Windows-1252. Check the accents in its labels,"
                + " and if they are wrong, name its encoding.");
        guessed = true;
        return Charset.forName("windows-1252");
    }

    private static InvalidTableException notText() {
        return new InvalidTableException(
                        Code.ENCODING,
                        "The file is not text in UTF-8, UTF-16 or Windows-1252, or it mixes them. "
                                + "Save it as CSV in UTF-8, or as xlsx.")
                .with(Remedy.use(Option.ENCODING, "windows-1250")
                        .when("If it is text in another encoding")
                        .aiming("or the like"));
    }
}
