package org.cutsweep.spark.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cutsweep.core.Measure;
import org.jspecify.annotations.Nullable;

/**
 * The one description of a number that a solve gives, whether it has a column of its own or is an
 * entry of {@code measured}. Orders, the summary, the tables, searches and the report follow it.
 *
 * @param name as users write it: {@code error_l2} or {@code measured.drag}
 * @param isError whether it should fall to zero under refinement
 */
public record Quantity(String name, boolean isError) implements Serializable, Comparable<Quantity> {
  /** What a quantity is good for. */
  public enum Role {
    /** What a study is about. It is summarised over the cuts, and plotted. */
    RESULT,
    /** It serves as an axis, or as a column beside the results. */
    CONTEXT,
    /** It helps to judge orders and to draw pictures. */
    BACKGROUND,
    /** It describes the run of the solver, and only stands in {@code cases}. */
    DIAGNOSTIC
  }

  /** What an error is an error of, which decides how much of it round-off can explain. */
  public enum Scale {
    LEVEL_SET,
    VALUE,
    GRADIENT,
    /** The gradient times √α. */
    ENERGY,
    /** The gradient times α. */
    FLUX,
    /** Nothing is known of its units. */
    UNKNOWN
  }

  private static final String ENTRY_PREFIX = Columns.MEASURED + ".";

  private static final Map<String, Measure> MEASURES =
      Arrays.stream(Measure.values()).collect(Collectors.toMap(Spelling::of, one -> one));

  /** The columns that a form's measure can fill, besides those of errors. */
  private static final Set<Measure> FROM_FORMS =
      EnumSet.of(
          Measure.ENERGY,
          Measure.VELOCITY_MAX,
          Measure.NORM_L2,
          Measure.NORM_H1,
          Measure.VOLUME1,
          Measure.VOLUME2,
          Measure.INTERFACE_AREA);

  /** Those with a column of their own, in the order of the columns. */
  public static final List<Quantity> BUILT_IN =
      Arrays.stream(Measure.values()).map(Quantity::of).toList();

  /** The columns come first, in their order, and then the entries, errors first. */
  private static final Comparator<Quantity> ORDER =
      Comparator.comparingInt(
              (Quantity one) -> one.measure().map(Measure::ordinal).orElse(Integer.MAX_VALUE))
          .thenComparing(one -> !one.isError)
          .thenComparing(one -> one.name.replaceFirst("\\d+$", ""))
          .thenComparingInt(one -> one.name.length())
          .thenComparing(Quantity::name);

  public static Quantity of(Measure measure) {
    return new Quantity(Spelling.of(measure), measure.hasOrder());
  }

  /** What a form or a study calls by this name: the column of that name, or else an entry. */
  public static Quantity of(String key, boolean isError) {
    Measure measure = MEASURES.get(key);
    return measure != null && (measure.hasOrder() || FROM_FORMS.contains(measure))
        ? of(measure)
        : new Quantity(ENTRY_PREFIX + key, isError);
  }

  /** The entries that a row has. It reads {@code measured} and {@code measured_errors}. */
  public static List<Quantity> entriesOf(Function<String, @Nullable Object> row) {
    if (!(row.apply(Columns.MEASURED) instanceof Map<?, ?> measured) || measured.isEmpty()) {
      return List.of();
    }
    List<?> errors = row.apply(Columns.MEASURED_ERRORS) instanceof List<?> list ? list : List.of();
    return measured.keySet().stream()
        .map(key -> new Quantity(ENTRY_PREFIX + key, errors.contains(key)))
        .sorted()
        .toList();
  }

  /** Empty for an entry of {@code measured}. */
  public Optional<Measure> measure() {
    return Optional.ofNullable(MEASURES.get(name));
  }

  public boolean isEntry() {
    return name.startsWith(ENTRY_PREFIX);
  }

  /** Its name in a form, and in the maps of orders and limits. */
  public String key() {
    return isEntry() ? name.substring(ENTRY_PREFIX.length()) : name;
  }

  /** Its value in a row, or NaN. */
  public double in(Function<String, @Nullable Object> row) {
    return Columns.numberOf(row, name);
  }

  /** Whether it tends to an unknown limit, and takes its order from three levels. */
  public boolean hasLimit() {
    return !isError && (isEntry() || is(Measure.ENERGY));
  }

  /** Where its order stands, as {@code eoc_l2} or {@code eoc_measured.drag}, if it has one. */
  public Optional<String> orderName() {
    if (isEntry() || hasLimit()) {
      return Optional.of(Columns.EOC_MEASURED + "." + key());
    }
    return isError ? Optional.of("eoc_" + name.substring("error_".length())) : Optional.empty();
  }

  /** Where its limit stands, as {@code extrapolated.drag}, if it has one. */
  public Optional<String> limitName() {
    return hasLimit() ? Optional.of(Columns.EXTRAPOLATED + "." + key()) : Optional.empty();
  }

  /** Its own name, followed by those of its order and its limit. */
  public List<String> names() {
    return Stream.of(Optional.of(name), orderName(), limitName())
        .flatMap(Optional::stream)
        .toList();
  }

