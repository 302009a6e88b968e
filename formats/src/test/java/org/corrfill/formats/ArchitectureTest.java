package org.corrfill.formats;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String EXPORTED = "org.corrfill.formats";
    private static final String INNER = EXPORTED + ".*..";

    /** Each inner package, and the others that it may use. */
    private static final Map<String, List<String>> USES = Map.ofEntries(
            uses("cells"),
            uses("text", "cells"),
            uses("workbook", "cells"),
            uses("entries", "cells"),
            uses("layout.rows", "cells", "entries"),
            uses("layout.square", "cells", "entries", "layout.rows"),
            uses("layout.pairs", "cells", "entries", "layout.rows"),
            uses("layout", "cells", "entries", "layout.rows", "layout.square", "layout.pairs"),
            uses("lists", "cells", "entries", "layout.rows", "layout"),
            uses("output", "cells"),
            uses("ore", "cells", "entries"),
            uses("history", "cells", "input", "workbook"),
            uses("input", "cells", "text", "workbook", "entries", "layout.rows", "layout", "lists"),
            uses("report", "cells", "text"));

    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages(EXPORTED);

    @Test
    void innerPackagesDependOneWay() {
        USES.forEach((name, used) -> {
            String[] allowed = Stream.concat(Stream.of(name), used.stream())
                    .map(ArchitectureTest::inner)
                    .toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage(inner(name))
                    .should()
                    .dependOnClassesThat(resideInAPackage(INNER).and(resideOutsideOfPackages(allowed)))
                    .check(MAIN);
        });
    }

    @Test
    void everyPackageHasAPlaceInTheOrderAndIsNullMarked() {
        assertThat(MAIN.getPackage(EXPORTED).getSubpackagesInTree()).allSatisfy(inner -> {
            assertThat(USES).containsKey(inner.getName().substring(EXPORTED.length() + 1));
            assertThat(inner.isAnnotatedWith(NullMarked.class))
                    .as(inner.getName())
                    .isTrue();
        });
    }

    @Test
    void innerPackagesUsePlainValuesAndNoEntryPoint() {
        noClasses()
                .that()
                .resideInAPackage(INNER)
                .should()
                .dependOnClassesThat(resideInAPackage(EXPORTED)
                        .and(not(belongToAnyOf(
                                ReadOptions.class,
                                FigureText.class,
                                InvalidTableException.class,
                                Remedy.class,
                                Remedy[].class))))
                .check(MAIN);
    }

    @Test
    void onlyConstantsAreFieldsThatOtherPackagesCanReach() {
        fields().that()
                .arePublic()
                .or()
                .areProtected()
                .should()
                .beStatic()
                .andShould()
                .beFinal()
                .check(MAIN);
    }

    @Test
    void exportedPackageHoldsOnlyPublicTypesAndTheMatchingOfAJob() {
        classes()
                .that()
                .resideInAPackage(EXPORTED)
                .and()
                .areTopLevelClasses()
                .and()
                .haveNameNotMatching(".*\\.(package-info|Matching|MatchedRows|TwoDays)")
                .should()
                .bePublic()
                .check(MAIN);
    }

    private static Map.Entry<String, List<String>> uses(String name, String... others) {
        return Map.entry(name, List.of(others));
    }

    private static String inner(String name) {
        return EXPORTED + "." + name;
    }
}
