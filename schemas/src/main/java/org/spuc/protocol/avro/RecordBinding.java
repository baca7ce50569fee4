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

/**
 * Binds a Java record to an Avro record with the same fields. A nullable field defaults to null and
 * a list to empty, so those are the two kinds of field that a later release may add.
 */
final class RecordBinding {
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
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException(e);
    }
  }

  static Binding of(Class<?> type, String name, Binder binder) {
    RecordBinding record = new RecordBinding(type);
    List<Schema.Field> schemaFields = new ArrayList<>();
    for (RecordComponent component : type.getRecordComponents()) {
      Binding field = binder.bind(component.getGenericType());
      Object fallback = field.schema().getType() == Schema.Type.ARRAY ? List.of() : null;
      if (component.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
        field = Binder.nullable(field);
        fallback = Schema.Field.NULL_DEFAULT_VALUE;
      }
      record.accessors.add(component.getAccessor());
      record.fields.add(field);
      schemaFields.add(new Schema.Field(component.getName(), field.schema(), null, fallback));
    }
    return new Binding(
        Schema.createRecord(name, null, Binder.NAMESPACE, false, schemaFields),
        record::write,
        record::read);
  }

  private void write(@Nullable Object value, Encoder out) throws IOException {
    try {
      for (int i = 0; i < fields.size(); i++) {
        fields.get(i).output().write(accessors.get(i).invoke(value), out);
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
