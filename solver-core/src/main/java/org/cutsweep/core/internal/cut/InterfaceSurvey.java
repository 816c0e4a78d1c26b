package org.cutsweep.core.internal.cut;

import org.cutsweep.core.internal.element.Simplex;
import org.cutsweep.core.internal.mesh.MeshPlan;
import org.cutsweep.core.internal.problem.Evaluator;

/** Predicts the number of cut cells from the sign changes of φ along a few lines. */
public final class InterfaceSurvey {
  private InterfaceSurvey() {}

  /**
   * By Crofton's formula, crossings of lines along the axes measure ∫_Γ |n|₁ ds, which is h^(dim−1)
   * times the number of cubes that the interface meets.
   */
  public static double cutCells(MeshPlan mesh, Evaluator levelSet) {
    int dim = mesh.dim();
    int perAxis = dim == 2 ? 16 : 10;
    int count = dim == 2 ? perAxis * perAxis : perAxis * perAxis * perAxis;
    double[][] points = new double[dim][count];
    double boxVolume = 1;
    for (int axis = 0, stride = 1; axis < dim; axis++, stride *= perAxis) {
      double spacing = mesh.extent().length(axis) / perAxis;
      for (int i = 0; i < count; i++) {
        points[axis][i] = mesh.extent().lower()[axis] + spacing * (i / stride % perAxis + 0.5);
      }
      boxVolume *= mesh.extent().length(axis);
    }
    double[][] values = new double[1][count];
    levelSet.evaluateUnchecked(points, count, values);
    double area = 0;
    for (int axis = 0, stride = 1; axis < dim; axis++, stride *= perAxis) {
      for (int i = 0; i + stride < count; i++) {
        if ((values[0][i] < 0) != (values[0][i + stride] < 0)
            && i / stride % perAxis < perAxis - 1) {
          area += boxVolume / count * perAxis / mesh.extent().length(axis);
        }
      }
    }
    double cubeSide = mesh.h() * StrictMath.pow(Simplex.factorial(dim), 1.0 / dim);
    double cutPerCube = dim == 2 ? 1.9 : 5.8;
    double cells = cutPerCube * area / StrictMath.pow(cubeSide, dim - 1);
    return area == 0 ? 0 : Math.min(cells, mesh.cells());
  }
}
