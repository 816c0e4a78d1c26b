package org.cutsweep.core.internal.linear;

/**
 * The solution of a linear system, and how well it was found.
 *
 * @param x all the unknowns, fixed ones included
 * @param multipliers the λ of each gauge, in their order
 * @param size the largest watched entry of x, pressures aside
 * @param residual ‖b − A x‖ / ‖b‖ of the scaled system
 * @param uncertainty an estimate of the error left in the watched unknowns, relative to their size
 * @param lastStep about the energy norm of the last correction
 * @param iterations the corrections or iterations that were made
 */
@SuppressWarnings("ArrayRecordComponent")
public record SystemSolution(
    double[] x,
    double[] multipliers,
    double size,
    double residual,
    double uncertainty,
    double lastStep,
    int iterations) {}
