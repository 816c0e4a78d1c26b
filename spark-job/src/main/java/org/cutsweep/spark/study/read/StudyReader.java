package org.cutsweep.spark.study.read;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.cutsweep.spark.model.BadInputException;
import org.cutsweep.spark.model.ChosenForm;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.Key;
import org.cutsweep.spark.model.MeshFile;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.model.Spelling;
import org.cutsweep.spark.model.StudyLimits;
import org.cutsweep.spark.study.expand.Block;
import org.cutsweep.spark.study.expand.Table;
import org.cutsweep.spark.study.hocon.Hocon;
import org.cutsweep.spark.study.hocon.StudyEntry;
import org.cutsweep.spark.study.input.InputFiles;
import org.cutsweep.spark.study.table.StoredTable;
import org.cutsweep.spark.study.table.TableFiles;
import org.jspecify.annotations.Nullable;

/** Reads a study file and the overrides into blocks. */
public final class StudyReader {
  private static final List<String> SECTIONS = List.of("name", CutKeys.NAME, "defaults", "sweep");
  private static final String NAME_CHARACTERS = "\\p{L}\\p{M}\\p{N} _.,+=()-";
  private static final int LONGEST_NAME = 100;

  private StudyReader() {}

  public static StudyDefinition read(@Nullable String path, List<String> arguments) {
    Overrides overrides = new Overrides(arguments);
    Hocon file = new Hocon();
    ConfigObject root =
        path == null ? ConfigFactory.empty("the command line").root() : sections(file, path);
    List<String> warnings = new ArrayList<>(file.warnings());
    warnings.addAll(overrides.warnings());

    // A path on the command line is relative to the working directory, and replaces the file's.
    boolean ownTable = overrides.sets(TableSettings.NAME);
    MeshLoader meshes = new MeshLoader(overrides.sets(Parameter.MESH.key()) ? null : path);
    FormLoader forms = new FormLoader(overrides.sets(Parameter.EQUATION.key()) ? null : path);
    ValueReader reader = new ValueReader(meshes::load, forms::load);
    Map<String, Table> tablesByPath = new HashMap<>();
    Function<StudyEntry, Optional<Table>> tables =
        field ->
            Optional.of(
                tablesByPath.computeIfAbsent(
                    InputFiles.resolve(ownTable ? null : path, field.text()),
                    tablePath ->
                        TableFiles.read(tablePath, field.text(), reader::cell, warnings::add)));
    Layer commandLine = Layer.of(overrides.fields(), tables);
    List<Block> blocks =
        blocks(root, commandLine, reader, ownTable ? field -> Optional.empty() : tables);
    String name =
        overrides
            .section("name")
            .or(() -> section(root, "name"))
            .map(field -> safeName(field.text()))
            .orElseGet(() -> nameOfFile(path));
    return new StudyDefinition(
        name,
        blocks,
        overrides
            .section(CutKeys.NAME)
            .or(() -> section(root, CutKeys.NAME))
            .map(CutKeys::read)
            .orElse(Map.of()),
        commandLine.fields().keySet(),
        forms.files(),
        meshes.files(),
        meshes.contents(),
        StudyDefinition.store(blocks),
        warnings);
  }

  private static Optional<StudyEntry> section(ConfigObject root, String name) {
    return Optional.ofNullable(root.get(name)).map(value -> new StudyEntry(name, value));
  }

  /** The cuts in what {@link StudyDefinition#toJson} wrote. */
  public static List<String> cutsInResolved(String json) {
    Config config = parseResolved(json);
    return config.hasPath(CutKeys.NAME) ? config.getStringList(CutKeys.NAME) : List.of();
  }

  /** Whether a stored study has the defaults of cutsweep 0.1. */
  public static boolean hasFormerDefaults(String json) {
    return !parseResolved(json).hasPath(StudyDefinition.DEFAULTS_VERSION);
  }

  /** The name in what {@link StudyDefinition#toJson} wrote. */
  public static String nameInResolved(String json) {
    return parseResolved(json).getString("name");
  }

  private static Config parseResolved(String json) {
    return ConfigFactory.parseString(
        json,
        ConfigParseOptions.defaults()
            .setSyntax(ConfigSyntax.JSON)
            .setOriginDescription("the stored study"));
  }

