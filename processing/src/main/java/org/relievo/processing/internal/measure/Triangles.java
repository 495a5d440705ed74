package org.relievo.processing.internal.measure;

import org.joml.Vector3dc;

/** A surface of triangles. */
public interface Triangles {
  /** Takes one triangle. Its corners last only for the call. */
  interface Sink {
    void accept(Vector3dc a, Vector3dc b, Vector3dc c);
  }

  void forEach(Sink sink);
}
