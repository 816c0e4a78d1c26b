package org.cutsweep.spark.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cutsweep.core.Measure;
import org.cutsweep.core.Solution;
import org.cutsweep.spark.cli.table.Format;
import org.cutsweep.spark.model.Case;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.Spelling;
import org.cutsweep.spark.store.fs.OutputFiles;

/** Collects every measure at every time step, and writes them as one CSV file. */
final class History {
  private final String path;
  private final List<Map<String, Object>> rows = new ArrayList<>();
  private final Set<String> measures = new LinkedHashSet<>();

  /** Writes the header at once, so that a bad path shows before anything is solved. */
  History(String path) throws IOException {
    this.path = path;
    write();
  }

  /** Step 0 is the initial value. */
  void add(Case c, int step, Solution solution) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (Measure measure : Measure.values()) {
      String name = Spelling.of(measure);
      if (!name.startsWith("seconds")) {
        solution
            .get(measure)
            .ifPresent(
                value ->
                    values.put(name, measure.isCount() ? (Object) (long) value : (Object) value));
      }
    }
    solution.measured().forEach((name, value) -> values.put("measured." + name, value));
    measures.addAll(values.keySet());
    values.put(Columns.CASE_ID, c.id());
    values.put("k", c.k());
    values.put("level", c.level());
    values.put("step", step);
    values.put("time", solution.time().orElseThrow());
    rows.add(values);
  }

  void write() throws IOException {
    List<String> columns = new ArrayList<>(List.of(Columns.CASE_ID, "k", "level", "step", "time"));
    columns.addAll(measures);
    int name = path.lastIndexOf('/') + 1;
    try (OutputStream file =
        OutputFiles.create(name == 0 ? "." : path.substring(0, name), path.substring(name))) {
      PrintWriter out = new PrintWriter(new OutputStreamWriter(file, StandardCharsets.UTF_8));
      Format.CSV.write(
          columns,
          rows.stream().map(row -> columns.stream().map(row::get).toList()).iterator(),
          out);
      if (out.checkError()) {
        throw new IOException("the disk may be full");
      }
    } catch (IOException e) {
      throw new IOException("cannot write the history to " + path, e);
    }
  }
}
