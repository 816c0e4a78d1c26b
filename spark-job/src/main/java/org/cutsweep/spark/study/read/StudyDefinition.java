package org.cutsweep.spark.study.read;

import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValueFactory;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.cutsweep.spark.model.ChosenForm;
import org.cutsweep.spark.model.Hashes;
import org.cutsweep.spark.model.Key;
import org.cutsweep.spark.model.MeshFile;
import org.cutsweep.spark.study.expand.Block;
import org.cutsweep.spark.study.expand.Table;
import org.cutsweep.spark.study.expand.UnitSequence;
import org.cutsweep.spark.study.table.StoredTable;

/**
 * A study as it was read, before it is expanded.
 *
 * @param cuts the further keys that count as the cut, each with the place that names it
 * @param overridden the keys that the command line set
 */
public record StudyDefinition(
    String name,
    List<Block> blocks,
    Map<Key, String> cuts,
    Set<Key> overridden,
    Collection<ChosenForm> formFiles,
    Collection<MeshFile> meshes,
    Map<String, byte[]> meshContents,
    StoredTables tables,
    List<String> warnings) {
  static final String FORMS = "forms";

  /** A stored study has this field unless it has the defaults of cutsweep 0.1. */
  static final String DEFAULTS_VERSION = "defaults_version";

  /**
   * The blocks' tables in their stored form.
   *
   * @param hashes one for each block; empty text for a block without a table
   * @param contents by hash
   */
  public record StoredTables(List<String> hashes, Map<String, byte[]> contents) {}

  static StoredTables store(List<Block> blocks) {
    StoredTables stored = new StoredTables(new ArrayList<>(), new TreeMap<>());
    for (Block block : blocks) {
      Table table = block.table();
      String hash = "";
      if (table != null) {
        byte[] content = StoredTable.encode(table);
        hash = Hashes.of(content);
        stored.contents.put(hash, content);
      }
      stored.hashes.add(hash);
    }
    return stored;
  }

  /** The same study, in which samples that name no method use this one. */
  public StudyDefinition sampledByDefaultWith(UnitSequence.Method method) {
    return withEach(block -> block.sampledByDefaultWith(method));
  }

  /** The same study with the defaults of cutsweep 0.1. */
  public StudyDefinition withFormerDefaults() {
    return withEach(Block::withFormerDefaults);
  }

  private StudyDefinition withEach(UnaryOperator<Block> change) {
    List<Block> changed = blocks.stream().map(change).toList();
    return new StudyDefinition(
        name, changed, cuts, overridden, formFiles, meshes, meshContents, tables, warnings);
  }

  /**
   * A study file in JSON, which holds its form files, and names each mesh and table by its hash.
   */
  public String toJson() {
    Map<String, Object> meshesByName = new HashMap<>();
    meshes.forEach(
        mesh -> meshesByName.put(mesh.name(), Map.of("hash", mesh.hash(), "dim", mesh.dim())));
    List<Map<String, Object>> sweep = new ArrayList<>();
    for (Block block : blocks) {
      Map<String, Object> definition = block.definition();
      Table table = block.table();
      if (table != null) {
        definition.put(
            TableSettings.NAME,
            Map.of(
                "name",
                table.name().replaceFirst(".*/", ""),
                "hash",
                tables.hashes.get(sweep.size())));
      }
      sweep.add(definition);
    }
    Map<String, Object> fields =
        new HashMap<>(Map.of("name", name, "sweep", sweep, "meshes", meshesByName));
    if (!formFiles.isEmpty()) {
      fields.put(FORMS, formFiles.stream().map(StudyDefinition::stored).toList());
    }
    if (!cuts.isEmpty()) {
      fields.put(CutKeys.NAME, cuts.keySet().stream().map(Key::toString).toList());
    }
    if (blocks.stream().noneMatch(Block::hasFormerDefaults)) {
      fields.put(DEFAULTS_VERSION, 2);
    }
    return ConfigValueFactory.fromMap(fields).render(ConfigRenderOptions.concise());
  }

  private static Map<String, String> stored(ChosenForm file) {
    return Map.of(
        "name", file.name(), "hash", String.valueOf(file.hash()), "source", file.form().source());
  }
}
