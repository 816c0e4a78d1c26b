package org.cutsweep.core.internal.stage;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.cutsweep.core.Settings;
import org.cutsweep.core.Status;
import org.cutsweep.core.Warning;
import org.cutsweep.core.internal.cut.CutMesh;
import org.cutsweep.core.internal.dense.DenseAlgebra;
import org.cutsweep.core.internal.form.Balance;
import org.cutsweep.core.internal.form.MeasurePlan;
import org.cutsweep.core.internal.form.RigidMotions;
import org.cutsweep.core.internal.form.Rules;
import org.cutsweep.core.internal.form.Setting;
import org.cutsweep.core.internal.form.WeakForm;
import org.cutsweep.core.internal.mapping.Deformation;
import org.cutsweep.core.internal.measure.Anchors;
import org.cutsweep.core.internal.measure.Measurements;
import org.cutsweep.core.internal.problem.BadDataException;
import org.cutsweep.core.internal.space.Coverage;
import org.cutsweep.core.internal.space.Field;

/**
 * Looks at the sum of a problem's sources and inflows, where no solution is known. If a gauge fixes
 * a field's constant, that sum must be zero. If only a weak term holds the constant, the error of
 * the sum is magnified. Finer geometries and rules tell a true sum from the error of this case's.
 */
final class BalanceCheck {
  /** The share of the gross sum that may be left over, for smooth data and for data with a kink. */
  private static final double ROUND_OFF = 1e-9;

  private static final double ROUGH = 1e-3;

  /**
   * The same where the form has no equation of the data alone, and only a solve shows the
   * remainder.
   */
  private static final double AFTER_SOLVE = 0.02;

  /** An error in the constant of this share of the solution's size is worth a warning. */
  private static final double NOTABLE_SHIFT = 0.1;

  /** The true share of what holds a rigid motion, below which a case fails, or is warned of. */
  private static final double FREE = 1e-3;

  private static final double GRIPPED = 0.7;

  /** The contrast from which the other side holds an inclusion only weakly. */
  private static final double STIFF = 30;

  private static final int FINER_GEOMETRIES = 3;

  private final Stages stages;
  private final Setting setting;
  private final Anchors.Hold hold;
  private final CutMesh cut;

  BalanceCheck(Stages stages, Setting setting, Anchors.Hold hold) {
    this.stages = stages;
    this.setting = setting;
    this.hold = hold;
    cut = setting.space().cut();
  }

  /** Throws {@link BadDataException} if the data leave a field with a gauge no solution. */
  void requireNoNetSource() {
    for (String field : setting.problem().hasSolution() ? Set.<String>of() : hold.gauged()) {
      if (Anchors.constantTestsOnlyData(cut, stages.form, setting.walls(), field)) {
        requireNoNetSource(field);
      }
    }
  }

  private void requireNoNetSource(String field) {
    Map<String, Double> own = sums(balanceOf(field), setting, stages.method.measureDegree());
    double gross = own.getOrDefault(Balance.GROSS, 0.0);
    if (!(Math.abs(net(own)) > (ROUND_OFF + own.getOrDefault(Balance.BLUR, 0.0)) * gross)) {
      return;
    }
    double floor = (setting.problem().hasSuspects() ? ROUGH : ROUND_OFF) * gross;
    double[] nets = new double[FINER_GEOMETRIES];
    for (int i = 0; i < nets.length; i++) {
      nets[i] = net(finerSums(balanceOf(field), i));
      double spread =
          Arrays.stream(nets, 0, i + 1).max().orElse(0)
              - Arrays.stream(nets, 0, i + 1).min().orElse(0);
      if (Math.abs(nets[i]) <= floor + 10 * spread
          || Math.abs(nets[i]) <= Math.abs(net(own) - nets[i]) / 2) {
        return;
      }
    }
    throw refusal(field, nets[nets.length - 1], gross);
  }

  /** The same for the other gauges, by the source that the solver had to take out. */
  void requireSmallMultipliers(Solved solved, double[] load) {
    List<String> fields = solved.discrete().gaugedFields();
    for (int i = 0; i < fields.size() && !setting.problem().hasSolution(); i++) {
      if (!Anchors.constantTestsOnlyData(cut, stages.form, setting.walls(), fields.get(i))) {
        double net =
            solved.solution().multipliers()[i]
                * Arrays.stream(solved.discrete().gauges().get(i).weights()).sum();
        double gross = Arrays.stream(load).map(Math::abs).sum();
        if (Math.abs(net) > AFTER_SOLVE * gross) {
          throw refusal(fields.get(i), net, gross);
        }
      }
    }
  }

  private BadDataException refusal(String field, double net, double gross) {
    boolean isFlow = stages.form.multipliers().contains(field);
    Set<String> given = setting.problem().formulas().posing().formulas().keySet();
    String parameter =
        Stream.of("boundary", "boundary1", "f1", "jump_flux", "jump_value", "boundary_flux")
            .filter(given::contains)
            .findFirst()
            .orElse("equation");
    return new BadDataException(
        parameter,
        String.format(
            Locale.ROOT,
            isFlow
                ? "the data on the walls and the interface give a net flux of %.3g out of the fluid (%.3g%% of all that flows),"
                    + " but it is incompressible; balance them, or open a wall with neumann"
                : "the sources and the given fluxes sum to %.3g (%.3g%% of their size), but nothing takes that up, so there is"
                    + " no solution; balance them, or give a reaction or a value on a wall or the interface",
            net,
            100 * Math.abs(net) / gross));
  }

