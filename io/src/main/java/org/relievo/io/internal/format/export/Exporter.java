package org.relievo.io.internal.format.export;

import java.util.List;
import java.util.function.Consumer;
import org.relievo.io.Mesh;
import org.relievo.io.internal.util.ByteArrayBuilder;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.Workers;

/**
 * Writes one file from several sources. Threads read and encode parts in parallel; the caller
 * filters the points between those two steps, and appends the encoded bytes to the file in order.
 */
public interface Exporter extends AutoCloseable {
  /** Reads and encodes one input. Each thread needs its own. */
  interface InputEncoder {
    /** Reads a part. The sink may modify a batch, but must copy whatever it keeps. */
    void read(int part, Consumer<ExportBatch> sink);

    /** Encodes the points and counts them as written. It may modify the batch. */
    void encode(ExportBatch batch, ByteArrayBuilder out);
  }

  /** Creates an input's encoder. Its batches include the columns that the job's filter reads. */
  InputEncoder newEncoder(int input);

  /**
   * Moves encoded points to the end of the file. Threads take turns, in the order of the points.
   */
  default void append(ByteArrayBuilder encoded, OutputFile file) {
    encoded.drainTo(file);
  }

  /**
   * Compresses what has been appended, if the format does. Several threads may call it at once, and
   * what none has done is left to {@link #finish}.
   */
  default void compress(Workers workers) {}

  /** Whether points without a finite position may be encoded. */
  default boolean supportsNonFinite() {
    return false;
  }

  /** Whether the format has faces. If not, {@link #writeFaces} must not be called. */
  default boolean supportsTriangles() {
    return false;
  }

  /** Appends a mesh's faces after all points. Its vertices start at point {@code firstVertex}. */
  default void writeFaces(Mesh mesh, long firstVertex) {
    throw new IllegalStateException("the format has no faces");
  }

  /** Completes the file, and returns a warning for each thing that the format could not store. */
  List<String> finish();

  /** Commits the sidecar files, if any. Call it just before committing the main file. */
  default void commitSidecars() {}

  @Override
  default void close() {}
}
