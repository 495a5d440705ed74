package org.relievo.io.internal.format.ply;

import java.util.List;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.OutputFile;

/**
 * Streams points into an {@link OutputFile}, from one thread. The caller owns the file, and commits
 * it after {@link #finish()} if the warnings are acceptable.
 */
public interface PointWriter {
  /** Appends the points. An attribute that the batch lacks is written as zero. */
  void write(PointBatch batch);

  /**
   * Appends triangles, after the last of the points. A format without faces warns instead.
   *
   * @param triangles three vertex indices for each triangle
   * @param firstVertex added to each index: the number of points written before that mesh's own
   */
  void writeTriangles(int[] triangles, long firstVertex);

  /** Completes the file, and returns a warning for each thing that it could not hold. */
  List<String> finish();
}
