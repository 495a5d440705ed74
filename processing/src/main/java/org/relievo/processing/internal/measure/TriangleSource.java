package org.relievo.processing.internal.measure;

import org.relievo.processing.internal.geometry.TriangleSink;

/** A surface of triangles. */
public interface TriangleSource {
  void forEach(TriangleSink sink);
}
