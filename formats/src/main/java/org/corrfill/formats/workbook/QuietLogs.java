package org.corrfill.formats.workbook;

import java.util.HashMap;
import java.util.Map;
import java.util.ServiceLoader;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.spi.Provider;
import org.slf4j.LoggerFactory;

/**
 * Keeps Log4j and SLF4J, through which the workbook libraries log, from printing where the application has no provider
 * for them. A provider of our own could displace the application's. So each is started under settings that it reads
 * only once, and that are then taken back.
 */
final class QuietLogs {
    private static boolean started;

    private QuietLogs() {}

    static synchronized void start() {
        if (started) {
            return;
        }
        started = true;
        Map<String, String> settings = new HashMap<>(Map.of("slf4j.internal.verbosity", "ERROR"));
        if (ServiceLoader.load(Provider.class, Provider.class.getClassLoader()).stream()
                .findAny()
                .isEmpty()) {
            settings.put("log4j2.statusLoggerLevel", "OFF");
            settings.put("org.apache.logging.log4j.simplelog.level", "OFF");
        }
        settings.keySet().removeAll(System.getProperties().stringPropertyNames());
        settings.forEach(System::setProperty);
        try {
            LoggerFactory.getILoggerFactory();
            LogManager.getContext(false);
        } finally {
            settings.keySet().forEach(System::clearProperty);
        }
    }
}
