package org.corrfill.cli.io;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** One line on a terminal that says what long work is doing. Nothing shows until {@link #draw} is called. */
public final class Progress {
    private static final long QUIET_MILLIS = 1000;
    private static final long TICK_MILLIS = 200;

    private final PrintStream err;
    /** Empty while the line is hidden. */
    private String stage = "";

    private int iteration;
    private double residual;
    private long bytes;
    /** Of the line on the screen. */
    private int width;

    Progress(OutputStream err) {
        this.err = new PrintStream(err, true, StandardCharsets.UTF_8);
    }

    /** Keeps the line up to date from the first second on, if this process's standard error is a terminal. */
    public void watch() {
        Thread ticker = new Thread("progress") {
            @Override
            public void run() {
                long start = System.nanoTime();
                try {
                    Thread.sleep(QUIET_MILLIS);
                    boolean terminal = isTerminal();
                    while (terminal) {
                        draw((System.nanoTime() - start) / 1_000_000_000);
                        Thread.sleep(TICK_MILLIS);
                    }
                } catch (InterruptedException | OutOfMemoryError ignored) {
                    // The work goes on without the line, and reports a lack of memory itself.
                }
            }
        };
        ticker.setDaemon(true);
        ticker.start();
    }

    public synchronized void stage(String name) {
        stage = name;
        iteration = 0;
        bytes = 0;
    }

    public synchronized void iteration(int number, double error) {
        iteration = number;
        residual = error;
    }

    /** Starts the stage of writing, and counts what goes into the stream. */
    OutputStream counting(OutputStream stream) {
        stage("Writing");
        return new FilterOutputStream(stream) {
            @Override
            public void write(byte[] buffer, int offset, int length) throws IOException {
                out.write(buffer, offset, length);
                count(length);
            }
        };
    }

    /** Takes the line away until the next stage. */
    public synchronized void hide() {
        stage = "";
        erase();
    }

    /** Writes whole lines where the line was. */
    synchronized void interject(byte[] lines) {
        erase();
        err.writeBytes(lines);
    }

    synchronized void draw(long seconds) {
        if (stage.isEmpty()) {
            return;
        }
        String line = stage
                + (iteration > 0
                        ? String.format(Locale.ROOT, ", iteration %d, residual %.1e", iteration, residual)
                        : "")
                + (bytes >> 20 > 0 ? ", " + (bytes >> 20) + " MB" : "")
                + " (" + seconds + " s)";
        err.print("\r" + line + " ".repeat(Math.max(0, width - line.length())));
        err.flush();
        width = line.length();
    }

    private synchronized void count(int length) {
        bytes += length;
    }

    private void erase() {
        if (width > 0) {
            err.print("\r" + " ".repeat(width) + "\r");
            err.flush();
            width = 0;
        }
    }

    /** Java can tell this only of standard input and output together, so the shell is asked. */
    private static boolean isTerminal() throws InterruptedException {
        try {
            ProcessBuilder test = new ProcessBuilder("/bin/sh", "-c", "test -t 2");
            return test.redirectError(Redirect.INHERIT).start().waitFor() == 0;
        } catch (IOException e) {
            return false;
        }
    }
}
