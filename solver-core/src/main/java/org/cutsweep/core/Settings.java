package org.cutsweep.core;

import static org.cutsweep.core.InvalidInputException.require;

import java.util.function.BooleanSupplier;

/** The choices of the discretisation, and the limits of one solve. Immutable. */
public final class Settings {
  /** The highest polynomial degree. */
  public static final int MAX_DEGREE = 8;

  /** The most that the degree of the assembly rules can be raised by. */
  public static final int MAX_QUADRATURE_BONUS = 20;

  /** The weights κ of the flux average, and the coefficient ᾱ of the penalty. */
  public enum Weights {
    /** κ₁ = 1 where side 1 holds more than half the cell, else 0; ᾱ is the arithmetic mean. */
    HEAVISIDE,
    /** κ₁ is side 1's share of the cell; ᾱ is the arithmetic mean. */
    HANSBO,
    /** κ₁ = α₂/(α₁ + α₂); ᾱ is the harmonic mean. Needs a ghost penalty. */
    HARMONIC
  }

  /** The direction in which the mapping moves a point. */
  public enum SearchDirection {
    /** ∇φ_h, cell by cell. */
    GRADIENT,
    /** ∇φ_h averaged over the cut cells that share a node. */
    PROJECTED
  }

  /** How the interface is represented. */
  public enum Mapping {
    /** The mesh is deformed so that the interface has order k + 1. */
    ISOPARAMETRIC,
    /** The interface stays piecewise planar, of order 2. */
    NONE
  }

  final int degree;
  final Weights weights;
  final double penalty;
  final double ghostPenalty;
  final SearchDirection searchDirection;
  final Mapping mapping;
  final int quadratureBonus;
  final boolean condition;
  final long memoryLimit;
  final BooleanSupplier stop;

  private Settings(Builder builder) {
    degree = builder.degree;
    weights = builder.weights;
    penalty = builder.penalty;
    ghostPenalty = builder.ghostPenalty;
    searchDirection = builder.searchDirection;
    mapping = builder.mapping;
    quadratureBonus = builder.quadratureBonus;
    condition = builder.condition;
    memoryLimit = builder.memoryLimit;
    stop = builder.stop;
  }

  /** Starts from the method of the paper at degree 2. */
  public static Builder builder() {
    return new Builder();
  }

  /** Collects settings. A setter throws {@link InvalidInputException} for a value out of range. */
  public static final class Builder {
    private int degree = 2;
    private Weights weights = Weights.HEAVISIDE;
    private double penalty = 20;
    private double ghostPenalty;
    private SearchDirection searchDirection = SearchDirection.GRADIENT;
    private Mapping mapping = Mapping.ISOPARAMETRIC;
    private int quadratureBonus;
    private boolean condition;
    private long memoryLimit = (long) (0.9 * Runtime.getRuntime().maxMemory());
    private BooleanSupplier stop = () -> false;

    private Builder() {}

    /** The degree k of the solution, the level set and the mapping. Default 2. */
    public Builder degree(int k) {
      require(k >= 1 && k <= MAX_DEGREE, "k", "from 1 to " + MAX_DEGREE, k);
      degree = k;
      return this;
    }

    /** Default {@link Weights#HEAVISIDE}. */
    public Builder weights(Weights value) {
      weights = value;
      return this;
    }

    /** Nitsche's λ is this times k². Default 20. */
    public Builder penalty(double value) {
      require(Double.isFinite(value) && value >= 0, "penalty", "finite and at least 0", value);
      penalty = value;
      return this;
    }

    /** The factor γ of the ghost penalty. Default 0, which turns it off. */
    public Builder ghostPenalty(double value) {
      require(
          Double.isFinite(value) && value >= 0, "ghost_penalty", "finite and at least 0", value);
      ghostPenalty = value;
      return this;
    }

    /** Default {@link SearchDirection#GRADIENT}. */
    public Builder searchDirection(SearchDirection value) {
      searchDirection = value;
      return this;
    }

    /** Default {@link Mapping#ISOPARAMETRIC}. */
    public Builder mapping(Mapping value) {
      mapping = value;
      return this;
    }

    /** Raises the degree of every assembly rule above 2k. Default 0. */
    public Builder quadratureBonus(int value) {
      require(
          value >= 0 && value <= MAX_QUADRATURE_BONUS,
          "quadrature_bonus",
          "from 0 to " + MAX_QUADRATURE_BONUS,
          value);
      quadratureBonus = value;
      return this;
    }

    /** Whether to estimate the condition number. Default false. */
    public Builder condition(boolean value) {
      condition = value;
      return this;
    }

    /** A case that needs more bytes is {@link Status#TOO_LARGE}. Default 90% of the heap. */
    public Builder memoryLimit(long bytes) {
      memoryLimit = bytes;
      return this;
    }

    /** Polled many times a second; once it is true the solve ends as {@link Status#STOPPED}. */
    public Builder stopWhen(BooleanSupplier value) {
      stop = value;
      return this;
    }

    /** The settings collected so far. */
    public Settings build() {
      return new Settings(this);
    }
  }
}
