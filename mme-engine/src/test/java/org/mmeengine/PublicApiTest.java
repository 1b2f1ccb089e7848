package org.mmeengine;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps the listing current, so that an addition is seen and meant. {@link ReleasesTest} guards what is in it. */
class PublicApiTest {
    private static final List<Class<?>> PUBLIC = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("org.mmeengine").stream()
                    .filter(type -> !type.getPackageName().matches(".*\\.(internal|autoconfigure)(\\..*)?"))
                    .<Class<?>>map(JavaClass::reflect)
                    .filter(PublicApiTest::isVisible)
                    .sorted(Comparator.comparing(Class::getName))
                    .toList();

    private static boolean isVisible(Class<?> type) {
        return type == null || (Modifier.isPublic(type.getModifiers()) && isVisible(type.getEnclosingClass()));
    }

    private static Stream<String> members(Class<?> type) {
        return Stream.<Member[]>of(type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
                .flatMap(Stream::of)
                .filter(member -> Modifier.isPublic(member.getModifiers())
                        && !member.isSynthetic()
                        && !Set.of("equals", "hashCode", "toString").contains(member.getName()))
                .map(member -> member instanceof Field field
                        ? field.toGenericString()
                        : ((Executable) member).toGenericString())
                .map(signature -> signature.replace("public ", "").replace(type.getName() + ".", ""))
                .sorted();
    }

    private static Stream<String> supertypes(Class<?> type) {
        return Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .map(parent -> "is " + parent.getTypeName());
    }

    static String listing() {
        StringBuilder listing = new StringBuilder();
        for (Class<?> type : PUBLIC) {
            listing.append(type.getName()).append('\n');
            Stream.concat(supertypes(type), members(type))
                    .forEach(line -> listing.append("  ")
                            .append(line.replaceAll("\\b([a-z]+\\.)+(?=[A-Z])", ""))
                            .append('\n'));
        }
        return listing.toString();
    }

    @Test
    void thePublicApiIsAsListed() throws IOException {
        Listings.assertCurrent(Path.of("../docs/java-api.txt"), listing());
    }

    @Test
    void itShowsNoTypeOfALibraryOrOfTheInternalsButTheRegistryOfBreakers() {
        assertThat(PUBLIC.stream().flatMap(type -> Stream.concat(supertypes(type), members(type))))
                .isNotEmpty()
                .filteredOn(signature -> !signature.contains("circuitBreakers("))
                .noneMatch(signature -> signature.matches(
                        "(.*[^.\\w])?(org\\.springframework|reactor|io|it|org\\.mmeengine\\.internal)\\..*"));
    }
}
