package org.cutsweep.core.internal.form;

import java.util.ArrayList;
import java.util.List;
import org.cutsweep.core.internal.language.Expansion;
import org.cutsweep.core.internal.language.IntegrationRegion;
import org.cutsweep.core.internal.language.Linearisation;
import org.cutsweep.core.internal.language.Slot;

/**
 * All that some terms integrate over one region: a matrix Σ c · test(v) · trial(u) over pairs of
 * slots, and a load Σ g · test(v). Immutable.
 */
public final class Integral {
  /** ∫ scale · row · test(v) · trial(u), with a row of the {@link #matrixFactors}. */
  public record Product(Slot test, Slot trial, double scale, int row) {}

  /** ∫ scale · row · test(v), with a row of the {@link #loadFactors}. */
  public record Load(Slot test, double scale, int row) {}

  private final IntegrationRegion region;
  private final List<Linearisation.Pair> pairs;
  private final List<Linearisation.Load> loads;
  private final Factors matrixFactors;
  private final Factors loadFactors;
  private final boolean annihilatesConstants;

  Integral(
      Expansion expansion,
      IntegrationRegion region,
      List<Linearisation.Pair> pairs,
      List<Linearisation.Load> loads,
      boolean annihilatesConstants) {
    this.region = region;
    this.pairs = pairs;
    this.loads = loads;
    this.annihilatesConstants = annihilatesConstants;
    String description = "a term on " + region.words();
    matrixFactors =
        new Factors(
            expansion, description, pairs.stream().map(Linearisation.Pair::factor).toList());
    loadFactors =
        new Factors(
            expansion, description, loads.stream().map(Linearisation.Load::factor).toList());
  }

  /** Where it is integrated. */
  public IntegrationRegion region() {
    return region;
  }

  /** The factors of the matrix. */
  public Factors matrixFactors() {
    return matrixFactors;
  }

  /** The factors of the load. */
  public Factors loadFactors() {
    return loadFactors;
  }

  /** The parts of the matrix that do not vanish in a case, given the sampler of its factors. */
  public List<Product> products(Sampler sampler) {
    List<Product> products = new ArrayList<>();
    for (int i = 0; i < pairs.size(); i++) {
      if (sampler.scale(i) != 0) {
        products.add(
            new Product(
                pairs.get(i).test(), pairs.get(i).trial(), sampler.scale(i), sampler.row(i)));
      }
    }
    return products;
  }

  /** The same for the load. */
  public List<Load> loads(Sampler sampler) {
    List<Load> bound = new ArrayList<>();
    for (int i = 0; i < loads.size(); i++) {
      if (sampler.scale(i) != 0) {
        bound.add(new Load(loads.get(i).test(), sampler.scale(i), sampler.row(i)));
      }
    }
    return bound;
  }

  /** Whether the matrix vanishes when every field is one, so that its rows sum to zero. */
  public boolean annihilatesConstants() {
    return annihilatesConstants;
  }

  /** Whether no factor of the matrix varies, so that plain cells of one shape share it. */
  boolean hasConstantMatrix() {
    return matrixFactors.varying == null;
  }
}
