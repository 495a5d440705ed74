package org.relievo.viewer.internal.options;

import org.joml.Vector3dc;

/**
 * A light besides the sun and the headlight.
 *
 * @param position in file coordinates; for a directional light, x is its azimuth and y its
 *     elevation
 * @param color sRGB as 0xRRGGBB
 */
public record ExtraLight(Vector3dc position, int color, double intensity) {}
