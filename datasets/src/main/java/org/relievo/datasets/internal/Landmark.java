package org.relievo.datasets.internal;

/** A named position in a dataset's own coordinates, to which a label can be pinned. */
public record Landmark(String name, double x, double y, double z) {}
