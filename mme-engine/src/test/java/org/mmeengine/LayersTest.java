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
import org.mmeengine.rig.Layers;

/** The layers of docs/architecture.md. */
class LayersTest {
    private static final JavaClasses ENGINE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.mmeengine");

    /** Top layer first. A package may use only those in layers below its own. */
    private static final List<Set<String>> LAYERS = List.of(
            Set.of("testkit", "autoconfigure"),
            Set.of(""),
            Set.of("engine"),
            Set.of("srvcc", "hrpd"),
            Set.of("selection"),
            Set.of("procedure"),
            Set.of("admission"),
            Set.of("events"),
            Set.of("chart", "gtp", "dns"),
            Set.of("store.sqlite", "store.postgres"),
            Set.of("store", "observe"),
            Set.of("api"),
            Set.of("codec", "transport"),
            Set.of("time"),
            Set.of("model"));

    private static String layerOf(String name) {
        String layerOf = name.replaceFirst("^internal\\.", "");
        // The checks that the model's values make on themselves are a part of it that is not public.
        return layerOf.equals("check") ? "model" : layerOf;
    }

    @Test
    void aPackageUsesOnlyTheLayersBelowIt() {
        assertThat(new Layers("org.mmeengine", LayersTest::layerOf, LAYERS).breaches(ENGINE))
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
    void onlyTheUdpAndPostgresAdaptersReadTheSystemClock() {
        noClasses()
                .that()
                .haveNameNotMatching(
                        ".*\\.transport\\.(NettyLoop|Inbox|CatchUp)|.*\\.postgres\\.(Database|PostgresStore)")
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
