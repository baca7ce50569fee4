package org.spuc.protocol.avro;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.lang.invoke.MethodType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.avro.Schema;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.Encoder;
import org.spuc.model.Series;
import org.spuc.protocol.message.Body;
import org.spuc.protocol.message.Kind;

/**
 * Binds an Avro schema to a Java type by position: fields to a record's components, and symbols to
 * an enum's constants. Java names play no part, so they may change without changing the wire.
 */
final class Binder {
  private static final int SERIES_START = 8;

  private Binder() {}

  static Binding bind(Schema schema, Type type) {
    return switch (schema.getType()) {
      case BOOLEAN ->
          type instanceof Class<?> choice && choice.isEnum()
              ? twoWayChoice(choice)
              : primitive(
                  type,
                  Boolean.class,
                  (value, out) -> out.writeBoolean(value),
                  Decoder::readBoolean);
      case INT ->
          primitive(type, Integer.class, (value, out) -> out.writeInt(value), Decoder::readInt);
      case LONG ->
          primitive(type, Long.class, (value, out) -> out.writeLong(value), Decoder::readLong);
      case DOUBLE ->
          primitive(
              type, Double.class, (value, out) -> out.writeDouble(value), Decoder::readDouble);
      case STRING ->
          primitive(
              type, String.class, (value, out) -> out.writeString(value), Decoder::readString);
      case BYTES ->
          primitive(
              type,
              ByteBuffer.class,
              (value, out) -> out.writeBytes(value.duplicate()),
              in -> in.readBytes(null));
      case ARRAY -> array(schema, type);
      case ENUM -> enumeration(schema, classOf(type));
      case RECORD -> RecordBinding.of(schema, classOf(type));
      case UNION ->
          type == Body.class ? body(schema) : nullable(bind(schema.getTypes().get(1), type));
      default -> throw misfit(schema.getName(), type);
    };
  }

  static IllegalArgumentException misfit(String schema, Type type) {
    return new IllegalArgumentException(
        "the schema " + schema + " does not fit " + type.getTypeName());
  }

  private static Class<?> classOf(Type type) {
    if (type instanceof Class<?> plain) {
      return plain;
    }
    throw misfit("of a single value", type);
  }

  private static <T> Binding primitive(
      Type type, Class<T> boxed, Binding.TypedOutput<T> output, Binding.Input input) {
    if (MethodType.methodType(classOf(type)).wrap().returnType() != boxed) {
      throw misfit("of a " + boxed.getSimpleName(), type);
    }
    return Binding.of(boxed, output, input);
  }

  /** An enum of two constants may stand for a boolean, of which the second is true. */
  private static Binding twoWayChoice(Class<?> type) {
    List<Object> constants = List.of((Object[]) type.getEnumConstants());
    if (constants.size() != 2) {
      throw misfit("boolean", type);
    }
    return new Binding(
        (value, out) -> out.writeBoolean(constants.indexOf(value) == 1),
        in -> constants.get(in.readBoolean() ? 1 : 0));
  }

  private static Binding array(Schema schema, Type type) {
    if (type == Series.class && schema.getElementType().getType() == Schema.Type.DOUBLE) {
      return Binding.of(Series.class, Binder::writeSeries, Binder::readSeries);
    }
    if (type instanceof ParameterizedType list && list.getRawType() == List.class) {
      return list(bind(schema.getElementType(), list.getActualTypeArguments()[0]));
    }
    throw misfit("of an array", type);
  }

  private static Binding body(Schema union) {
    List<Class<? extends Body>> types = new ArrayList<>();
    List<Binding> branches = new ArrayList<>();
    for (Schema branch : union.getTypes()) {
      Optional<Kind> kind = Kind.named(branch.getName());
      types.add(kind.isPresent() ? kind.get().type() : Body.class);
      branches.add(kind.isPresent() ? bind(branch, kind.get().type()) : unknown(branch));
    }
    return Binding.of(
        Body.class,
        (body, out) -> {
          int index = types.indexOf(body.getClass());
          out.writeIndex(index);
          branches.get(index).output().write(body, out);
        },
        in -> branches.get(in.readIndex()).input().read(in));
  }

  private static Binding unknown(Schema kind) {
    return new Binding(
        (value, out) -> {
          throw new UnknownKindException(kind.getName());
        },
        in -> {
          throw new UnknownKindException(kind.getName());
        });
  }

  private static Binding enumeration(Schema schema, Class<?> type) {
    if (!type.isEnum()) {
      throw misfit(schema.getName(), type);
    }
    List<Object> constants = List.of((Object[]) type.getEnumConstants());
    requireSameOrder(
        schema.getEnumSymbols(), constants.stream().map(Object::toString).toList(), type);
    return new Binding(
        (value, out) -> out.writeEnum(constants.indexOf(value)),
        in -> constants.get(in.readEnum()));
  }

  /**
   * A Java name may differ from the wire's, but one that stands at another place is a mistake,
   * which would swap two values in silence. The Java type may have more than an older schema knows.
   */
  static void requireSameOrder(List<String> wireNames, List<String> javaNames, Class<?> type) {
    for (int i = 0; i < wireNames.size(); i++) {
      int place = javaNames.indexOf(wireNames.get(i));
      if (i >= javaNames.size() || (place >= 0 && place != i)) {
        throw new IllegalArgumentException(
            type.getName() + " must have " + wireNames.get(i) + " in place " + (i + 1));
      }
    }
  }

  private static Binding nullable(Binding present) {
    return new Binding(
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

  private static Binding list(Binding item) {
    return new Binding(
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
    double[] values = new double[SERIES_START];
    int size = 0;
    for (long count = in.readArrayStart(); count > 0; count = in.arrayNext()) {
      for (long i = 0; i < count; i++) {
        if (size == values.length) {
          values = Arrays.copyOf(values, 2 * size);
        }
        values[size++] = in.readDouble();
      }
    }
    return Series.of(Arrays.copyOf(values, size));
  }
}
