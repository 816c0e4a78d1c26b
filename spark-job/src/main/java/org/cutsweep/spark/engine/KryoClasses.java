package org.cutsweep.spark.engine;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.apache.spark.serializer.KryoRegistrator;
import org.cutsweep.spark.model.Case;
import org.cutsweep.spark.model.CaseRow;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.store.JournalAddress;
import org.cutsweep.spark.store.fs.Storage;
import org.cutsweep.spark.study.Study;

/**
 * The Kryo serialisers of everything that a run sends between the driver and its executors.
 *
 * <p>Cases and rows are written column by column from their declarations, and a study as its JSON,
 * so a new parameter or measure needs no change here.
 */
public final class KryoClasses implements KryoRegistrator {
  /** Spark creates one by reflection. */
  public KryoClasses() {}

  @Override
  public void registerClasses(Kryo kryo) {
    register(kryo, Workload.class, KryoClasses::writeWorkload, KryoClasses::readWorkload);
    register(kryo, Study.class, KryoClasses::writeStudy, KryoClasses::readStudy);
    register(kryo, Schedule.class, KryoClasses::writeSchedule, KryoClasses::readSchedule);
    register(kryo, JournalAddress.class, KryoClasses::writeAddress, KryoClasses::readAddress);
    register(
        kryo,
        Case.class,
        (unused, out, one) ->
            Arrays.stream(Parameter.values())
                .forEach(parameter -> KryoValues.write(out, parameter.type(), one.get(parameter))),
        (unused, in) -> Case.fromColumns(KryoValues.read(in, Columns.PARAMETERS)::get));
    register(
        kryo,
        CaseRow.class,
        (unused, out, row) ->
            Columns.ALL.forEach(
                column -> KryoValues.write(out, column.type(), row.get(column.name()))),
        (unused, in) -> CaseRow.of(KryoValues.read(in, Columns.ALL)::get));
    kryo.register(ArrayList.class);
    kryo.register(long[].class);
    kryo.register(Object[].class);
  }

  /**
   * The value as bytes. Any session can ship those, whereas a notebook's own serialiser, which is
   * fixed when Spark starts, may know none of these classes.
   */
  static byte[] pack(Object value) {
    try (Output out = new Output(4096, -1)) {
      newKryo().writeClassAndObject(out, value);
      return out.toBytes();
    }
  }

  /** The value that {@link #pack} wrote. */
  static <T> T unpack(byte[] bytes, Class<T> type) {
    try (Input in = new Input(bytes)) {
      return type.cast(newKryo().readClassAndObject(in));
    }
  }

  /** The elements of the {@link ArrayList} that {@link #pack} wrote. */
  static <T> List<T> unpackList(byte[] bytes, Class<T> elementType) {
    List<?> elements = unpack(bytes, ArrayList.class);
    return elements.stream().map(elementType::cast).toList();
  }

  private static Kryo newKryo() {
    Kryo kryo = new Kryo();
    kryo.setRegistrationRequired(true);
    kryo.setReferences(false);
    new KryoClasses().registerClasses(kryo);
    return kryo;
  }

  private static void writeWorkload(Kryo kryo, Output out, Workload workload) {
    kryo.writeObject(out, workload.study());
    KryoValues.writeMap(out, workload.meshFiles(), KryoValues::writeBytes);
    kryo.writeObject(out, workload.schedule());
    kryo.writeObject(out, workload.journalAddress());
    out.writeDouble(workload.timeoutSeconds());
    out.writeLong(workload.flushInterval().toMillis());
    out.writeDouble(workload.patience().leastSeconds());
    out.writeDouble(workload.patience().factor());
  }

  private static Workload readWorkload(Kryo kryo, Input in) {
    return new Workload(
        kryo.readObject(in, Study.class),
        KryoValues.readMap(in, KryoValues::readBytes),
        kryo.readObject(in, Schedule.class),
        kryo.readObject(in, JournalAddress.class),
        in.readDouble(),
        Duration.ofMillis(in.readLong()),
        new Patience(in.readDouble(), in.readDouble()));
  }

  private static void writeStudy(Kryo kryo, Output out, Study study) {
    KryoValues.writeText(out, study.toJson());
    KryoValues.writeMap(out, study.tableFiles(), KryoValues::writeBytes);
  }

  private static Study readStudy(Kryo kryo, Input in) {
    String json = KryoValues.readText(in);
    Map<String, byte[]> tables = KryoValues.readMap(in, KryoValues::readBytes);
    return Study.fromJson(json, hash -> Objects.requireNonNull(tables.get(hash)));
  }

  /** A schedule follows from its inputs, which are far smaller than its batches. */
  private static void writeSchedule(Kryo kryo, Output out, Schedule schedule) {
    out.writeInt(schedule.groupSizes().length, true);
    out.writeLongs(schedule.groupSizes(), true);
    out.writeDoubles(schedule.groupSeconds());
    out.writeInt(schedule.cores(), true);
    out.writeDouble(schedule.longestSeconds());
  }

  private static Schedule readSchedule(Kryo kryo, Input in) {
    int groups = in.readInt(true);
    return new Schedule(
        in.readLongs(groups, true), in.readDoubles(groups), in.readInt(true), in.readDouble());
  }

  private static void writeAddress(Kryo kryo, Output out, JournalAddress address) {
    KryoValues.writeText(out, address.directory().root());
    KryoValues.writeMap(out, address.directory().settings(), KryoValues::writeText);
    out.writeInt(address.run(), true);
    KryoValues.writeText(out, address.token());
  }

  private static JournalAddress readAddress(Kryo kryo, Input in) {
    return new JournalAddress(
        new Storage.Address(KryoValues.readText(in), KryoValues.readMap(in, KryoValues::readText)),
        in.readInt(true),
        KryoValues.readText(in));
  }

  private interface Encoder<T> {
    void write(Kryo kryo, Output out, T value);
  }

  private static <T> void register(
      Kryo kryo, Class<T> type, Encoder<T> encoder, BiFunction<Kryo, Input, T> decoder) {
    kryo.register(
        type,
        new Serializer<T>() {
          @Override
          public void write(Kryo caller, Output out, T value) {
            encoder.write(caller, out, value);
          }

          @Override
          public T read(Kryo caller, Input in, Class<T> unused) {
            return decoder.apply(caller, in);
          }
        });
  }
}
