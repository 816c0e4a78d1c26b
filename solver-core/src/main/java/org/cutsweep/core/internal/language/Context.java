package org.cutsweep.core.internal.language;

import java.util.ArrayList;
import java.util.List;

/**
 * What the names of an expression mean where it stands. The arguments of a let are expanded where
 * they are used, so the side at hand, {@code exact} and {@code foot} reach into them.
 */
final class Context {
  /** What a field stands for. */
  enum Reading {
    /** The discrete solution. */
    DISCRETE,
    /** The known solution, or the reference solution. */
    EXACT,
    /** The known solution, from which a datum is derived. */
    SOLUTION,
    /** Zero, where only the shape of a datum is needed. */
    BLANK
  }

  /** What a test function stands for. */
  enum Tests {
    NOTHING,
    ITSELF,
    ITS_FIELD
  }

  /** An argument of a let, or the index of a sum, with the names that its expression sees. */
  record Local(String name, Syntax value, Locals names) {}

  /**
   * The local names of an expression.
   *
   * @param within the definitions that it is part of, outermost first, to find a circle
   */
  record Locals(List<Local> values, List<String> within) {
    static final Locals NONE = new Locals(List.of(), List.of());

    Locals with(Local local) {
      List<Local> more = new ArrayList<>(values);
      more.add(0, local);
      return new Locals(more, within);
    }
  }

  final Place place;

  /** The side that the region belongs to, if it has just one. */
  final int regionSide;

  /** The side at hand, if there is one. */
  int side;

  Reading reading = Reading.DISCRETE;
  Tests tests = Tests.NOTHING;
  Locals names = Locals.NONE;
  boolean shapeFrame;

  /** Whether n is that of Γ, and not that of Γ_h. */
  boolean trueNormal;

  /** Whether this is a datum at the foot point, where each side takes its own side of a kink. */
  boolean nudges;

  boolean inMeasure;

  /** Whether the measure is an error, which leaves out the mean of a field with a gauge. */
  boolean inError;

  Context(Place place, int regionSide, Posing posing) {
    this.place = place;
    this.regionSide = regionSide;
    Definition form = posing.form();
    side = regionSide >= 0 || form.isTwoSided() ? regionSide : form.hasSide(0) ? 0 : 1;
    shapeFrame = !posing.meshFrame();
    trueNormal = place == Place.POINT;
  }

  private Context(Context other) {
    place = other.place;
    regionSide = other.regionSide;
    side = other.side;
    reading = other.reading;
    tests = other.tests;
    names = other.names;
    shapeFrame = other.shapeFrame;
    trueNormal = other.trueNormal;
    nudges = other.nudges;
    inMeasure = other.inMeasure;
    inError = other.inError;
  }

  /** A copy, which may be changed before it is used. */
  Context copy() {
    return new Context(this);
  }

  Context onSide(int other) {
    Context copy = copy();
    copy.side = other;
    return copy;
  }

  Context seeing(Locals other) {
    Context copy = copy();
    copy.names = other;
    return copy;
  }

  /** The scope of an integrand within this measure. */
  Context inside(Place region, int ofSide, Posing posing) {
    Context inner = new Context(region, ofSide, posing);
    inner.side = ofSide < 0 && side >= 0 ? side : inner.side;
    inner.reading = reading;
    inner.names = names;
    inner.inMeasure = true;
    inner.inError = inError;
    return inner;
  }

  /** The names of a definition's body, unless that is among those which are being expanded. */
  Locals entering(String definition, Syntax use) {
    List<String> within = new ArrayList<>(names.within());
    int first = within.indexOf(definition);
    within.add(definition);
    if (first >= 0) {
      throw new Unusable(
          Unusable.Cause.LIMIT,
          use.error(
              "the definitions form a circle: "
                  + String.join(" uses ", within.subList(first, within.size()))));
    }
    return new Locals(List.of(), within);
  }

  /** The side at hand, for a name that has one value on each. */
  int sideAtHand(Syntax name) {
    if (side < 0) {
      throw name.error(
          name.name() + " has a value on each side, so it is ambiguous " + where(),
          " Write " + name.name() + "1 or " + name.name() + "2, or use jump, mean or side.");
    }
    return side;
  }

  /** Refuses a name that has no meaning here. */
  void require(boolean isKnown, Syntax name, String home) {
    if (!isKnown) {
      throw name.error(name.name() + " has no meaning " + where(), " It belongs " + home + ".");
    }
  }

  /** Refuses a function of the point outside an integral. */
  void requirePoint(Syntax name) {
    require(place != Place.NUMBER, name, "inside integral, norm, maximum or at");
  }

  String where() {
    return switch (place) {
      case NUMBER -> "outside an integral";
      case NODES -> "in a known function";
      case POINT -> "at a point";
      default -> "on " + new IntegrationRegion(place, regionSide, "").words();
    };
  }
}
