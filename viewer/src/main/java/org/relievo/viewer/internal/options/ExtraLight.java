package org.relievo.viewer.internal.options;

/**
 * A further light.
 *
 * @param place x, y and z in file coordinates, or for a directional light azimuth and elevation
 * @param color sRGB as 0xRRGGBB
 */
public record ExtraLight(double[] place, int color, double intensity) {}
