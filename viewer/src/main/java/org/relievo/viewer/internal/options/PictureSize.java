package org.relievo.viewer.internal.options;

/** A picture's size in logical pixels. */
public record PictureSize(int width, int height) {}
