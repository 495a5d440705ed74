package org.relievo.processing.internal.scene;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.BoundsBuilder;

/**
 * The bounding box, in the working frame, and the point count of each part of a {@link
 * PointStream}. With them, a tile reads only the parts that reach it.
 */
public final class PartBounds {
  /** Null until the part has been read. */
  private final @Nullable BoundingBox[] boxes;

  private final long[] counts;

  public PartBounds(int parts) {
    boxes = new BoundingBox[parts];
    counts = new long[parts];
  }

  /** The parts of several streams, one after another. */
  public static PartBounds concat(List<PartBounds> pieces) {
    PartBounds all = new PartBounds(pieces.stream().mapToInt(piece -> piece.counts.length).sum());
    int next = 0;
    for (PartBounds piece : pieces) {
      System.arraycopy(piece.boxes, 0, all.boxes, next, piece.counts.length);
      System.arraycopy(piece.counts, 0, all.counts, next, piece.counts.length);
      next += piece.counts.length;
    }
    return all;
  }

  boolean isKnown(int part) {
    return boxes[part] != null;
  }

  void set(int part, BoundingBox box, long points) {
    boxes[part] = box;
    counts[part] = points;
  }

  /** Whether a part has points whose bounds pass a test, or has not been read yet. */
  boolean mayPass(int part, Predicate<BoundingBox> test) {
    BoundingBox box = boxes[part];
    return box == null || (counts[part] > 0 && test.test(box));
  }

  /** The box around all the parts that have been read. */
  public BoundingBox bounds() {
    BoundsBuilder bounds = new BoundsBuilder();
    Stream.of(boxes).filter(Objects::nonNull).forEach(bounds::add);
    return bounds.build();
  }

  /** Estimates the points in an area seen from above, taking each part's to be spread evenly. */
  public double pointsIn(BoundingBox area) {
    double points = 0;
    for (int part = 0; part < counts.length; part++) {
      BoundingBox box = boxes[part];
      if (box != null && box.intersectsInPlan(area)) {
        points += box.fractionInPlan(area) * (double) counts[part];
      }
    }
    return points;
  }

  /** Writes the bounds, once every part has been read. */
  public void write(DataOutput out) throws IOException {
    out.writeInt(counts.length);
    for (int part = 0; part < counts.length; part++) {
      for (double value : Objects.requireNonNull(boxes[part]).toArray()) {
        out.writeDouble(value);
      }
      out.writeLong(counts[part]);
    }
  }

  public static PartBounds read(DataInput in) throws IOException {
    PartBounds read = new PartBounds(in.readInt());
    double[] box = new double[6];
    for (int part = 0; part < read.counts.length; part++) {
      for (int i = 0; i < box.length; i++) {
        box[i] = in.readDouble();
      }
      read.set(part, BoundingBox.of(box), in.readLong());
    }
    return read;
  }
}
