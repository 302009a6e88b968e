package org.corrfill.formats.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.HexFormat;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * A CSV file that is written into the page. A small one becomes a link that holds its bytes and needs no script.
 * Browsers limit the length of a link, so a large one is deflated, and download.js inflates it.
 */
final class Attachment extends OutputStream {
    private static final int MOST_PLAIN_BYTES = 1 << 20;

    /** A whole file. Unless it is {@code kept}, it has only its hash. */
    record AttachedFile(String name, boolean kept, boolean deflated, String base64, String sha256) {}

    private final MessageDigest digest = ReportPage.sha256();
    private final ByteArrayOutputStream kept = new ByteArrayOutputStream();
    private final boolean keeps;
    private @Nullable Deflater deflater;
    private OutputStream sink;

    /** Unless it {@code keeps} the bytes, it has only their hash. */
    Attachment(boolean keeps) {
        this.keeps = keeps;
        sink = keeps ? kept : OutputStream.nullOutputStream();
    }

    @Override
    public void write(int b) throws IOException {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
        digest.update(bytes, from, length);
        if (keeps && deflater == null && length > MOST_PLAIN_BYTES - kept.size()) {
            byte[] start = kept.toByteArray();
            kept.reset();
            deflater = new Deflater(Deflater.BEST_SPEED);
            sink = new DeflaterOutputStream(kept, deflater, 1 << 16);
            sink.write(start);
        }
        sink.write(bytes, from, length);
    }

    /** Ends the file. */
    AttachedFile end(String name) throws IOException {
        sink.close();
        if (deflater != null) {
            deflater.end();
        }
        String base64 = Base64.getEncoder().encodeToString(kept.toByteArray());
        return new AttachedFile(
                name, keeps, deflater != null, base64, HexFormat.of().formatHex(digest.digest()));
    }
}
