package org.corrfill.cli.command;

/**
 * Gives the library the Vector API once the input is known to be large. The option {@code --add-modules} would slow
 * every start, and make Java write a warning to standard error.
 */
final class VectorModule {
    /** With fewer variables, the run is over before the JIT's work on vectors has paid. */
    private static final int LEAST = 1500;

    private VectorModule() {}

    /** Returns whether it did. Java may refuse, and the plain loops then give the same bits. */
    static boolean loadFor(int variables) {
        try {
            return variables >= LEAST
                    && Class.forName("jdk.internal.module.Modules")
                                    .getMethod("loadModule", String.class)
                                    .invoke(null, "jdk.incubator.vector")
                            != null;
        } catch (ReflectiveOperationException refused) {
            return false;
        }
    }
}
