package dev.foamline.topologies.rules.plateaus;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.Encoder;
import org.jspecify.annotations.Nullable;

/**
 * Writes a tree of Java records as bare values, in the order of their components. Each record begins with its number of components.
 * So a later version may add components at the end, which read as null or zero from older data. It may not change the others.
 */
record FlatRecordCodec(Writer writer, Reader reader) {
    interface Writer {
        void write(Object value, Encoder out) throws IOException, ReflectiveOperationException;
    }

    interface Reader {
        @Nullable
        Object read(Decoder in) throws IOException, ReflectiveOperationException;
    }

    /** Throws IllegalArgumentException if the type holds one that has no flat form. */
    static FlatRecordCodec of(Type type) {
        if (type instanceof ParameterizedType generic && generic.getRawType().equals(List.class)) {
            return optional(list(of(generic.getActualTypeArguments()[0])));
        } else if (type instanceof ParameterizedType generic
                && generic.getRawType().equals(Map.class)) {
            Type[] arguments = generic.getActualTypeArguments();
            return optional(map(of(arguments[0]), of(arguments[1])));
        } else if (type instanceof Class<?> plain) {
            return plain.isPrimitive() ? required(plain) : optional(required(plain));
        }
        throw new IllegalArgumentException(type + " has no flat form");
    }

    private static FlatRecordCodec required(Class<?> type) {
        if (type.isRecord()) {
            return record(type);
        } else if (type.isEnum()) {
            return new FlatRecordCodec(
                    (value, out) -> out.writeString(((Enum<?>) value).name()),
                    in -> type.getField(in.readString()).get(null));
        }
        return switch (type.getTypeName()) {
            case "double", "java.lang.Double" ->
                new FlatRecordCodec((value, out) -> out.writeDouble((Double) value), Decoder::readDouble);
            case "long" -> new FlatRecordCodec((value, out) -> out.writeLong((Long) value), Decoder::readLong);
            case "int" -> new FlatRecordCodec((value, out) -> out.writeInt((Integer) value), Decoder::readInt);
            case "boolean" ->
                new FlatRecordCodec((value, out) -> out.writeBoolean((Boolean) value), Decoder::readBoolean);
            case "java.lang.String" ->
                new FlatRecordCodec((value, out) -> out.writeString((String) value), Decoder::readString);
            case "byte[]" ->
                new FlatRecordCodec(
                        (value, out) -> out.writeBytes((byte[]) value),
                        in -> in.readBytes(null).array());
            case "double[]" -> new FlatRecordCodec(FlatRecordCodec::writeDoubles, FlatRecordCodec::readDoubles);
            case "long[]" -> new FlatRecordCodec(FlatRecordCodec::writeLongs, FlatRecordCodec::readLongs);
            default -> throw new IllegalArgumentException(type + " has no flat form");
        };
    }

    private static FlatRecordCodec optional(FlatRecordCodec present) {
        return new FlatRecordCodec(
                (value, out) -> {
                    out.writeBoolean(value != null);
                    if (value != null) {
                        present.writer.write(value, out);
                    }
                },
                in -> in.readBoolean() ? present.reader.read(in) : null);
    }

    private static FlatRecordCodec record(Class<?> type) {
        RecordComponent[] components = type.getRecordComponents();
        Class<?>[] types =
                Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new);
        FlatRecordCodec[] codecs = Arrays.stream(components)
                .map(component -> of(component.getGenericType()))
                .toArray(FlatRecordCodec[]::new);
        Method[] accessors =
                Arrays.stream(components).map(RecordComponent::getAccessor).toArray(Method[]::new);
        Method.setAccessible(accessors, true);
        Constructor<?> constructor = canonicalConstructor(type, types);
        return new FlatRecordCodec(
                (value, out) -> {
                    out.writeInt(codecs.length);
                    for (int i = 0; i < codecs.length; i++) {
                        codecs[i].writer.write(accessors[i].invoke(value), out);
                    }
                },
                in -> {
                    int stored = in.readInt();
                    if (stored > codecs.length) {
                        throw new IOException("a later version wrote this " + type.getName());
                    }
                    @Nullable Object[] values = new Object[codecs.length];
                    for (int i = 0; i < codecs.length; i++) {
                        // A new array holds its type's zero.
                        values[i] =
                                i < stored ? codecs[i].reader.read(in) : Array.get(Array.newInstance(types[i], 1), 0);
                    }
                    return constructor.newInstance(values);
                });
    }

    private static Constructor<?> canonicalConstructor(Class<?> type, Class<?>[] components) {
        try {
            Constructor<?> constructor = type.getDeclaredConstructor(components);
            constructor.setAccessible(true);
            return constructor;
        } catch (NoSuchMethodException e) {
            throw new LinkageError("every record has this constructor", e);
        }
    }

    private static FlatRecordCodec list(FlatRecordCodec items) {
        return new FlatRecordCodec(
                (value, out) -> {
                    out.writeInt(((List<?>) value).size());
                    for (Object item : (List<?>) value) {
                        items.writer.write(item, out);
                    }
                },
                in -> {
                    List<Object> list = new ArrayList<>();
                    for (int left = in.readInt(); left > 0; left--) {
                        list.add(requireNonNull(items.reader.read(in)));
                    }
                    return list;
                });
    }

    private static FlatRecordCodec map(FlatRecordCodec keys, FlatRecordCodec values) {
        return new FlatRecordCodec(
                (value, out) -> {
                    out.writeInt(((Map<?, ?>) value).size());
                    for (Map.Entry<?, ?> entry : ((Map<?, ?>) value).entrySet()) {
                        keys.writer.write(entry.getKey(), out);
                        values.writer.write(entry.getValue(), out);
                    }
                },
                in -> {
                    Map<Object, Object> map = new LinkedHashMap<>();
                    for (int left = in.readInt(); left > 0; left--) {
                        map.put(requireNonNull(keys.reader.read(in)), requireNonNull(values.reader.read(in)));
                    }
                    return map;
                });
    }

    private static void writeDoubles(Object value, Encoder out) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * ((double[]) value).length);
        bytes.asDoubleBuffer().put((double[]) value);
        out.writeBytes(bytes.array());
    }

    private static double[] readDoubles(Decoder in) throws IOException {
        ByteBuffer bytes = in.readBytes(null);
        double[] values = new double[bytes.remaining() / Double.BYTES];
        bytes.asDoubleBuffer().get(values);
        return values;
    }

    private static void writeLongs(Object value, Encoder out) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * ((long[]) value).length);
        bytes.asLongBuffer().put((long[]) value);
        out.writeBytes(bytes.array());
    }

    private static long[] readLongs(Decoder in) throws IOException {
        ByteBuffer bytes = in.readBytes(null);
        long[] values = new long[bytes.remaining() / Long.BYTES];
        bytes.asLongBuffer().get(values);
        return values;
    }
}
