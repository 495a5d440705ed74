package org.relievo.io.internal.format.export;

import java.util.List;
import java.util.function.Consumer;
import org.relievo.io.Mesh;
import org.relievo.io.internal.util.ByteArrayBuilder;

/**
 * One file being made from several sources. Threads read and encode parts side by side; the caller
 * chooses the points in between, and appends the encoded bytes to the file in order.
 */
public interface Exporter extends AutoCloseable {
  /** Reads and encodes one input, for one thread. */
  interface InputEncoder {
    /** The sink may change a block, but must copy what it wants to keep. */
    void read(int part, Consumer<ExportBatch> sink);

    /** Counts the points as written. It may change the block. */
    void encode(ExportBatch batch, ByteArrayBuilder out);
  }

  /** A lane whose blocks also have the columns that the job's selection reads. */
  InputEncoder newEncoder(int input);

  /** Whether points without a finite position may be encoded. */
  default boolean supportsNonFinite() {
    return false;
  }

  /** Whether the format has faces. If not, it is given no mesh. */
  default boolean supportsTriangles() {
    return false;
  }

  /** Appends a mesh's faces after all points, of which so many came before the mesh's own. */
  default void writeFaces(Mesh mesh, long firstVertex) {
    throw new IllegalStateException("the format has no faces");
  }

  /** Completes the file, and returns a warning for each thing that it could not hold. */
  List<String> finish();

  /** Puts any files that accompany the output in place. Call it just before committing that. */
  default void commitSidecars() {}

  @Override
  default void close() {}
}
