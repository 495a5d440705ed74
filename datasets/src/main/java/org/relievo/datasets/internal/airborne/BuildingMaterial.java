package org.relievo.datasets.internal.airborne;

/**
 * The colours, windows and ASPRS class of a solid.
 *
 * @param top the colour of faces that look upward
 * @param side the colour of upright faces
 * @param windowSpacing metres between windows, or 0 for blank walls
 * @param storyHeight metres between rows of windows
 */
record BuildingMaterial(
    int top, int side, double windowSpacing, double storyHeight, int asprsClass) {}
