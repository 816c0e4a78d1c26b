package org.cutsweep.spark.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** An S3 server with one bucket, which runs on loopback and keeps its objects in memory. */
final class S3Server implements AutoCloseable {
  private static final String KEY = "test";
  static final String SECRET = "a-secret-of-this-test";

  /** What a user has who can reach the bucket. */
  static final Map<String, String> CLIENT_VARIABLES =
      Map.of(
          "CUTSWEEP_JARS", Child.target("s3-connector").toString(),
          "AWS_ACCESS_KEY_ID", KEY,
          "AWS_SECRET_ACCESS_KEY", SECRET);

  private final Path directory;
  private final String endpoint;
  private final Child server;

  S3Server(Path directory) throws IOException {
    this.directory = directory;
    endpoint = "http://127.0.0.1:" + Child.freePort();
    Path properties =
        Files.write(
            directory.resolve("s3proxy.conf"),
            List.of(
                "s3proxy.endpoint=" + endpoint,
                "s3proxy.authorization=aws-v2-or-v4",
                "s3proxy.identity=" + KEY,
                "s3proxy.credential=" + SECRET,
                "s3proxy.ignore-unknown-headers=true",
                "jclouds.provider=transient",
                "jclouds.identity=" + KEY,
                "jclouds.credential=" + SECRET));
    server =
        Child.server(directory, "s3proxy", "org.gaul.s3proxy.Main", "--properties", properties);
  }

  /** Waits for the server, and makes the bucket. */
  void makeBucket() throws Exception {
    server.await(() -> (server.out() + server.err()).contains("Started Server"));
    request("PUT", "", new byte[0]);
  }

  void put(Path file) throws Exception {
    request("PUT", "/" + file.getFileName(), Files.readAllBytes(file));
  }

  /** With this region and this provider, the connector never asks for an instance's metadata. */
  List<String> settings() {
    return Stream.of(
            "endpoint=" + endpoint,
            "endpoint.region=us-east-1",
            "path.style.access=true",
            "aws.credentials.provider=org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider")
        .map(setting -> "spark.hadoop.fs.s3a." + setting)
        .toList();
  }

  @Override
  public void close() {
    server.close();
  }

  /** Copies a folder of the bucket into the test's directory. */
  Path download(String folder) throws Exception {
    String listing = new String(request("GET", "", new byte[0]), UTF_8);
    for (Matcher key = Pattern.compile("<Key>(" + folder + "/[^<]*[^</])</Key>").matcher(listing);
        key.find(); ) {
      Path file = directory.resolve(key.group(1));
      Files.createDirectories(file.getParent());
      Files.write(file, request("GET", "/" + key.group(1), new byte[0]));
    }
    return directory.resolve(folder);
  }

  /** A request to the bucket, with version 2 of S3's signature. */
  private byte[] request(String method, String key, byte[] body) throws Exception {
    String date =
        DateTimeFormatter.ofPattern("EEE, dd MMM yyyy HH:mm:ss 'GMT'", Locale.US)
            .format(ZonedDateTime.now(ZoneOffset.UTC));
    Mac mac = Mac.getInstance("HmacSHA1");
    mac.init(new SecretKeySpec(SECRET.getBytes(UTF_8), "HmacSHA1"));
    byte[] signature = mac.doFinal((method + "\n\n\n" + date + "\n/bucket" + key).getBytes(UTF_8));
    HttpRequest request =
        HttpRequest.newBuilder(java.net.URI.create(endpoint + "/bucket" + key))
            .version(HttpClient.Version.HTTP_1_1)
            .header("Date", date)
            .header(
                "Authorization", "AWS " + KEY + ":" + Base64.getEncoder().encodeToString(signature))
            .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
            .build();
    HttpResponse<byte[]> response =
        HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofByteArray());
    assertThat(response.statusCode()).as(new String(response.body(), UTF_8)).isEqualTo(200);
    return response.body();
  }
}
