package org.relievo.processing.internal.geometry;

import org.joml.Vector3dc;

/** Takes triangles. Their corners last only for the call. */
public interface TriangleSink {
  void accept(Vector3dc a, Vector3dc b, Vector3dc c);
}
