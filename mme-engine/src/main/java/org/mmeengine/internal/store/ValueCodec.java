package org.mmeengine.internal.store;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.IpAddress;
import org.mmeengine.model.UeId;

/**
 * The stored form of the API's values. A record is the count of its fields and then each in order, so a field that a
 * later release adds at the end reads as absent.
 */
final class ValueCodec {
    private static final ClassValue<List<RecordComponent>> FIELDS = new ClassValue<>() {
        @Override
        protected List<RecordComponent> computeValue(Class<?> type) {
            // So a Key, which is no record, can never be written.
            RecordReader.require(type.isRecord(), type.getSimpleName() + " has no stored form");
            return List.of(type.getRecordComponents());
        }
    };

    private ValueCodec() {}

    static void write(RecordWriter out, @Nullable Object value) {
        out.flag(value != null);
        if (value instanceof Number number) {
            out.number(number.longValue());
        } else if (value instanceof Boolean flag) {
            out.flag(flag);
        } else if (value instanceof String || value instanceof UeId) {
            out.text(value);
        } else if (value instanceof Enum<?> constant) {
            out.text(constant.name());
        } else if (value instanceof Bytes bytes) {
            out.octets(bytes.toArray());
        } else if (value instanceof IpAddress address) {
            out.octets(address.toArray());
        } else if (value instanceof List<?> list) {
            out.list(list, (entry, to) -> write(to, entry));
        } else if (value != null) {
            out.list(FIELDS.get(value.getClass()), (field, to) -> write(to, valueOf(field, value)));
        }
    }

    private static @Nullable Object valueOf(RecordComponent field, Object record) {
        try {
            return field.getAccessor().invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    static @Nullable Object read(RecordReader in, Type declared) {
        if (!in.flag()) {
            return null;
        }
        if (declared instanceof ParameterizedType list) {
            return in.list(entry -> requireNonNull(read(entry, list.getActualTypeArguments()[0])));
        }
        Class<?> type = (Class<?>) declared;
        if (type == int.class || type == Integer.class) {
            return in.integer();
        } else if (type == long.class || type == Long.class) {
            return in.number();
        } else if (type == boolean.class || type == Boolean.class) {
            return in.flag();
        } else if (type == String.class) {
            return in.text();
        } else if (type == UeId.class) {
            return in.ue();
        } else if (type == Bytes.class) {
            return Bytes.of(in.octets());
        } else if (type == IpAddress.class) {
            return IpAddress.of(in.octets());
        } else if (type.isEnum()) {
            String name = in.text();
            return Stream.of(type.getEnumConstants())
                    .filter(constant -> ((Enum<?>) constant).name().equals(name))
                    .findFirst()
                    .orElseThrow();
        }
        return record(in, type);
    }

    private static Object record(RecordReader in, Class<?> type) {
        List<RecordComponent> fields = FIELDS.get(type);
        @Nullable Object[] values = new Object[in.count()];
        RecordReader.require(values.length <= fields.size(), "it has too many fields");
        Class<?>[] types = new Class<?>[values.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = read(in, fields.get(i).getGenericType());
            types[i] = fields.get(i).getType();
        }
        try {
            // A record that has gained a field has kept the constructor without it.
            return type.getConstructor(types).newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException("it is no " + type.getSimpleName(), e);
        }
    }
}
