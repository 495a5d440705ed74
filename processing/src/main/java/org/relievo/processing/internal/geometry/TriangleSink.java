package org.relievo.processing.internal.geometry;

import org.joml.Vector3dc;

/** Receives triangles. The corner vectors are valid only during the call. */
public interface TriangleSink {
  void accept(Vector3dc a, Vector3dc b, Vector3dc c);
}
