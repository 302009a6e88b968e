package org.corrfill.formats;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;

/** Turns bytes into text. */
final class Decoding {
    private static final int BYTE_ORDER_MARK = 0xFEFF;

    private Decoding() {}

    /** UTF-8 without its byte-order mark. Other bytes make the reader throw, since replacing them would alter names. */
    static Reader text(InputStream in) throws IOException {
        PushbackReader text = new PushbackReader(new InputStreamReader(in, StandardCharsets.UTF_8.newDecoder()));
        int first = text.read();
        if (first >= 0 && first != BYTE_ORDER_MARK) {
            text.unread(first);
        }
        return text;
    }
}