  /** Reads what {@link StudyDefinition#toJson} wrote. */
  public static StudyDefinition readResolved(String json, Function<String, byte[]> tableByHash) {
    try {
      Config config = parseResolved(json);
      Map<String, MeshFile> meshes = new TreeMap<>();
      for (StudyEntry mesh : StudyEntry.allOf(config.getObject("meshes"))) {
        Config facts = mesh.object().toConfig();
        meshes.put(
            mesh.name(), new MeshFile(mesh.name(), facts.getString("hash"), facts.getInt("dim")));
      }
      Map<String, ChosenForm> forms = storedForms(config);
      ValueReader reader =
          new ValueReader(
              field ->
                  Optional.ofNullable(meshes.get(field.text()))
                      .orElseThrow(
                          () -> field.mistake("the mesh " + field.text() + " has no hash")),
              field ->
                  Objects.requireNonNullElseGet(
                      forms.get(field.text()), () -> ChosenForm.shipped(field.text())));
      Map<String, byte[]> contents = new TreeMap<>();
      Function<StudyEntry, Optional<Table>> tables =
          field -> {
            Config facts = field.object().toConfig();
            byte[] content = contents.computeIfAbsent(facts.getString("hash"), tableByHash);
            return Optional.of(StoredTable.decode(facts.getString("name"), content, reader::cell));
          };
      List<Block> blocks = blocks(config.root(), Layer.of(List.of(), tables), reader, tables);
      List<String> hashes =
          config.getConfigList("sweep").stream()
              .map(block -> block.hasPath("table.hash") ? block.getString("table.hash") : "")
              .toList();
      return new StudyDefinition(
          config.getString("name"),
          config.hasPath(StudyDefinition.DEFAULTS_VERSION)
              ? blocks
              : blocks.stream().map(Block::withFormerDefaults).toList(),
          section(config.root(), CutKeys.NAME).map(CutKeys::read).orElse(Map.of()),
          Set.of(),
          forms.values(),
          meshes.values(),
          Map.of(),
          new StudyDefinition.StoredTables(hashes, contents),
          List.of());
    } catch (ConfigException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
  }

  /** The form files of a stored study, by the names that it gives them. */
  private static Map<String, ChosenForm> storedForms(Config config) {
    Map<String, ChosenForm> forms = new TreeMap<>();
    if (config.hasPath(StudyDefinition.FORMS)) {
      for (Config stored : config.getConfigList(StudyDefinition.FORMS)) {
        String name = stored.getString("name");
        String hash = stored.getString("hash");
        ChosenForm.remember(Map.of(hash, stored.getString("source")));
        forms.put(name, ChosenForm.ofColumns(name, hash));
      }
    }
    return forms;
  }

  /** The top level of the file, which holds the sections and whatever they substitute. */
  private static ConfigObject sections(Hocon file, String path) {
    ConfigObject root = file.read(path);
    for (StudyEntry field : StudyEntry.allOf(root)) {
      if (!SECTIONS.contains(field.name()) && !file.isSubstituted(field.name())) {
        boolean belongsInBlock =
            Key.ofEntry(field.name()).isPresent()
                || Layer.BLOCKS.contains(field.name())
                || Columns.PARAMETERS.stream()
                    .anyMatch(column -> column.name().equals(field.name()));
        throw field.mistake(
            belongsInBlock
                ? field.name() + " belongs inside sweep { ... } or defaults { ... }"
                : "unknown section "
                    + Spelling.quoted(field.name())
                    + "."
                    + Spelling.didYouMean(field.name(), SECTIONS)
                    + " The sections are "
                    + String.join(", ", SECTIONS)
                    + ".");
      }
    }
    if (!root.containsKey("sweep") && !root.containsKey("defaults")) {
      throw BadInputException.at(
          path + ":1",
          "the study has no sweep; add one such as sweep { k = [1, 2], level = 0..3 }");
    }
    return root;
  }

  private static List<Block> blocks(
      ConfigObject root,
      Layer commandLine,
      ValueReader reader,
      Function<StudyEntry, Optional<Table>> tables) {
    ConfigValue given = root.get("defaults");
    Layer defaults =
        Layer.of(
            given == null
                ? List.of()
                : StudyEntry.allOf(new StudyEntry("defaults", given).object()),
            tables);
    ConfigValue empty = ConfigValueFactory.fromMap(Map.of(), StudyEntry.placeOf(root.origin()));
    List<StudyEntry> sweep = new StudyEntry("sweep", root.getOrDefault("sweep", empty)).elements();
    if (sweep.size() > StudyLimits.GRIDS) {
      throw StudyLimits.tooManyGrids(sweep.get(StudyLimits.GRIDS).place());
    }
    List<Block> blocks = new ArrayList<>();
    boolean sampled = commandLine.hasSample() || defaults.hasSample();
    boolean searchForAll = defaults.search().hasRanges() || commandLine.search().hasRanges();
    boolean searched = searchForAll;
    for (StudyEntry block : sweep) {
      Layer own = Layer.of(StudyEntry.allOf(block.object()), tables);
      if (!defaults.hasSample() && !commandLine.hasSample()) {
        own.idleSampleSetting().ifPresent(StudyReader::refuseIdle);
      }
      if (!searchForAll) {
        own.search().refuseIfIdle();
      }
      sampled |= own.hasSample();
      searched |= own.search().hasRanges();
      blocks.addAll(defaults.under(own).under(commandLine).toBlocks(block.place(), reader));
    }
    if (!sampled) {
      defaults.under(commandLine).idleSampleSetting().ifPresent(StudyReader::refuseIdle);
    }
    if (!searched) {
      defaults.under(commandLine).search().refuseIfIdle();
    }
    return blocks;
  }

  private static void refuseIdle(StudyEntry setting) {
    throw setting.mistake(
        "the sample has a "
            + setting.name()
            + " but nothing to sample; give it an interval such as shift_x = [0, 0.25]");
  }

  private static String nameOfFile(@Nullable String path) {
    return path == null
        ? "study"
        : safeName(path.replaceFirst(".*/", "").replaceFirst("(?<=.)\\.[^.]*$", ""));
  }

  /** The name with _ for whatever a file system or a Hadoop path would read as more than a name. */
  private static String safeName(String name) {
    String safe = name.replaceAll("[^" + NAME_CHARACTERS + "]", "_").replaceFirst("^\\.", "_");
    return safe.substring(0, Math.min(safe.length(), LONGEST_NAME));
  }
}
