package org.mmeengine.app;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mmeengine.rig.Layers;

/** The layers of docs/architecture.md, and the rules for names and packages that hold in both modules. */
class LayersTest {
    private static final int MAX_FILES_PER_PACKAGE = 25;
    private static final JavaClasses BOTH_MODULES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("org.mmeengine");
    private static final JavaClasses APP = BOTH_MODULES.that(resideInAPackage("org.mmeengine.app.."));

    /** Top layer first. A package may use only those in layers below its own. */
    private static final List<Set<String>> LAYERS = List.of(
            Set.of(""),
            Set.of("service", "lab", "lab.cli"),
            Set.of("service.web", "lab.bench", "lab.conformance", "lab.peer"),
            Set.of(
                    "service.access",
                    "service.events",
                    "service.records",
                    "lab.load",
                    "lab.decode",
                    "lab.scenario.report"),
            Set.of("lab.analyse"),
            Set.of("service.settings", "lab.capture", "lab.scenario.run.real"),
            Set.of("lab.scenario.run"),
            Set.of("lab.scenario.run.driver", "lab.scenario.run.scripted"),
            Set.of("lab.scenario.run.network"),
            Set.of("lab.scenario.run.trace"),
            Set.of("lab.scenario.read"),
            Set.of("lab.scenario"),
            Set.of("json"),
            Set.of("calls"));

    private static Stream<JavaClass> files() {
        return BOTH_MODULES.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().endsWith("-info"));
    }

    @Test
    void aPackageUsesOnlyTheLayersBelowIt() {
        assertThat(new Layers("org.mmeengine.app", name -> name, LAYERS).breaches(APP))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"service, lab", "lab, service"})
    void theServiceAndTheLabNeverUseEachOther(String one, String other) {
        noClasses()
                .that()
                .resideInAPackage("..app." + one + "..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..app." + other + "..")
                .check(APP);
    }

    @Test
    void theAppUsesOnlyTheseInternalsOfTheEngine() {
        assertThat(APP.stream().flatMap(type -> type.getDirectDependenciesFromSelf().stream()))
                .filteredOn(use -> use.getTargetClass().getName().startsWith("org.mmeengine.internal."))
                .isNotEmpty()
                .allMatch(use -> {
                    String used = use.getTargetClass().getName().replace("org.mmeengine.internal.", "");
                    // The load for a real MSC needs GTP's transactions without the engine's circuit breaker.
                    return used.matches(
                                    "(codec|check|observe)\\..*|chart\\.Chart(\\$.*)?|store\\.postgres\\.(PostgresConfig|Database|Schema).*")
                            || (used.startsWith("gtp.")
                                    && use.getOriginClass().getName().contains(".lab.load.Msc"));
                });
    }

    @Test
    void noTwoClassesShareASimpleName() {
        assertThat(files().map(JavaClass::getSimpleName))
                .contains("MmeEngine", "Mme")
                .doesNotHaveDuplicates();
    }

    @Test
    void noPackageButApiAndModelIsLarge() {
        Map<String, Long> sizes = files().collect(groupingBy(JavaClass::getPackageName, counting()));
        sizes.values().removeIf(size -> size <= MAX_FILES_PER_PACKAGE);
        assertThat(sizes).containsKey("org.mmeengine.api");
        assertThat(sizes.keySet()).isSubsetOf("org.mmeengine.api", "org.mmeengine.model");
    }

    @Test
    void theWebServerStaysInServiceAndTheLabsCommandLineInCli() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..service..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.springframework.web.reactive..", "org.springframework.boot.web..", "reactor.netty..")
                .check(APP);
        noClasses()
                .that()
                .resideOutsideOfPackages("org.mmeengine.app", "..service..", "..lab.cli")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("picocli..")
                .check(APP);
    }
}
