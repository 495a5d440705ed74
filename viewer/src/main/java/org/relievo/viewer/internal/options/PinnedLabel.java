package org.relievo.viewer.internal.options;

import org.joml.Vector3dc;

/** A text pinned to a position in file coordinates. */
public record PinnedLabel(Vector3dc position, String text) {}
