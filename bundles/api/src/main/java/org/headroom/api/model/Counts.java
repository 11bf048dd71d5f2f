package org.headroom.api.model;

/** Counts of units as release 0.1.0 gave them, before they could be fractional. */
public final class Counts {

  private Counts() {}

  /**
   * The count as an integer.
   *
   * @throws IllegalStateException if it is fractional, since a rounded count would be a wrong
   *     answer
   */
  public static int integer(double units) {
    if (units != Math.rint(units)) {
      throw new IllegalStateException(
          "A bundle asked for an integer number of units, but this case has divisible plant, with "
              + units
              + ". Rebuild it against this release of Headroom.");
    }
    return (int) units;
  }
}
