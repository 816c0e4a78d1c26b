package org.cutsweep.spark.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The recipe for Kubernetes, with Spark's real client. A stand-in for the API server takes the
 * driver's pod, runs nothing, and says that it has ended with exit code 3.
 */
class KubernetesIT {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String ENDED =
      """
      {"phase": "Failed", "containerStatuses": [{"name": "spark-kubernetes-driver",
        "state": {"terminated": {"exitCode": 3, "reason": "Error"}}}]}
      """;

  @TempDir Path directory;
  private final List<ObjectNode> resources = new CopyOnWriteArrayList<>();

  @Test
  void theJarIsUploadedToS3AndTheDriversExitCodeComesBack() throws Exception {
    HttpServer api =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    api.createContext("/", this::answer);
    api.start();
    try (S3Server s3 = new S3Server(directory)) {
      s3.makeBucket();
      String url = "http://127.0.0.1:" + api.getAddress().getPort();
      Map<String, String> variables = new HashMap<>(S3Server.CLIENT_VARIABLES);
      variables.put("IMAGE", "spark-with-s3");
      variables.put("UPLOAD", "s3a://bucket/jars");
      // The client must know of no cluster but the stand-in.
      variables.put(
          "KUBECONFIG", Files.writeString(directory.resolve("kubeconfig"), "").toString());
      variables.put("KUBERNETES_AUTH_TRYKUBECONFIG", "false");
      variables.put("KUBERNETES_AUTH_TRYSERVICEACCOUNT", "false");
      variables.put("NO_PROXY", "127.0.0.1");

      try (Child submit =
          Child.submit(
              directory,
              "spark-kubernetes",
              variables,
              String.join("\n", s3.settings()),
              "k8s://" + url,
              "run",
              "s3a://bucket/study.conf",
              "--out",
              "s3a://bucket/out")) {
        assertThat(submit.exitCode()).as(submit.err()).isEqualTo(3);
        assertThat(submit.err() + resources).doesNotContain(S3Server.SECRET);
      }

      assertThat(resources.get(0).at("/spec/containers/0").toString())
          .contains("spark-with-s3", "jdk.incubator.vector")
          .contains("\"run\",\"s3a://bucket/study.conf\"");
      assertThat(resources.toString()).contains("//bucket/jars/");
      assertThat(FileUtils.listFiles(s3.download("jars").toFile(), null, true))
          .extracting(file -> file.getName())
          .containsOnly("cutsweep.jar");
    } finally {
      api.stop(0);
    }
  }

  /** Echoes what is created. A watch that is refused its web socket asks again in plain HTTP. */
  private void answer(HttpExchange exchange) throws IOException {
    byte[] body = exchange.getRequestBody().readAllBytes();
    ObjectNode reply;
    if (body.length > 0) {
      reply = (ObjectNode) JSON.readTree(body);
      ((ObjectNode) reply.get("metadata")).put("uid", "1").put("resourceVersion", "1");
      resources.add(reply);
    } else {
      ObjectNode pod = resources.get(0).deepCopy().set("status", JSON.readTree(ENDED));
      boolean isWatch = String.valueOf(exchange.getRequestURI().getQuery()).contains("watch=true");
      reply = isWatch ? JSON.createObjectNode().put("type", "MODIFIED").set("object", pod) : pod;
    }
    byte[] text = (reply + "\n").getBytes(UTF_8);
    exchange.getResponseHeaders().set("Content-Type", "application/json");
    exchange.sendResponseHeaders(200, text.length);
    exchange.getResponseBody().write(text);
    exchange.close();
  }
}
