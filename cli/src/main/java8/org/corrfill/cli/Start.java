package org.corrfill.cli;

/** The jar's main class. It is compiled for Java 8, which would otherwise exit with 1, as for a conflict. */
public final class Start {
    private Start() {}

    /**
     * Runs the command, or says that this Java is too old.
     *
     * @param args the command line
     */
    public static void main(String[] args) {
        try {
            Corrfill.main(args);
        } catch (UnsupportedClassVersionError e) {
            System.err.println("corrfill needs Java 17 or later, but " + System.getProperty("java.home") + " has Java "
                    + System.getProperty("java.version") + ".");
            System.err.println("Install a newer one. Set JAVA_HOME to its folder, or run the jar with its bin/java.");
            System.exit(2);
        }
    }
}
