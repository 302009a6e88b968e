package org.corrfill.cli.io;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Gives each stage of long work a progress bar on standard error. None is loaded until {@link #show} is called. */
public final class Stages {
    private static final long QUIET_MILLIS = 1000;

    private final PrintStream err;
    /** Empty while the bar is hidden. */
    private String stage = "";

    private boolean shown;
    private @Nullable Bar bar;

    Stages(OutputStream err) {
        this.err = new PrintStream(err, true, StandardCharsets.UTF_8);
    }

    /** Shows the bars from the first second on, if this process's standard error is a terminal. */
    public void watch() {
        Thread timer = new Thread("progress") {
            @Override
            public void run() {
                try {
                    Thread.sleep(QUIET_MILLIS);
                    if (isTerminal()) {
                        show();
                    }
                } catch (IOException | InterruptedException | OutOfMemoryError ignored) {
                    // The work goes on without a bar, and reports a lack of memory itself.
                }
            }
        };
        timer.setDaemon(true);
        timer.start();
    }

    /** Java can tell this only of standard input and output together, and not from 22 to 24, so any shell is asked. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean isTerminal() throws IOException, InterruptedException {
        int java = Runtime.version().feature();
        return Files.exists(Path.of("/bin/sh"))
                ? new ProcessBuilder("/bin/sh", "-c", "test -t 2")
                                .redirectError(Redirect.INHERIT)
                                .start()
                                .waitFor()
                        == 0
                : (java < 22 || java > 24) && System.console() != null;
    }

    synchronized void show() {
        shown = true;
        stage(stage);
    }

    public synchronized void stage(String name) {
        if (bar != null) {
            bar.erase();
        }
        stage = name;
        bar = shown && !name.isEmpty() ? new Bar(name, err) : null;
    }

    public synchronized void iteration(int number, double residual) {
        if (bar != null) {
            bar.progress.stepTo(number).setExtraMessage(String.format(Locale.ROOT, "residual %.1e", residual));
        }
    }

    /** Takes the bar away until the next stage. */
    public void hide() {
        stage("");
    }

    /** Writes whole lines where the bar was. */
    synchronized void interject(byte[] lines) {
        String current = stage;
        hide();
        err.writeBytes(lines);
        stage(current);
    }

    /** Starts the stage of writing, and counts what goes into the stream. */
    OutputStream counting(OutputStream stream) {
        stage("Writing");
        return new FilterOutputStream(stream) {
            private long bytes;

            @Override
            public void write(byte[] buffer, int offset, int length) throws IOException {
                out.write(buffer, offset, length);
                bytes += length;
                written(bytes);
            }
        };
    }

    private synchronized void written(long bytes) {
        if (bar != null) {
            bar.progress.stepTo(bytes >> 20).setExtraMessage("MB");
        }
    }

    /** A bar without a known end, which leaves no trace. Its fixed width keeps JLine from probing the terminal. */
    private static final class Bar extends ConsoleProgressBarConsumer {
        private static final int WIDTH = 72;
        private static final int TICK_MILLIS = 200;

        private final ProgressBar progress;

        Bar(String name, PrintStream line) {
            super(line, WIDTH);
            progress = ProgressBar.builder()
                    .setTaskName(name)
                    .setStyle(ProgressBarStyle.ASCII)
                    .hideEta()
                    .continuousUpdate()
                    .setUpdateIntervalMillis(TICK_MILLIS)
                    .setConsumer(this)
                    .build();
        }

        void erase() {
            progress.close();
            clear();
        }

        @Override
        public void close() {
            // The library would go on to a new line.
        }
    }
}
