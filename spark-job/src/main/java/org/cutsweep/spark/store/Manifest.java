package org.cutsweep.spark.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.cutsweep.core.Solver;
import org.cutsweep.spark.model.BadInputException;
import org.cutsweep.spark.model.ChosenForm;
import org.cutsweep.spark.study.Study;

/** The content of {@code manifest.json}: what was run into a results directory, and by what. */
public final class Manifest {
  /** The layout and columns that this release writes, and the newest that it reads. */
  public static final int FORMAT_VERSION = 3;

  /** Of a directory that nothing has run in. */
  static final Manifest EMPTY = new Manifest("", FORMAT_VERSION, 0, List.of(), hash -> new byte[0]);

  private static final String PROGRAM = "cutsweep";
  private static final ObjectMapper JSON = new ObjectMapper();

  private final String programVersion;
  private final int firstFormat;
  private final int runs;
  private final Function<String, byte[]> tableByHash;
  private final List<JsonNode> studies;

  private Manifest(
      String programVersion,
      int firstFormat,
      int runs,
      List<JsonNode> studies,
      Function<String, byte[]> tableByHash) {
    this.tableByHash = tableByHash;
    this.firstFormat = firstFormat;
    this.programVersion = programVersion;
    this.runs = runs;
    this.studies = studies;
  }

  static Manifest parse(byte[] content, String location, Function<String, byte[]> tableByHash) {
    JsonNode json;
    try {
      json = JSON.readTree(content);
    } catch (IOException e) {
      throw new BadInputException(
          "manifest.json in " + location + " is not JSON: it is damaged, or not cutsweep's", e);
    }
    if (!PROGRAM.equals(json.path("program").asText())) {
      throw new BadInputException(
          location + " is not a results directory: its manifest.json is another program's");
    }
    String writer = json.path("program_version").asText();
    long format = json.path("format_version").asLong();
    if (format > FORMAT_VERSION) {
      throw new BadInputException(
          location
              + " has format version "
              + format
              + ", newer than version "
              + FORMAT_VERSION
              + " that this release reads. Upgrade to cutsweep "
              + writer
              + " or later.");
    }
    List<JsonNode> studies = new ArrayList<>();
    json.path("studies").forEach(studies::add);
    // The rows name form files by their hashes.
    for (JsonNode study : studies) {
      for (JsonNode form : study.path("forms")) {
        ChosenForm.remember(Map.of(form.path("hash").asText(), form.path("source").asText()));
      }
    }
    if (format < 1 || studies.isEmpty()) {
      throw new BadInputException(
          "manifest.json in " + location + " is damaged: it lacks format_version or studies");
    }
    return new Manifest(
        writer,
        json.path("first_format_version").asInt((int) format),
        json.path("runs").asInt(),
        studies,
        tableByHash);
  }

  /** The manifest once another run, of this study, has started. */
  Manifest withRunOf(Study study) throws IOException {
    JsonNode resolved = JSON.readTree(study.toJson());
    List<JsonNode> all = new ArrayList<>(studies);
    all.remove(resolved);
    all.add(resolved);
    String version = Manifest.class.getPackage().getImplementationVersion();
    return new Manifest(
        Objects.requireNonNullElse(version, Solver.VERSION),
        firstFormat,
        runs + 1,
        all,
        tableByHash);
  }

  byte[] toBytes() throws IOException {
    ObjectNode json = JSON.createObjectNode();
    json.put("program", PROGRAM);
    json.put("program_version", programVersion);
    json.put("format_version", FORMAT_VERSION);
    json.put("first_format_version", firstFormat);
    json.put("runs", runs);
    json.putArray("studies").addAll(studies);
    return JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(json);
  }

  /** The name of the study that ran last. */
  public String name() {
    return Study.nameIn(studies.get(studies.size() - 1).toString());
  }

  /** Every study that ran here, overrides applied, the most recent last. */
  public List<Study> studies() {
    return studies.stream().map(json -> Study.fromJson(json.toString(), tableByHash)).toList();
  }

  /** The release that ran last. */
  public String programVersion() {
    return programVersion;
  }

  /** The parameters that count as the cut, by the latest run of each study. */
  public List<String> cuts() {
    Map<String, List<String>> byStudy = new LinkedHashMap<>();
    studies.stream()
        .map(JsonNode::toString)
        .forEach(json -> byStudy.put(Study.nameIn(json), Study.cutsIn(json)));
    return byStudy.values().stream().flatMap(List::stream).distinct().toList();
  }

  /** The study with those defaults of earlier releases that this directory was begun with. */
  Study continued(Study given) {
    Study sampled = firstFormat == 1 ? given.continuing(studies()) : given;
    return sampled.continuingDefaultsOf(
        studies.stream()
            .map(JsonNode::toString)
            .filter(Study::hasFormerDefaults)
            .map(json -> Study.fromJson(json, tableByHash))
            .toList());
  }

  /** How many runs have started here, which is also the number of the latest. */
  int runs() {
    return runs;
  }
}
