package org.cutsweep.core.internal.assembly;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cutsweep.core.internal.form.Integral;
import org.cutsweep.core.internal.form.Integral.Load;
import org.cutsweep.core.internal.form.Integral.Product;
import org.cutsweep.core.internal.form.Sampler;
import org.cutsweep.core.internal.form.Setting;
import org.cutsweep.core.internal.language.IntegrationRegion;

/** The terms of a region with the numbers of one solve. */
record BoundIntegral(
    IntegrationRegion region,
    List<Product> products,
    Sampler matrixFactors,
    List<Load> loads,
    Sampler loadFactors,
    boolean annihilatesConstants) {
  static BoundIntegral of(Integral integral, Setting setting, boolean withMatrix) {
    Sampler ofLoad = setting.sampler(integral.loadFactors());
    Sampler ofMatrix = withMatrix ? setting.sampler(integral.matrixFactors()) : ofLoad;
    return new BoundIntegral(
        integral.region(),
        withMatrix ? integral.products(ofMatrix) : List.of(),
        ofMatrix,
        integral.loads(ofLoad),
        ofLoad,
        integral.annihilatesConstants());
  }

  /** Sorts products into the blocks of a matrix, less those that the mirror image gives. */
  static Collection<List<Product>> blocks(List<Product> products, Assembler.Goal goal) {
    Map<Integer, List<Product>> blocks = new TreeMap<>();
    for (Product product : products) {
      if (goal != Assembler.Goal.SYMMETRIC
          || product.test().unknowns() >= product.trial().unknowns()) {
        blocks
            .computeIfAbsent(
                product.test().unknowns() << 16 | product.trial().unknowns(),
                key -> new ArrayList<>())
            .add(product);
      }
    }
    return blocks.values();
  }

  /** Whether only the lower triangle of a product's block is needed. */
  static boolean isMirrored(Product product, Assembler.Goal goal) {
    return goal == Assembler.Goal.SYMMETRIC
        && product.test().unknowns() == product.trial().unknowns();
  }

  boolean isEmpty() {
    return products.isEmpty() && loads.isEmpty();
  }
}
