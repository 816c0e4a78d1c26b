package org.cutsweep.spark.engine;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cutsweep.spark.model.Column;
import org.cutsweep.spark.model.ValueType;
import org.jspecify.annotations.Nullable;

/** Writes and reads the plain values that the serialisers of {@link KryoClasses} are made of. */
final class KryoValues {
  private KryoValues() {}

  /** Writes the value of a column, which may be null. */
  static void write(Output out, ValueType type, @Nullable Object value) {
    out.writeBoolean(value != null);
    if (value == null) {
      return;
    }
    switch (type) {
      case INTEGER, LONG -> out.writeLong(((Number) value).longValue(), false);
      case REAL -> out.writeDouble(((Number) value).doubleValue());
      case BOOLEAN -> out.writeBoolean((Boolean) value);
      case TEXT -> writeText(out, (String) value);
      case REAL_MAP ->
          writeMap(out, (Map<?, ?>) value, (to, real) -> to.writeDouble((Double) real));
      case TEXT_MAP -> writeMap(out, (Map<?, ?>) value, (to, text) -> writeText(to, (String) text));
      case TEXT_LIST -> {
        out.writeInt(((List<?>) value).size(), true);
        ((List<?>) value).forEach(item -> writeText(out, (String) item));
      }
    }
  }

  /** Reads one value for each column, and returns those that are not null by name. */
  static Map<String, Object> read(Input in, List<Column> columns) {
    Map<String, Object> values = new HashMap<>();
    for (Column column : columns) {
      if (in.readBoolean()) {
        values.put(column.name(), read(in, column.type()));
      }
    }
    return values;
  }

  private static Object read(Input in, ValueType type) {
    return switch (type) {
      case INTEGER -> Integer.valueOf((int) in.readLong(false));
      case LONG -> Long.valueOf(in.readLong(false));
      case REAL -> Double.valueOf(in.readDouble());
      case BOOLEAN -> Boolean.valueOf(in.readBoolean());
      case TEXT -> readText(in);
      case REAL_MAP -> readMap(in, Input::readDouble);
      case TEXT_MAP -> readMap(in, KryoValues::readText);
      case TEXT_LIST -> IntStream.range(0, in.readInt(true)).mapToObj(i -> readText(in)).toList();
    };
  }

  static <V> void writeMap(Output out, Map<?, V> byName, BiConsumer<Output, V> writeValue) {
    out.writeInt(byName.size(), true);
    byName.forEach(
        (name, value) -> {
          writeText(out, (String) name);
          writeValue.accept(out, value);
        });
  }

  static <V> Map<String, V> readMap(Input in, Function<Input, V> readValue) {
    Map<String, V> byName = new TreeMap<>();
    for (int left = in.readInt(true); left > 0; left--) {
      byName.put(readText(in), readValue.apply(in));
    }
    return byName;
  }

  /** Kryo 4's own readString alters its buffer meanwhile, and tasks share a broadcast's bytes. */
  static void writeText(Output out, String text) {
    writeBytes(out, text.getBytes(StandardCharsets.UTF_8));
  }

  static String readText(Input in) {
    return new String(readBytes(in), StandardCharsets.UTF_8);
  }

  static void writeBytes(Output out, byte[] bytes) {
    out.writeInt(bytes.length, true);
    out.writeBytes(bytes);
  }

  static byte[] readBytes(Input in) {
    return in.readBytes(in.readInt(true));
  }
}
