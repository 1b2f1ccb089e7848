package org.mmeengine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What was written for a release goes on working. Its files are frozen: {@code -Dupdate} leaves them alone. */
class ReleasesTest {
    private static final Path FROZEN = Path.of("src/test/resources/release-1.0.0");

    private final String released;

    ReleasesTest() throws IOException {
        released = listingOf("1.0.0");
    }

    private static String listingOf(String release) throws IOException {
        return Files.readString(Path.of("src/test/resources/release-" + release, "java-api.txt"));
    }

    /** The members of each type in a listing. */
    private static Map<String, List<String>> types(String listing) {
        Map<String, List<String>> types = new LinkedHashMap<>();
        for (String type : listing.split("\n(?! )", -1)) {
            List<String> lines = type.lines().map(String::strip).toList();
            if (!lines.isEmpty()) {
                types.put(lines.get(0), lines.subList(1, lines.size()));
            }
        }
        return types;
    }

    /** A member may move up to a superclass. */
    private static List<String> withInherited(String type, List<String> members, Map<String, List<String>> listed)
            throws ClassNotFoundException {
        List<String> all = new ArrayList<>(members);
        for (Class<?> parent = Class.forName(type).getSuperclass(); parent != null; parent = parent.getSuperclass()) {
            all.addAll(listed.getOrDefault(parent.getName(), List.of()));
        }
        return all;
    }

    private static List<String> breaks(String released, String listing) throws ClassNotFoundException {
        Map<String, List<String>> today = types(listing);
        List<String> breaks = new ArrayList<>();
        for (Map.Entry<String, List<String>> type : types(released).entrySet()) {
            List<String> members = today.get(type.getKey());
            if (members == null) {
                breaks.add(type.getKey() + " is gone");
                continue;
            }
            List<String> usable = withInherited(type.getKey(), members, today);
            type.getValue().stream()
                    .filter(old -> !usable.contains(old) && !usable.contains(old.replace("abstract ", "default ")))
                    .forEach(old -> breaks.add(type.getKey() + " has lost " + old));
            if (!Class.forName(type.getKey()).isSealed()) {
                members.stream()
                        .filter(member -> member.startsWith("abstract ")
                                && !type.getValue().contains(member))
                        .forEach(member -> breaks.add(type.getKey() + " newly requires " + member));
            }
        }
        return breaks;
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.0.0", "1.1.0"})
    void itsJavaApiIsAllThereAndAsksNoMoreOfAnImplementer(String release) throws Exception {
        assertThat(breaks(listingOf(release), PublicApiTest.listing())).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            org.mmeengine.api.PathUp;             | org.mmeengine.api.PathFound;                     | PathUp is gone
            ProcedureView(String,String,Endpoint) | ProcedureView(String,String,Endpoint,String)     | has lost ProcedureView(
            addListener(Consumer<? super Event>)  | addListener(Consumer<Event>)                     | has lost void addListener
            abstract long nanoTime()              | abstract long nanoTime();  abstract void pause() | newly requires abstract void pause
            default void duplicate()              | abstract void duplicate()                        | newly requires abstract void duplicate
            """)
    void aBreakIsFound(String old, String changed, String finding) throws ClassNotFoundException {
        assertThat(breaks(released, released.replace(old.replace(';', '\n'), changed.replace(';', '\n'))))
                .anyMatch(found -> found.contains(finding));
    }

    @Test
    void anAdditionPasses() throws ClassNotFoundException {
        String grown = released.replace("abstract long nanoTime()", "default long nanoTime()\n  default void pause()");
        assertThat(breaks(released, grown + "org.mmeengine.api.NewPort\n  abstract void open()\n"))
                .isEmpty();
    }

    @Test
    @SuppressWarnings("unchecked")
    void aProgramCompiledAgainstItRunsAndCountsOnFromItsRestartCounter(@TempDir Path state) throws Exception {
        Files.copy(FROZEN.resolve("restart-counter"), state.resolve("restart-counter"));
        URL[] jar = {FROZEN.resolve("old-host.jar").toUri().toURL()};
        try (URLClassLoader loader = new URLClassLoader(jar, MmeEngine.class.getClassLoader())) {
            Function<Path, List<String>> host = (Function<Path, List<String>>)
                    loader.loadClass("OldHost").getConstructor().newInstance();
            assertThat(host.apply(state))
                    .containsExactlyInAnyOrder(
                            "restart counter 4",
                            "srvcc-prepared",
                            "counted ps-to-cs",
                            "srvcc-completed",
                            "hrpd-downlink",
                            "holds hrpd-session",
                            "refused NOT_FOUND",
                            "hrpd-session-ended",
                            "made 6 mocks");
        }
    }
}
