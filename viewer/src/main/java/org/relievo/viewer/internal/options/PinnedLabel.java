package org.relievo.viewer.internal.options;

/**
 * A text pinned to the scene.
 *
 * @param place in file coordinates
 */
public record PinnedLabel(double[] place, String text) {}
