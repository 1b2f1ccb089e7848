package org.mmeengine.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

class RoundTripTest {
    private static final List<Ie<?>> IN_TABLES = Stream.of(MessageType.values())
            .flatMap(type -> type.slots().stream())
            .<Ie<?>>map(Slot::ie)
            .distinct()
            .toList();

    record Sample<T>(Ie<T> ie, T value) {
        static <T> Sample<T> of(Ie<T> ie, Object value) {
            return new Sample<>(ie, ie.valueType().cast(value));
        }

        String written() {
            return Octets.write(ie, value);
        }
    }

    @Provide
    Arbitrary<Sample<?>> samples() {
        return Arbitraries.of(IN_TABLES).flatMap(ie -> IeValues.ALL.get(ie).map(value -> Sample.of(ie, value)));
    }

    @Example
    void everyIeIsInATableAndHasValuesToTry() throws IllegalAccessException {
        List<Object> declared = new ArrayList<>();
        for (Field field : Ies.class.getFields()) {
            declared.add(field.get(null));
        }
        assertThat(declared)
                .containsExactlyInAnyOrderElementsOf(IN_TABLES)
                .containsExactlyInAnyOrderElementsOf(IeValues.ALL.keySet());
    }

    @Property(seed = "29280", tries = 7000)
    @StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
    void anIeReadsBackAsItWasWritten(@ForAll("samples") Sample<?> sample) {
        assertThat(Octets.read(sample.ie, sample.written())).isEqualTo(sample.value);

        Statistics.collect(sample.ie);
        Statistics.coverage(tried -> IN_TABLES.forEach(ie -> tried.check(ie).count(count -> count >= 100)));
    }

    @Property(seed = "29276", tries = 3000)
    void aDamagedIeIsPassedOverOrReadsAsAValueThatCanBeWritten(
            @ForAll("samples") Sample<?> sample, @ForAll char where, @ForAll byte damage) {
        byte[] octets = Octets.of(sample.written());
        octets[where % octets.length] ^= damage;

        Object read = Octets.read(sample.ie, HexFormat.of().formatHex(octets));

        if (read != null) {
            assertThat(Octets.read(sample.ie, Sample.of(sample.ie, read).written()))
                    .isEqualTo(read);
        }
    }
}
