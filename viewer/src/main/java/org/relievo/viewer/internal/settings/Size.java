package org.relievo.viewer.internal.settings;

/** A picture's size in logical pixels. */
public record Size(int width, int height) {}
