package org.relievo.datasets.internal.airborne;

/**
 * A field, wood or run of gardens. Its west and east sides run parallel to the lane.
 *
 * @param west metres east of the lane
 * @param east metres east of the lane
 */
record Parcel(
    TabulatedCurve south, TabulatedCurve north, double west, double east, LandCover cover) {
  /** Whether it is ploughed parallel to the lane: a plough runs the long way. */
  boolean isTilledNorthward() {
    return east - west < 105;
  }
}
