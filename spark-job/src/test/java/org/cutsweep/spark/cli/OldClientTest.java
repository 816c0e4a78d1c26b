package org.cutsweep.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.ByteArrayOutputStream;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A program written against an earlier release must compile and run with every release. */
class OldClientTest {
  private static final Path FIXTURES = Path.of("src/test/resources");

  @Test
  void thatOfRelease1CompilesAndRuns(@TempDir Path classes) throws Exception {
    compileAndRun("format-1", classes, FIXTURES.resolve("format-1/square.msh"));
  }

  @Test
  void thatOfRelease2CompilesAndRuns(@TempDir Path classes, @TempDir Path work) throws Exception {
    compileAndRun("format-2", classes, work);
  }

  private void compileAndRun(String fixture, Path classes, Path argument) throws Exception {
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    String source = FIXTURES.resolve(fixture).resolve("Client.java").toString();
    int code =
        ToolProvider.getSystemJavaCompiler()
            .run(null, messages, messages, "-proc:none", "-d", classes.toString(), source);
    assertThat(code).as(messages.toString(StandardCharsets.UTF_8)).isZero();

    URL[] path = {classes.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(path, getClass().getClassLoader())) {
      Method main = loader.loadClass("Client").getMethod("main", String[].class);
      Object arguments = new String[] {argument.toString()};
      assertThatCode(() -> main.invoke(null, arguments)).doesNotThrowAnyException();
    }
  }
}
