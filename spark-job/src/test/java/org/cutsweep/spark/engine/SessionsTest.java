package org.cutsweep.spark.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.cutsweep.spark.model.BadInputException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SessionsTest {
  @AfterEach
  void forgetSubmitOptions() {
    System.clearProperty("spark.master");
    System.clearProperty("spark.executor.extraJavaOptions");
  }

  @Test
  void embeddedSparkStaysOnLoopbackAndUsesKryo() {
    SparkConf conf = Sessions.configuration("test", null);

    assertThat(conf.get("spark.master")).isEqualTo("local[*]");
    assertThat(conf.get("spark.driver.host")).isEqualTo("127.0.0.1");
    assertThat(conf.get("spark.ui.enabled")).isEqualTo("false");
    assertThat(conf.get("spark.serializer")).endsWith("KryoSerializer");
  }

  /** So a test on loopback meets whatever fault the settings would cause on a cluster. */
  @Test
  void aClusterOnLoopbackDiffersFromARealOneOnlyInWhereItListens() {
    assertThat(differences("spark://127.0.0.1:7077"))
        .containsOnly("spark.master", "spark.driver.host", "spark.ui.enabled");
    assertThat(differences("local[2]"))
        .containsOnly(
            "spark.master",
            "spark.driver.host",
            "spark.ui.enabled",
            "spark.sql.shuffle.partitions");
  }

  private static Stream<String> differences(String master) {
    SparkConf real = Sessions.configuration("test", "spark://master.example.org:7077");
    SparkConf other = Sessions.configuration("test", master);
    return Stream.concat(Stream.of(real.getAll()), Stream.of(other.getAll()))
        .map(setting -> setting._1())
        .filter(key -> !real.get(key, "").equals(other.get(key, "")));
  }

  @Test
  void theOptionsOfSparkSubmitStand() {
    System.setProperty("spark.master", "yarn");
    System.setProperty("spark.executor.extraJavaOptions", "-Xss4m");

    SparkConf conf = Sessions.configuration("test", null);

    assertThat(conf.get("spark.master")).isEqualTo("yarn");
    assertThat(conf.contains("spark.driver.host")).isFalse();
    assertThat(conf.get("spark.executor.extraJavaOptions"))
        .isEqualTo("-Xss4m --add-modules=jdk.incubator.vector -XX:+UseParallelGC");
  }

  @ParameterizedTest
  @ValueSource(strings = {"locl", "local[0]", "local[two]", "spark://localhost", "yarn", ""})
  void aMasterThatCannotWorkIsBadInput(String master) {
    assertThatThrownBy(() -> Sessions.checkMaster(master)).isInstanceOf(BadInputException.class);
  }
}
