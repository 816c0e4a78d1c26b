package org.cutsweep.spark.store.dataset;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the counts and measures of the cases in one group of the summary. Parts of a group can be
 * gathered apart and merged, and the result does not depend on their order.
 */
final class GroupStatistics {
  /** The worst case has the largest of the first of these errors that is known. */
  private static final int[] BADNESS =
      Stream.of("error_h1", "error_jump", "error_geometry")
          .mapToInt(Summary.MEASURES::indexOf)
          .toArray();

  private static final int[] SURVIVING =
      Quantity.BUILT_IN.stream()
          .filter(Quantity::survivesFailure)
          .mapToInt(one -> Summary.MEASURES.indexOf(one.name()))
          .filter(position -> position >= 0)
          .toArray();

  /** Those of {@link Summary#STATISTIC_NAMES}. */
  private static final double[] QUANTILES = {0, 0.5, 0.99, 1};

  private final long[] byStatus = new long[Columns.STATUSES.size()];
  private long warned;
  private final Sample[] samples = new Sample[Summary.MEASURES.size()];
  private final SortedMap<String, Sample> entrySamples = new TreeMap<>();
  private String worstId = "";
  private double worst = Double.NEGATIVE_INFINITY;

  GroupStatistics() {
    Arrays.setAll(samples, unused -> new Sample());
  }

  /**
   * Adds a case.
   *
   * @param measures in the order of {@link Summary#MEASURES}, NaN where missing
   * @param entries of {@link Summary#MAPS}, under names such as {@code measured.drag}
   */
  void add(
      String caseId,
      String status,
      boolean hasWarnings,
      double[] measures,
      Map<String, Double> entries) {
    byStatus[Columns.STATUSES.indexOf(status)]++;
    if (status.equals("ok")) {
      warned += hasWarnings ? 1 : 0;
      for (int measure = 0; measure < samples.length; measure++) {
        samples[measure].add(measures[measure]);
      }
      entries.forEach((name, value) -> sampleOf(name).add(value));
      rank(caseId, badness(measures));
      return;
    }
    // The indefinite cases need the largest penalties, so a maximum without them would mislead.
    if (status.equals("indefinite")) {
      Arrays.stream(SURVIVING).forEach(measure -> samples[measure].add(measures[measure]));
    }
    // A case that is not ok has no error to rank, and is the worst only where none is ok.
    rank(caseId, -2);
  }

  private Sample sampleOf(String entry) {
    return entrySamples.computeIfAbsent(entry, unused -> new Sample());
  }

  private static double badness(double[] measures) {
    for (int measure : BADNESS) {
      if (!Double.isNaN(measures[measure])) {
        return measures[measure];
      }
    }
    return -1;
  }

  private void rank(String caseId, double badness) {
    if (badness > worst || (badness == worst && caseId.compareTo(worstId) < 0)) {
      worst = badness;
      worstId = caseId;
    }
  }

  /** Everything gathered so far, for {@link #merge} in another task. */
  byte[] toBytes() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      for (long count : byStatus) {
        out.writeLong(count);
      }
      out.writeLong(warned);
      for (Sample sample : samples) {
        sample.write(out);
      }
      out.writeInt(entrySamples.size());
      for (Map.Entry<String, Sample> entry : entrySamples.entrySet()) {
        out.writeUTF(entry.getKey());
        entry.getValue().write(out);
      }
      out.writeUTF(worstId);
      out.writeDouble(worst);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  void merge(byte[] part) {
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(part))) {
      for (int status = 0; status < byStatus.length; status++) {
        byStatus[status] += in.readLong();
      }
      warned += in.readLong();
      for (Sample sample : samples) {
        sample.addFrom(in);
      }
      for (int left = in.readInt(); left > 0; left--) {
        sampleOf(in.readUTF()).addFrom(in);
      }
      rank(in.readUTF(), in.readDouble());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The group's row in {@link Summary#COLUMNS}, which begins with the given parameters. */
  @Nullable Object[] toRow(@Nullable Object[] parameters) {
    List<@Nullable Object> row = new ArrayList<>(Arrays.asList(parameters));
    row.add(Arrays.stream(byStatus).sum());
    Arrays.stream(byStatus).forEach(row::add);
    row.add(warned);
    for (Sample sample : samples) {
      for (double share : QUANTILES) {
        row.add(sample.size() == 0 ? null : sample.quantile(share));
      }
    }
    Summary.MAPS.forEach(map -> row.add(statisticsOf(map)));
    row.add(worstId);
    return row.toArray();
  }

  /** An entry may be absent at some cuts, as a limit often is, so it has a count of its own. */
  private Map<String, Double> statisticsOf(String map) {
    Map<String, Double> statistics = new TreeMap<>();
    entrySamples.forEach(
        (name, sample) -> {
          if (Columns.columnOf(name).equals(map)) {
            String prefix = name.substring(map.length() + 1) + "_";
            statistics.put(prefix + "count", (double) sample.size());
            for (int i = 0; i < QUANTILES.length; i++) {
              statistics.put(
                  prefix + Summary.STATISTIC_NAMES.get(i), sample.quantile(QUANTILES[i]));
            }
          }
        });
    return statistics;
  }
}
