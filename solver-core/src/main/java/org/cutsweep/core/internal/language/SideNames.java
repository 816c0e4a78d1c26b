package org.cutsweep.core.internal.language;

/**
 * Names with the number of a side at their end. Users count the sides from 1, and the code from 0.
 */
public final class SideNames {
  private SideNames() {}

  /** Such as f2, for the stem f and side 1. */
  public static String of(String stem, int side) {
    return stem.concat(side == 0 ? "1" : "2");
  }

  /** The side that a name ends with, or −1. */
  public static int side(String name) {
    return name.length() < 2 ? -1 : "12".indexOf(name.charAt(name.length() - 1));
  }

  /** The name without that number. */
  public static String stem(String name) {
    return side(name) < 0 ? name : name.substring(0, name.length() - 1);
  }
}
