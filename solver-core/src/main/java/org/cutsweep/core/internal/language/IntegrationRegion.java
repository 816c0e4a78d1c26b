package org.cutsweep.core.internal.language;

import org.jspecify.annotations.Nullable;

/**
 * Where a term or a measure is integrated.
 *
 * @param side 0 or 1, or {@link #NO_SIDE} for a region that belongs to both
 * @param wall the name of a wall, or empty
 */
public record IntegrationRegion(Place place, int side, String wall) {
  /** The side of a region that has both. */
  public static final int NO_SIDE = -1;

  /** Γ_h. */
  public static final IntegrationRegion INTERFACE =
      new IntegrationRegion(Place.INTERFACE, NO_SIDE, "");

  /** A mapped side. */
  public static IntegrationRegion ofSide(int side) {
    return new IntegrationRegion(Place.SIDE, side, "");
  }

  /** What messages call it. */
  public String words() {
    return place == Place.SIDE ? "side " + (side + 1) : place.words();
  }

  // Written out, since generated methods take tens of milliseconds to link at start-up.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof IntegrationRegion that
        && place == that.place
        && side == that.side
        && wall.equals(that.wall);
  }

  @Override
  public int hashCode() {
    return 31 * (3 * place.hashCode() + side) + wall.hashCode();
  }
}
