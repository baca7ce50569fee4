package org.spuc.protocol.avro;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.Encoder;
import org.jspecify.annotations.Nullable;

/** The way to write and to read the values of one Java type under one schema. */
record Binding(Output output, Input input) {
  /** Writes a value. */
  interface Output {
    void write(@Nullable Object value, Encoder out) throws IOException;
  }

  /** Reads a value. */
  interface Input {
    @Nullable Object read(Decoder in) throws IOException;
  }

  /** A binding of values that are never null. */
  static <T> Binding of(Class<T> type, TypedOutput<T> output, Input input) {
    return new Binding((value, out) -> output.write(type.cast(requireNonNull(value)), out), input);
  }

  /** Writes a value of a known type. */
  interface TypedOutput<T> {
    void write(T value, Encoder out) throws IOException;
  }
}
