package org.cutsweep.spark.engine;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import org.apache.spark.serializer.KryoRegistrator;

/** Registers what a sweep sends through Kryo beyond the classes that Spark registers itself. */
public final class KryoClasses implements KryoRegistrator {
  /** Spark creates one by reflection. */
  public KryoClasses() {}

  @Override
  public void registerClasses(Kryo kryo) {
    // Sent once to each executor. Kryo 4 cannot take apart the JDK's own classes in it.
    kryo.register(Workload.class, new JavaSerializer());
    kryo.register(long[].class);
    kryo.register(Object[].class);
  }
}
