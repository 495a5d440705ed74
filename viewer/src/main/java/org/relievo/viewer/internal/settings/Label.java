package org.relievo.viewer.internal.settings;

/**
 * A text pinned to the scene.
 *
 * @param place in file coordinates
 */
public record Label(double[] place, String text) {}
