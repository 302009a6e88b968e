package org.corrfill.formats.workbook;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.corrfill.formats.cells.Limits;

/** Unpacks a workbook without keeping it, to refuse one that is damaged or would exhaust memory or time. */
final class WorkbookLimits {
    private static final int RATIO = 200;
    private static final int SMALL = 16 << 20;
    private static final int OTHER_PART = 64 << 20;
    private static final int RUN = 1 << 20;

    private long total;
    /** The last four bytes. */
    private int recent;

    private int run;
    private int cells;
    /** The letters so far of a cell's address, or -1 outside one. */
    private int letters = -1;

    private WorkbookLimits() {}

    static void check(Path file) throws IOException {
        long allowed = Math.min(Limits.WORKBOOK, Math.max(SMALL, RATIO * Files.size(file)));
        WorkbookLimits limits = new WorkbookLimits();
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (ZipEntry part : zip.stream().toList()) {
                try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(part), new CRC32())) {
                    limits.unpack(in, part.getName(), allowed);
                    if (in.getChecksum().getValue() != part.getCrc()) {
                        throw new IOException("The checksum of " + part.getName() + " is wrong.");
                    }
                }
            }
        }
    }

    private void unpack(InputStream in, String name, long allowed) throws IOException {
        boolean sheet = name.contains("worksheets/");
        boolean strings = name.toLowerCase(Locale.ROOT).contains("sharedstrings");
        byte[] buffer = new byte[1 << 13];
        long before = total;
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            total += count;
            if (total > allowed) {
                throw Limits.passed(
                        0, "The workbook unpacks to more than", "1 GB, or of " + RATIO + " times its own size");
            }
            if (!sheet && name.endsWith(".xml") && total - before > OTHER_PART) {
                throw Limits.passed(0, "The workbook's texts or styles pass", (OTHER_PART >> 20) + " MB");
            }
            for (int at = 0; (sheet || strings) && name.endsWith(".xml") && at < count; at++) {
                scan(buffer[at], sheet);
            }
        }
    }

    private void scan(byte b, boolean sheet) {
        run = b == '<' ? 0 : run + 1;
        if (run > RUN) {
            throw Limits.passed(0, "A cell of the workbook is longer than", Limits.CELL + " characters");
        }
        recent = recent << 8 | (b & 0xFF);
        letters = letters >= 0 && b >= 'A' ? letters + 1 : -1;
        if ((recent >> 8 & 0xFFFF) == ('r' << 8 | '=') && recent >>> 24 <= ' ') {
            letters = 0;
        } else if (recent == ('<' << 24 | 'r' << 16 | 'o' << 8 | 'w')) {
            cells = 0;
        } else if ((recent >> 8 & 0xFFFF) == ('<' << 8 | 'c') && b < 'A') {
            cells++;
        }
        if (sheet && (letters > 3 || cells > Limits.COLUMNS)) {
            throw Limits.passed(0, "A sheet is wider than", Limits.COLUMNS + " columns");
        }
    }
}
