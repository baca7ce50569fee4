package org.spuc.protocol.avro;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.apache.avro.Schema;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.Encoder;
import org.spuc.model.Series;
import org.spuc.protocol.message.Body;
import org.spuc.protocol.message.Message;

/** Derives Avro bindings from Java types, so that a message is defined once, as a record. */
final class Binder {
  static final String NAMESPACE = "org.spuc";

  private final Map<Type, Binding> bindings = new HashMap<>();
  private final List<Class<? extends Body>> kinds;
  private final String messageName;

  /** A binder for which a {@link Message} has the given name, and a body one of these kinds. */
  Binder(String messageName, List<Class<? extends Body>> kinds) {
    this.messageName = messageName;
    this.kinds = kinds;
    primitive(
        boolean.class,
        Boolean.class,
        Schema.Type.BOOLEAN,
        (value, out) -> out.writeBoolean(value),
        Decoder::readBoolean);
    primitive(
        int.class,
        Integer.class,
        Schema.Type.INT,
        (value, out) -> out.writeInt(value),
        Decoder::readInt);
    primitive(
        long.class,
        Long.class,
        Schema.Type.LONG,
        (value, out) -> out.writeLong(value),
        Decoder::readLong);
    primitive(
        double.class,
        Double.class,
        Schema.Type.DOUBLE,
        (value, out) -> out.writeDouble(value),
        Decoder::readDouble);
    primitive(
        String.class,
        String.class,
        Schema.Type.STRING,
        (value, out) -> out.writeString(value),
        Decoder::readString);
    primitive(
        ByteBuffer.class,
        ByteBuffer.class,
        Schema.Type.BYTES,
        (value, out) -> out.writeBytes(value.duplicate()),
        in -> in.readBytes(null));
    bindings.put(
        Series.class,
        Binding.of(
            Schema.createArray(Schema.create(Schema.Type.DOUBLE)),
            Series.class,
            Binder::writeSeries,
            Binder::readSeries));
  }

  private <T> void primitive(
      Type plain,
      Class<T> boxed,
      Schema.Type type,
      Binding.TypedOutput<T> output,
      Binding.Input input) {
    Binding binding = Binding.of(Schema.create(type), boxed, output, input);
    bindings.put(plain, binding);
    bindings.put(boxed, binding);
  }

  Binding bind(Type type) {
    Binding binding = bindings.get(type);
    if (binding == null) {
      binding = derive(type);
      bindings.put(type, binding);
    }
    return binding;
  }

  private Binding derive(Type type) {
    if (type instanceof ParameterizedType list && list.getRawType() == List.class) {
      return list(bind(list.getActualTypeArguments()[0]));
    }
    if (type == Body.class) {
      return body();
    }
    if (type instanceof Class<?> named && named.isEnum()) {
      return enumeration(named);
    }
    if (type instanceof Class<?> named && named.isRecord()) {
      return RecordBinding.of(
          named, named == Message.class ? messageName : named.getSimpleName(), this);
    }
    throw new IllegalArgumentException(type + " has no Avro form");
  }

  static Binding nullable(Binding present) {
    return new Binding(
        Schema.createUnion(Schema.create(Schema.Type.NULL), present.schema()),
        (value, out) -> {
          out.writeIndex(value == null ? 0 : 1);
          if (value != null) {
            present.output().write(value, out);
          }
        },
        in -> {
          if (Objects.checkIndex(in.readIndex(), 2) == 1) {
            return present.input().read(in);
          }
          in.readNull();
          return null;
        });
  }

  private Binding body() {
    List<Binding> branches = kinds.stream().map(this::bind).toList();
    return Binding.of(
        Schema.createUnion(branches.stream().map(Binding::schema).toList()),
        Body.class,
        (body, out) -> {
          int index = kinds.indexOf(body.getClass());
          out.writeIndex(index);
          branches.get(index).output().write(body, out);
        },
        in -> branches.get(in.readIndex()).input().read(in));
  }

  private static Binding enumeration(Class<?> type) {
    List<Object> constants = List.of((Object[]) type.getEnumConstants());
    return new Binding(
        Schema.createEnum(
            type.getSimpleName(),
            null,
            NAMESPACE,
            constants.stream().map(Object::toString).toList()),
        (value, out) -> out.writeEnum(constants.indexOf(value)),
        in -> constants.get(in.readEnum()));
  }

  private static Binding list(Binding item) {
    return new Binding(
        Schema.createArray(item.schema()),
        (value, out) -> {
          List<?> items = (List<?>) requireNonNull(value);
          out.writeArrayStart();
          out.setItemCount(items.size());
          for (Object each : items) {
            item.output().write(each, out);
          }
          out.writeArrayEnd();
        },
        in -> {
          // The list grows as items arrive: a count from outside is not trusted with memory.
          List<Object> items = new ArrayList<>();
          for (long count = in.readArrayStart(); count > 0; count = in.arrayNext()) {
            for (long i = 0; i < count; i++) {
              items.add(requireNonNull(item.input().read(in)));
            }
          }
          return List.copyOf(items);
        });
  }

  private static void writeSeries(Series series, Encoder out) throws IOException {
    out.writeArrayStart();
    out.setItemCount(series.size());
    for (int i = 0; i < series.size(); i++) {
      out.writeDouble(series.get(i));
    }
    out.writeArrayEnd();
  }

  private static Series readSeries(Decoder in) throws IOException {
    DoubleStream.Builder values = DoubleStream.builder();
    for (long count = in.readArrayStart(); count > 0; count = in.arrayNext()) {
      for (long i = 0; i < count; i++) {
        values.add(in.readDouble());
      }
    }
    return Series.of(values.build().toArray());
  }
}
