package org.cutsweep.spark.vtk;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cutsweep.core.Form;
import org.cutsweep.core.Region;
import org.cutsweep.core.Solution;
import org.cutsweep.spark.model.Spelling;
import org.cutsweep.spark.store.fs.OutputFiles;
import org.cutsweep.spark.vtk.PointArrays.PointArray;

/** Writes the solutions of one case for ParaView. Loads nothing of Spark. */
public final class VtkWriter {
  private static final List<Region> REGIONS = List.of(Region.SIDE1, Region.SIDE2, Region.INTERFACE);

  private final List<Form.Field> fields;
  private final int degree;
  private final String directory;
  private final String baseName;
  private final StringBuilder series = new StringBuilder();
  private int steps;

  /** The directory is a local path or a Hadoop URI, and is made if it is missing. */
  public VtkWriter(Form form, int degree, String directory, String baseName) {
    fields = form.fields();
    this.degree = degree;
    this.directory = directory;
    this.baseName = baseName;
  }

  /**
   * Writes {@code BASE-side1.vtu}, {@code BASE-side2.vtu}, {@code BASE-interface.vtu} and {@code
   * BASE.vtm}, which opens them together. A region has no file if it has no cells or no field.
   *
   * @param solution one that is {@code OK}
   * @return the path of the {@code .vtm} file
   */
  public String write(Solution solution) throws IOException {
    StringBuilder blocks = new StringBuilder();
    int index = 0;
    for (Map.Entry<Region, String> part : writeParts(solution, directory, baseName).entrySet()) {
      blocks.append(dataSet("index=\"" + index++ + "\"", part.getKey(), part.getValue()));
    }
    return writeIndex(".vtm", "vtkMultiBlockDataSet", blocks);
  }

  /** Writes the parts of one time step into the folder {@code BASE}. */
  public void writeStep(Solution step) throws IOException {
    String time = "timestep=\"" + step.time().orElseThrow() + "\" part=\"";
    writeParts(step, OutputFiles.pathOf(directory, baseName), "step" + steps++)
        .forEach(
            (region, file) ->
                series.append(dataSet(time + part(region) + "\"", region, baseName + "/" + file)));
  }

  /** ParaView makes a block for each number up to the largest, so the parts are counted densely. */
  private long part(Region region) {
    return REGIONS.stream().takeWhile(other -> other != region).filter(this::hasFields).count();
  }

  /** Writes {@code BASE.pvd}, which plays the steps so far, and returns its path; empty if none. */
  public Optional<String> writeSeries() throws IOException {
    return steps == 0 ? Optional.empty() : Optional.of(writeIndex(".pvd", "Collection", series));
  }

  private boolean hasFields(Region region) {
    return region == Region.INTERFACE
        || fields.stream().anyMatch(field -> field.regions().contains(region));
  }

  private Map<Region, String> writeParts(Solution solution, String folder, String stem)
      throws IOException {
    Map<Region, String> files = new LinkedHashMap<>();
    for (Region region : REGIONS) {
      if (hasFields(region) && solution.geometry().pieceCount(region) > 0) {
        String file = stem + "-" + Spelling.of(region) + ".vtu";
        List<PointArray> arrays = PointArrays.of(solution, fields, region);
        try (OutputStream out = OutputFiles.create(folder, file)) {
          // Degree k holds the cells and u_h exactly. One more shows the error's leading term.
          new VtuFile(solution.geometry(), region, arrays, degree + 1, out).write();
        }
        files.put(region, file);
      }
    }
    return files;
  }

  private static String dataSet(String position, Region region, String file) {
    String escaped = file.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
    return "<DataSet %s name=\"%s\" file=\"%s\"/>\n"
        .formatted(position, Spelling.of(region), escaped);
  }

  private String writeIndex(String extension, String type, CharSequence dataSets)
      throws IOException {
    String text =
        """
        <?xml version="1.0" encoding="UTF-8"?>
        <VTKFile type="%1$s" version="1.0" byte_order="LittleEndian">
        <%1$s>
        %2$s</%1$s>
        </VTKFile>
        """
            .formatted(type, dataSets);
    try (OutputStream out = OutputFiles.create(directory, baseName + extension)) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
    return OutputFiles.pathOf(directory, baseName + extension);
  }
}
