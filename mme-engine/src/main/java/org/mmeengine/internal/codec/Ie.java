package org.mmeengine.internal.codec;

import java.util.function.BiConsumer;
import java.util.function.Function;
import org.mmeengine.model.PrivateExtension;

/** A kind of information element: its type, its names and its layout. {@link Ies} lists them all. */
public final class Ie<T> {
    private final int type;
    private final String name;
    private final String title;
    private final Class<T> valueType;
    private final int fixedOctets;
    private final Function<OctetReader, T> reader;
    private final BiConsumer<OctetWriter, T> writer;

    /** {@code fixedOctets} is 0 for a variable-length IE; the others are too short below it (TS 29.274 7.7.7). */
    Ie(
            int type,
            String name,
            String title,
            Class<T> valueType,
            int fixedOctets,
            Function<OctetReader, T> reader,
            BiConsumer<OctetWriter, T> writer) {
        this.type = type;
        this.name = name;
        this.title = title;
        this.valueType = valueType;
        this.fixedOctets = fixedOctets;
        this.reader = reader;
        this.writer = writer;
    }

    public int type() {
        return type;
    }

    /** Its field name in JSON and scenario files. */
    public String name() {
        return name;
    }

    /** Its name in the specification. */
    public String title() {
        return title;
    }

    public Class<T> valueType() {
        return valueType;
    }

    int fixedOctets() {
        return fixedOctets;
    }

    T read(OctetReader in) {
        return reader.apply(in);
    }

    /** Writes the header and the value. Only a Private Extension has an instance other than 0. */
    void write(OctetWriter out, Object value) {
        int start = out.size();
        out.u8(type).u16(0).u8(value instanceof PrivateExtension extension ? extension.instance() : 0);
        writer.accept(out, valueType.cast(value));
        out.setU16(start + 1, out.size() - start - 4);
    }

    @Override
    public String toString() {
        return title;
    }
}
