package org.corrfill.cli.input;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Stands beside an option that changes the result, and puts it in a report's {@link Recipe}. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Recorded {
    /** What the page calls it. */
    String as();

    /** What the page says if it is not given. */
    String byDefault() default "none";

    /** The page lists options by this number. */
    int place();
}
