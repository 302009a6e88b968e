package org.corrfill.formats.ore;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.corrfill.formats.cells.Limits;

/** The bytes of an XML file, compressed: a Correlation element then takes about as much room as its number. */
final class PackedBytes {
    private static final int BLOCK = 1 << 18;
    private static final int BUFFER = 1 << 14;

    /** One deflated stream, in pieces that need no large array. */
    private final List<byte[]> blocks;

    private PackedBytes(List<byte[]> blocks) {
        this.blocks = List.copyOf(blocks);
    }

    /** Packs what is read through it. Closing it leaves the other stream open. */
    static final class Recorder extends InputStream {
        private final InputStream in;
        private final List<byte[]> blocks = new ArrayList<>();
        private final ByteArrayOutputStream block = new ByteArrayOutputStream();
        private final Deflater deflater = new Deflater(Deflater.BEST_SPEED, true);
        private final OutputStream out = new DeflaterOutputStream(block, deflater, BUFFER);
        private long size;

        Recorder(InputStream in) {
            requireSize(announcedSize(in));
            this.in = in;
        }

        @Override
        public int read() throws IOException {
            byte[] one = readNBytes(1);
            return one.length == 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            int count = in.read(target, offset, length);
            if (count > 0) {
                size += count;
                requireSize(size);
                out.write(target, offset, count);
                if (block.size() >= BLOCK) {
                    blocks.add(block.toByteArray());
                    block.reset();
                }
            }
            return count;
        }

        /** Reads the rest, and gives all the bytes. */
        PackedBytes finish() throws IOException {
            transferTo(OutputStream.nullOutputStream());
            out.close();
            // Without a header, the inflater may need one byte more.
            block.write(0);
            blocks.add(block.toByteArray());
            return new PackedBytes(blocks);
        }

        @Override
        public void close() {
            deflater.end();
        }
    }

    /** The original bytes. */
    InputStream open() {
        List<ByteArrayInputStream> parts =
                blocks.stream().map(ByteArrayInputStream::new).toList();
        InputStream packed = new SequenceInputStream(Collections.enumeration(parts));
        return new InflaterInputStream(packed, new Inflater(true), BUFFER) {
            @Override
            public void close() {
                inf.end();
            }
        };
    }

    /** A file tells its size at once. */
    private static long announcedSize(InputStream in) {
        try {
            return in.available();
        } catch (IOException e) {
            // A pipe that was opened by its name cannot tell.
            return 0;
        }
    }

    private static void requireSize(long size) {
        if (size > Limits.XML) {
            throw Limits.passed(0, "The XML file is larger than", (Limits.XML >> 20) + " MB");
        }
    }
}