  /** The order that the row's form states for it. It reads {@code expected_order}. */
  public OptionalDouble expectedOrder(Function<String, @Nullable Object> row) {
    double order = Columns.numberOf(row, Columns.EXPECTED_ORDER + "." + key());
    return Double.isNaN(order) ? OptionalDouble.empty() : OptionalDouble.of(order);
  }

  public Role role() {
    return measure().map(Quantity::roleOf).orElse(Role.RESULT);
  }

  private static Role roleOf(Measure measure) {
    return switch (measure) {
      case H, UNKNOWNS, SECONDS, MIN_CUT_FRACTION -> Role.CONTEXT;
      case NORM_L2, NORM_H1, INTERFACE_AREA, LIMITED_CELLS, CELLS -> Role.BACKGROUND;
      case CUT_CELLS, VOLUME1, VOLUME2, MIN_JACOBIAN, NEWTON_FAILURES, RESIDUAL -> Role.DIAGNOSTIC;
      case SECONDS_MAPPING, SECONDS_ASSEMBLY, SECONDS_SOLVE, SECONDS_ERRORS -> Role.DIAGNOSTIC;
      default -> Role.RESULT;
    };
  }

  /**
   * Whether a table shows it unasked. The results that it does not show repeat one that it does.
   */
  public boolean isInTables() {
    return role() == Role.RESULT
        && !is(Measure.ERROR_ENERGY, Measure.ERROR_FLUX, Measure.ERROR_MAX)
        && !is(Measure.MATRIX_MIN, Measure.MATRIX_MAX);
  }

  public Scale scale() {
    return measure().map(Quantity::scaleOf).orElse(Scale.UNKNOWN);
  }

  private static Scale scaleOf(Measure measure) {
    return switch (measure) {
      case ERROR_GEOMETRY -> Scale.LEVEL_SET;
      case ERROR_L2, ERROR_JUMP, ERROR_L2_MAX -> Scale.VALUE;
      // The largest error sits on slivers, where values lose as many digits as gradients.
      case ERROR_H1, ERROR_H1_MEAN, ERROR_DIVERGENCE, ERROR_MAX -> Scale.GRADIENT;
      case ERROR_ENERGY -> Scale.ENERGY;
      case ERROR_FLUX, ERROR_PRESSURE -> Scale.FLUX;
      default -> Scale.UNKNOWN;
    };
  }

  /** Whether it stays valid in an indefinite case, such as one whose penalty is too small. */
  public boolean survivesFailure() {
    return is(Measure.CRITICAL_PENALTY, Measure.MIN_CUT_FRACTION);
  }

  /** Whether it belongs to the matrix in one {@code basis} and {@code scaling}. */
  public boolean dependsOnBasis() {
    return is(Measure.CONDITION_NUMBER, Measure.MATRIX_MIN, Measure.MATRIX_MAX);
  }

  /** Its name in a sentence, such as "flux error". A user's own keeps the user's spelling. */
  public String title() {
    return measure().map(this::titleOf).orElse(key());
  }

  private String titleOf(Measure measure) {
    return switch (measure) {
      case ERROR_L2 -> "L² error";
      case ERROR_H1 -> "H¹ error";
      case ERROR_MAX -> "maximum error";
      case ERROR_L2_MAX -> "largest L² error over time";
      case ERROR_H1_MEAN -> "H¹ error over time";
      case VELOCITY_MAX -> "largest speed";
      case MATRIX_MIN -> "smallest singular value";
      case MATRIX_MAX -> "largest singular value";
      case NEWTON_STEPS -> "Newton steps";
      default -> name.replaceFirst("^error_(.*)", "$1 error").replace('_', ' ');
    };
  }

  /** Its symbol in LaTeX's mathematics, if it has one. */
  public Optional<String> symbol() {
    return measure().map(Quantity::symbolOf);
  }

  private static @Nullable String symbolOf(Measure measure) {
    return switch (measure) {
      case H -> "h";
      case ERROR_GEOMETRY -> "d_{\\Gamma_h}";
      case ERROR_L2 -> "e_{L^2}";
      case ERROR_H1 -> "e_{H^1}";
      case ERROR_JUMP -> "e_{[\\![\\cdot]\\!]}";
      case ERROR_PRESSURE -> "e_p";
      case ERROR_DIVERGENCE -> "\\|\\nabla\\cdot u_h\\|";
      case ERROR_L2_MAX -> "e_{L^\\infty(L^2)}";
      case ERROR_H1_MEAN -> "e_{L^2(H^1)}";
      case VELOCITY_MAX -> "\\max|u_h|";
      case CONDITION_NUMBER -> "\\kappa";
      case MATRIX_MIN -> "\\sigma_{\\min}";
      case MATRIX_MAX -> "\\sigma_{\\max}";
      default -> null;
    };
  }

  /** Whether it is one of these columns. */
  public boolean is(Measure... measures) {
    Measure own = MEASURES.get(name);
    return Arrays.stream(measures).anyMatch(measure -> Objects.equals(measure, own));
  }

  @Override
  public int compareTo(Quantity other) {
    return ORDER.compare(this, other);
  }

  @Override
  public String toString() {
    return name;
  }
}
