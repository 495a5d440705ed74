package org.relievo.datasets.internal.airborne;

/**
 * How a solid looks and is classed.
 *
 * @param top the pigment of faces that look upward
 * @param side the pigment of upright faces
 * @param windowSpacing metres between windows, or 0 for blank walls
 * @param storyHeight metres between rows of windows
 */
record BuildingMaterial(
    int top, int side, double windowSpacing, double storyHeight, int asprsClass) {
  static BuildingMaterial windowless(int top, int side, int asprsClass) {
    return new BuildingMaterial(top, side, 0, 0, asprsClass);
  }
}
