package org.relievo.processing.internal.measure;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.relievo.io.PointBatch;

/** A set of points that can be read in full any number of times. */
public interface RereadablePoints {
  /** Gives each thread a sink of its own, which must not change the batches, and returns them. */
  <S extends Consumer<PointBatch>> List<S> read(Supplier<S> newSink);
}
