package org.mmeengine.app.json;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.codec.HandoverIndicator;
import org.mmeengine.model.Apn;
import org.mmeengine.model.Area;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.IpAddress;
import org.mmeengine.model.Key;
import org.mmeengine.model.Mei;
import org.mmeengine.model.Msisdn;
import org.mmeengine.model.Plmn;
import org.mmeengine.model.SrvccCause;
import org.mmeengine.model.StnSr;
import org.mmeengine.model.Subnet;
import org.mmeengine.model.UeId;

/** How a Java type looks in JSON. */
public sealed interface Shape {
    /** A string, such as hex, digits or an endpoint. */
    record Text(Class<?> type, Function<String, ?> parse) implements Shape {}

    /** A whole number. */
    record Whole(Class<?> type) implements Shape {}

    record Flag() implements Shape {}

    /** One of an enum's constants, in kebab case. */
    record Choice(Map<String, Enum<?>> constants) implements Shape {}

    record ListOf(Shape element) implements Shape {}

    /** A record, as an object. */
    record Fields(Class<?> type, List<Field> fields, Constructor<?> constructor) implements Shape {}

    /** A record's component, with the value that it takes when it is left out and not required. */
    record Field(
            String name,
            Shape shape,
            Method accessor,
            boolean required,
            @Nullable Object fallback) {}

    static Shape of(Class<?> type) {
        return Known.SHAPES.get(type);
    }

    /** Works a shape out by reflection, once. */
    final class Known extends ClassValue<Shape> {
        private static final Known SHAPES = new Known();

        /** The numbers that mean 0 when they are left out. Any other must be given. */
        private static final Set<String> ZERO_BY_DEFAULT = Set.of("priority", "instance", "flags", "offendingInstance");

        private static final Map<Class<?>, Function<String, ?>> PARSERS = Map.ofEntries(
                Map.entry(String.class, text -> text),
                Map.entry(Duration.class, Durations::parse),
                Map.entry(Apn.class, Apn::parse),
                Map.entry(Area.class, Area::parse),
                Map.entry(Bytes.class, Bytes::parse),
                Map.entry(Endpoint.class, Endpoint::parse),
                Map.entry(Imsi.class, Imsi::parse),
                Map.entry(IpAddress.class, IpAddress::parse),
                Map.entry(Key.class, Key::parse),
                Map.entry(Mei.class, Mei::parse),
                Map.entry(Msisdn.class, Msisdn::parse),
                Map.entry(Plmn.class, Plmn::parse),
                Map.entry(StnSr.class, StnSr::parse),
                Map.entry(Subnet.class, Subnet::parse),
                Map.entry(UeId.class, UeId::parse));

        private static final Set<Class<?>> NUMBERS =
                Set.of(int.class, Integer.class, long.class, Long.class, SrvccCause.class, HandoverIndicator.class);

        private Known() {}

        @Override
        protected Shape computeValue(Class<?> type) {
            Function<String, ?> parser = PARSERS.get(type);
            if (parser != null) {
                return new Text(type, parser);
            }
            if (NUMBERS.contains(type)) {
                return new Whole(type);
            }
            if (type == boolean.class || type == Boolean.class) {
                return new Flag();
            }
            if (type.isEnum()) {
                Map<String, Enum<?>> constants = new LinkedHashMap<>();
                Stream.of(type.getEnumConstants())
                        .map(constant -> (Enum<?>) constant)
                        .forEach(constant -> constants.put(Names.of(constant), constant));
                return new Choice(constants);
            }
            return fields(type, requireNonNull(type.getRecordComponents(), type::getName));
        }

        private static Fields fields(Class<?> type, RecordComponent[] components) {
            try {
                Constructor<?> constructor = type.getDeclaredConstructor(
                        Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
                constructor.setAccessible(true);
                return new Fields(type, Stream.of(components).map(Known::field).toList(), constructor);
            } catch (NoSuchMethodException e) {
                throw new IllegalStateException(e);
            }
        }

        private static Shape shape(Type type) {
            return type instanceof ParameterizedType list
                    ? new ListOf(shape(list.getActualTypeArguments()[0]))
                    : of((Class<?>) type);
        }

        private static Field field(RecordComponent component) {
            Shape shape = shape(component.getGenericType());
            Object fallback = null;
            if (component.getType() == boolean.class) {
                fallback = false;
            } else if (shape instanceof ListOf) {
                fallback = List.of();
            } else if (component.getType() == int.class && ZERO_BY_DEFAULT.contains(component.getName())) {
                fallback = 0;
            }
            boolean required = fallback == null && !component.getAnnotatedType().isAnnotationPresent(Nullable.class);
            Method accessor = component.getAccessor();
            accessor.setAccessible(true);
            return new Field(component.getName(), shape, accessor, required, fallback);
        }
    }
}
