package org.spuc.protocol.avro;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.ResolvingDecoder;
import org.jspecify.annotations.Nullable;

/** Binds the fields of an Avro record to the components of a Java record, in their order. */
final class RecordBinding {
  private static final Object[] NO_ARGUMENTS = {};

  private final List<Method> accessors = new ArrayList<>();
  private final List<Binding> fields = new ArrayList<>();
  private final Constructor<?> constructor;

  private RecordBinding(Class<?> type) {
    try {
      constructor =
          type.getDeclaredConstructor(
              Arrays.stream(type.getRecordComponents())
                  .map(RecordComponent::getType)
                  .toArray(Class<?>[]::new));
      // This saves the access check that reflection would otherwise make on every call.
      constructor.setAccessible(true);
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException(e);
    }
  }

  /** With a schema that has fewer fields than the record has components, it can only write. */
  static Binding of(Schema schema, Class<?> type) {
    if (!type.isRecord()) {
      throw Binder.misfit(schema.getName(), type);
    }
    RecordComponent[] components = type.getRecordComponents();
    Binder.requireSameOrder(
        schema.getFields().stream().map(Schema.Field::name).toList(),
        Arrays.stream(components).map(RecordComponent::getName).toList(),
        type);
    RecordBinding record = new RecordBinding(type);
    for (Schema.Field field : schema.getFields()) {
      RecordComponent component = components[field.pos()];
      Method accessor = component.getAccessor();
      accessor.setAccessible(true);
      record.accessors.add(accessor);
      record.fields.add(Binder.bind(field.schema(), component.getGenericType()));
    }
    return new Binding(record::write, record::read);
  }

  private void write(@Nullable Object value, Encoder out) throws IOException {
    try {
      for (int i = 0; i < fields.size(); i++) {
        fields.get(i).output().write(accessors.get(i).invoke(value, NO_ARGUMENTS), out);
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private Object read(Decoder in) throws IOException {
    Schema.Field[] order =
        in instanceof ResolvingDecoder resolving ? resolving.readFieldOrder() : null;
    @Nullable Object[] values = new Object[fields.size()];
    for (int i = 0; i < values.length; i++) {
      int field = order == null ? i : order[i].pos();
      values[field] = fields.get(field).input().read(in);
    }
    try {
      return constructor.newInstance(values);
    } catch (ReflectiveOperationException e) {
      throw new IOException("not a valid " + constructor.getDeclaringClass().getSimpleName(), e);
    }
  }
}
