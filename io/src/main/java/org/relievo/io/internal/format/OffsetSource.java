package org.relievo.io.internal.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.Unit;
import org.relievo.io.internal.source.ForwardingSource;
import org.relievo.io.internal.source.MemorySource;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.TextFileWriter;

/** A model in local coordinates, moved to its place on the map by its {@link OffsetFile}. */
final class OffsetSource extends ForwardingSource {
  private final List<Double> offset;
  private final @Nullable Crs crs;
  private final List<String> notes;

  private OffsetSource(
      PointSource model, List<Double> offset, @Nullable Crs crs, List<String> notes) {
    super(model);
    this.offset = offset;
    this.crs = crs;
    this.notes = notes;
    if (model instanceof MemorySource loaded) {
      move(loaded.points());
    }
  }

  /** A newly opened model, moved if it has an offset file and is not at its place already. */
  static PointSource applyTo(PointSource model, Path path) {
    OffsetFile file = OffsetFile.of(path);
    if (file == null) {
      return model;
    }
    List<String> notes = new ArrayList<>();
    Crs crs = model.crs() != null ? model.crs() : file.crs(notes);
    List<Double> offset = file.offset();
    String name = String.valueOf(file.path().getFileName());
    if (offset.isEmpty() || (crs != null && Unit.DEGREE.equals(crs.horizontalUnit()))) {
      String fault = offset.isEmpty() ? " does not hold two or three numbers" : " is in degrees";
      String note = "is not moved by its offset, as " + name + fault;
      return new OffsetSource(model, List.of(), model.crs(), List.of(note));
    }
    if (offset.stream().allMatch(value -> value == 0)) {
      return new OffsetSource(model, List.of(), crs, notes);
    }
    if (!isLocal(model, offset)) {
      return model;
    }
    notes.add("is moved by " + describe(offset) + ", the offset in " + name);
    return new OffsetSource(model, offset, crs, notes);
  }

  /** Whether a model is nearer to the origin than to the offset. A converted copy is not. */
  private static boolean isLocal(PointSource model, List<Double> offset) {
    BoundingBox box = InputPlacement.sampledBounds(model, 1);
    double x = box.minX() + box.size(0) / 2;
    double y = box.minY() + box.size(1) / 2;
    return Math.hypot(x, y) <= Math.hypot(x - offset.get(0), y - offset.get(1));
  }

  private static String describe(List<Double> offset) {
    return offset.stream().map(TextFileWriter::plainDecimal).collect(Collectors.joining(" "));
  }

  private PointBatch move(PointBatch batch) {
    double[][] axes = {batch.x(), batch.y(), batch.z()};
    for (int axis = 0; axis < offset.size(); axis++) {
      double shift = offset.get(axis);
      for (int i = 0; i < batch.size(); i++) {
        axes[axis][i] += shift;
      }
    }
    return batch;
  }

  @Override
  public Reader reader(Collection<String> attributeNames) {
    Reader reader = wrapped.reader(attributeNames);
    return wrapped instanceof MemorySource
        ? reader
        : (part, sink) -> reader.read(part, batch -> sink.accept(move(batch)));
  }

  /** Includes the offset, so that what is cached about the model depends on it. */
  @Override
  public String format() {
    return wrapped.format() + (offset.isEmpty() ? "" : ", moved by " + describe(offset));
  }

  @Override
  public @Nullable Crs crs() {
    return crs;
  }

  @Override
  public @Nullable Mesh mesh() {
    return wrapped.mesh();
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(wrapped.warnings());
    warnings.addAll(notes);
    return warnings;
  }

  @Override
  public void close() {
    wrapped.close();
  }
}