  /**
   * Warns if the error of the geometry has moved a weakly held constant by much of the solution's
   * size.
   */
  void judgeConstants(double size) {
    WeakForm form = stages.form;
    if (!form.isLinear() || setting.problem().isTransient()) {
      return;
    }
    for (String name : form.penalisesEveryComponent() ? Set.<String>of() : hold.floating()) {
      if (!hold.gauged().contains(name)) {
        judgeConstant(name, balanceOf(name), 0, size);
      }
    }
    for (Field field : form.fields()) {
      List<Field> both = form.fields(field.name());
      if (both.size() == 2
          && field.components() == 1
          && !form.multipliers().contains(field.name())) {
        judgeInclusion(field, both, size);
      }
    }
  }

  /** An inclusion is held through its interface: by a contact, or by a far softer side. */
  private void judgeInclusion(Field field, List<Field> both, double size) {
    boolean isBonded = stages.form.penalisesEveryComponent();
    double around = setting.problem().typicalAlpha(1 - field.side());
    if ((isBonded && setting.problem().typicalAlpha(field.side()) < STIFF * around)
        || Anchors.hasWallValue(cut, stages.form, setting.walls(), field)) {
      return;
    }
    List<Field> own = List.of(field);
    judgeConstant(
        field.name() + (field.side() + 1),
        stages.form.balance(own, isBonded ? both : own),
        isBonded ? around : 0,
        size);
  }

  /** A diffusion of the size {@code around} may hold the constant from beyond the interface. */
  private void judgeConstant(String name, MeasurePlan balance, double around, double size) {
    Map<String, Double> own = sums(balance, setting, stages.method.measureDegree());
    double grip =
        Math.abs(own.getOrDefault(Balance.HOLD, 0.0))
            + around * own.getOrDefault(Balance.CAPACITY, 0.0);
    double doubt =
        4 * own.getOrDefault(Balance.BLUR, 0.0) * own.getOrDefault(Balance.GROSS, 0.0) / grip;
    if (!Double.isFinite(doubt) || doubt <= NOTABLE_SHIFT * size) {
      return;
    }
    double shift = Math.abs(net(own) - net(finerSums(balance, 1))) / grip;
    if (shift > NOTABLE_SHIFT * size) {
      stages.findings.warn(
          Warning.UNDER_RESOLVED,
          String.format(
              Locale.ROOT,
              "only %s holds the constant in %s, and the error of the geometry has moved it by about"
                  + " %.2g; raise k%s",
              around > 0 ? "the far softer side" : "a weak term such as a small reaction",
              name,
              shift,
              around > 0 ? "" : ", or set that term to 0 if the data balance"));
    }
  }

  private MeasurePlan balanceOf(String name) {
    return stages.form.balance(stages.form.fields(name), stages.form.fields(name));
  }

  /** Fails or warns where the error of the normal is what keeps a body from turning or sliding. */
  void judgeRigidMotions() {
    for (Field field : stages.form.fields()) {
      if (field.components() == 1
          || setting.problem().isTransient()
          || stages.form.penalisesEveryComponent()
          || stages.form.multipliers().contains(field.name())
          || Anchors.hasWallValue(cut, stages.form, setting.walls(), field)) {
        continue;
      }
      Map<String, Double> entries =
          new Measurements(setting, Rules.of(cut.mesh().dim(), stages.method.measureDegree()))
              .of(stages.form.rigidMotions(field));
      double trueShare = Math.abs(determinant(entries, true) / determinant(entries, false));
      String cause =
          "it is mostly the error of the discrete normal that holds a rigid motion of "
              + field.name()
              + ", such as the turning of a disc that slips; add a friction or a reaction, or raise"
              + " k if there is one";
      if (trueShare < FREE) {
        throw new Abort(Status.FAILED, "the problem is singular or nearly so: " + cause);
      }
      if (trueShare < GRIPPED) {
        stages.findings.warn(Warning.UNDER_RESOLVED, cause);
      }
    }
  }

  private double determinant(Map<String, Double> entries, boolean withTrueNormal) {
    double[][] matrix = new double[RigidMotions.count(cut.mesh().dim())][];
    for (int row = 0; row < matrix.length; row++) {
      matrix[row] = new double[matrix.length];
      for (int column = 0; column < matrix.length; column++) {
        matrix[row][column] =
            entries.getOrDefault(RigidMotions.entry(withTrueNormal, row, column), 0.0);
      }
    }
    return DenseAlgebra.determinant(matrix);
  }

  private static double net(Map<String, Double> sums) {
    return sums.getOrDefault(Balance.NET, 0.0);
  }

  private Map<String, Double> finerSums(MeasurePlan balance, int step) {
    int degree = Math.min(Math.max(stages.settings.degree(), 2) + 1 + step, Settings.MAX_DEGREE);
    Deformation finer = stages.geometry.mapQuietly(cut, setting.problem(), degree);
    return sums(
        balance,
        stages.numberUnknowns(new Coverage(cut, List.of()), finer, setting.problem()),
        2 * degree + 2 + 2 * step);
  }

  private Map<String, Double> sums(MeasurePlan balance, Setting on, int ruleDegree) {
    return new Measurements(on, Rules.of(cut.mesh().dim(), ruleDegree)).of(balance);
  }
}
