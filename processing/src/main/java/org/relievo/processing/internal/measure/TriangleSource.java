package org.relievo.processing.internal.measure;

import org.relievo.processing.internal.geometry.TriangleSink;

/** A surface that can list its triangles. */
public interface TriangleSource {
  void forEach(TriangleSink sink);
}
