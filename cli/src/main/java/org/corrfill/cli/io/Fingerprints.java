package org.corrfill.cli.io;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** The SHA-256 of each input, taken while it is read, since a pipe gives its bytes only once. Reports need it. */
public final class Fingerprints {
    private static final byte[] ZIP = {'P', 'K', 3, 4};

    private final Map<String, String> hashes = new HashMap<>();
    private boolean wanted;

    /** Whether the name gives other bytes, or none, when it is read by another run. */
    public static boolean isPipe(String name) {
        return name.matches("-|/dev/stdin|/dev/fd/\\d+|/proc/[^/]+/fd/\\d+") || !new File(name).isFile();
    }

    /** Asks for the hashes of all that is read from now on. */
    public void start() {
        wanted = true;
    }

    public String of(String name) {
        return Objects.requireNonNull(hashes.get(name), name);
    }

    <T> T read(String name, Function<Path, T> fromFile, Function<InputStream, T> fromStream) throws IOException {
        Path file = Path.of(name);
        if (!wanted) {
            return fromFile.apply(file);
        }
        if (!isPipe(name) && isWorkbook(file)) {
            // A workbook is not read in order, and as a stream it would be copied. So it is hashed before and after.
            keep(name, hash(file));
            T content = fromFile.apply(file);
            keep(name, hash(file));
            return content;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return read(name, in, fromStream);
        }
    }

    <T> T read(String name, InputStream in, Function<InputStream, T> reader) throws IOException {
        if (!wanted) {
            return reader.apply(in);
        }
        Hashing bytes = new Hashing(in);
        T content = reader.apply(bytes);
        keep(name, bytes.finish());
        return content;
    }

    private void keep(String name, String hash) throws IOException {
        String earlier = hashes.put(name, hash);
        if (earlier != null && !earlier.equals(hash)) {
            throw new IOException("it changed while it was read, so the report cannot state its SHA-256");
        }
    }

    private static boolean isWorkbook(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return Arrays.equals(in.readNBytes(ZIP.length), ZIP);
        }
    }

    private static String hash(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return new Hashing(in).finish();
        }
    }

    /** Unlike a DigestInputStream it hashes what is skipped too, and never asks a terminal for more after its end. */
    private static final class Hashing extends InputStream {
        private final InputStream in;
        private final MessageDigest digest;
        private boolean ended;

        Hashing(InputStream in) {
            this.in = in;
            try {
                digest = MessageDigest.getInstance("SHA-256");
            } catch (NoSuchAlgorithmException e) {
                throw new IllegalStateException("Every Java platform has SHA-256.", e);
            }
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public int read(byte[] bytes, int from, int length) throws IOException {
            int count = ended ? -1 : in.read(bytes, from, length);
            ended = count < 0;
            digest.update(bytes, from, Math.max(0, count));
            return count;
        }

        /** A reader may stop early, as it does after a range. */
        String finish() throws IOException {
            transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(digest.digest());
        }
    }
}
