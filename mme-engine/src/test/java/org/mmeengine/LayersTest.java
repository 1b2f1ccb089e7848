package org.mmeengine;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.mmeengine.rig.Floors;

/** The floors of docs/architecture.md. */
class LayersTest {
    private static final JavaClasses ENGINE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.mmeengine");

    /** Top floor first. A package may use only those on floors below its own. */
    private static final List<Set<String>> FLOORS = List.of(
            Set.of("testkit", "autoconfigure"),
            Set.of(""),
            Set.of("srvcc", "hrpd"),
            Set.of("procedure"),
            Set.of("chart", "gtp", "dns"),
            Set.of("store"),
            Set.of("api"),
            Set.of("codec", "transport"),
            Set.of("time"),
            Set.of("model"));

    private static String room(String name) {
        String room = name.replaceFirst("^internal\\.", "");
        // The checks that the model's values make on themselves are a part of it that is not public.
        return room.equals("check") ? "model" : room;
    }

    @Test
    void aPackageUsesOnlyTheFloorsBelowIt() {
        assertThat(new Floors("org.mmeengine", LayersTest::room, FLOORS).breaches(ENGINE))
                .isEmpty();
    }

    @Test
    void springStatemachineStaysInChartAndBootInAutoconfigure() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..chart")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.springframework.statemachine..", "reactor..")
                .check(ENGINE);
        noClasses()
                .that()
                .resideOutsideOfPackages("..autoconfigure", "..chart")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.springframework..", "io.micrometer..")
                .check(ENGINE);
    }

    /** A host's dependency management may pick another version of a library, whose insides differ. */
    @Test
    void noLibraryIsUsedThroughItsInternals() {
        assertThat(ENGINE.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .map(use -> use.getTargetClass().getPackageName()))
                .contains("io.github.resilience4j.ratelimiter")
                .noneMatch(name -> !name.startsWith("org.mmeengine") && name.matches(".*\\.(internal|impl)(\\..*)?"));
    }

    @Test
    void onlyTheUdpAdapterReadsTheSystemClock() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.transport\\.(NettyLoop|TimerLanes|Inbox|CatchUp)")
                .should()
                .accessTargetWhere(
                        DescribedPredicate.describe(
                                "the system clock or sleep",
                                access -> access.getTarget()
                                        .getFullName()
                                        .matches(
                                                "java\\.(lang\\.System\\.(nanoTime|currentTimeMillis)|lang\\.Thread\\.sleep|time\\.\\w+\\.now)\\(.*")))
                .check(ENGINE);
    }
}
