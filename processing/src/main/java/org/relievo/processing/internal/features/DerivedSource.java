package org.relievo.processing.internal.features;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.Attributes;
import org.relievo.io.Column;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.source.ForwardingSource;
import org.relievo.io.internal.source.MemorySource;
import org.relievo.processing.internal.geometry.PointBatches;
import org.relievo.processing.internal.mesh.VertexNormals;
import org.relievo.processing.internal.outofcore.SlotRange;
import org.relievo.processing.internal.outofcore.SpillColumn;
import org.relievo.processing.internal.scene.WorkingFrame;

/** A source with derived attributes added, whose values are read from spilled columns. */
final class DerivedSource extends ForwardingSource {
  private final int sourceIndex;
  private final SpilledSources spilled;
  private final Map<String, SpillColumn> values;
  private final List<Attribute> attributes = new ArrayList<>();
  private final @Nullable String warning;

  /** Wraps the source at an index of the {@link SpilledSources}. */
  DerivedSource(
      PointSource inner,
      int sourceIndex,
      SpilledSources spilled,
      List<String> names,
      Map<String, SpillColumn> values,
      @Nullable String warning) {
    super(inner);
    this.sourceIndex = sourceIndex;
    this.spilled = spilled;
    this.values = values;
    this.warning = warning;
    attributes.addAll(inner.attributes());
    attributes.removeIf(attribute -> names.contains(attribute.name()));
    names.forEach(name -> attributes.add(new Attribute(name, Attribute.Type.FLOAT32)));
  }

  @Override
  public Reader reader(Collection<String> attributeNames) {
    return new DerivedPartReader(attributeNames);
  }

  @Override
  public List<String> warnings() {
    return Stream.concat(wrapped.warnings().stream(), Stream.ofNullable(warning)).toList();
  }

  @Override
  public List<Attribute> attributes() {
    return Collections.unmodifiableList(attributes);
  }

  private final class DerivedPartReader implements Reader {
    private final Reader reader;
    private final PointBatch batch;
    private float[] buffer = {};
    private int pointsRead;

    // The next slot to read, as one of the part's ranges and an offset into it.
    private int rangeIndex;
    private int usedInRange;

    DerivedPartReader(Collection<String> names) {
      reader = wrapped.reader(names.stream().filter(name -> !values.containsKey(name)).toList());
      batch = new PointBatch(attributesNamed(names), 0);
    }

    @Override
    public void read(int part, Consumer<PointBatch> sink) {
      List<SlotRange> ranges = spilled.ranges(sourceIndex, part);
      BitSet skipped = spilled.skipped.indicesIn(sourceIndex, part);
      pointsRead = 0;
      rangeIndex = 0;
      usedInRange = 0;
      reader.read(
          part,
          original -> {
            fill(original, ranges, skipped.get(pointsRead, pointsRead + original.size()));
            pointsRead += original.size();
            sink.accept(batch);
          });
    }

    private void fill(PointBatch original, List<SlotRange> ranges, BitSet skipped) {
      int size = original.size();
      PointBatches.copyShared(original, batch);
      buffer = buffer.length < size ? new float[size] : buffer;

      List<SlotRange> slots = nextSlots(ranges, size - skipped.cardinality());
      for (Column column : batch.columns()) {
        String name = column.attribute().name();
        SpillColumn stored = values.get(name);
        if (stored != null) {
          int at = 0;
          for (SlotRange range : slots) {
            stored.read(range.first(), buffer, at, range.count());
            at += range.count();
          }
          float missing = FeatureRequest.NORMAL_NAMES.contains(name) ? 0 : Float.NaN;
          expand(column.doubles(), size, skipped, missing);
        }
      }
    }

    private List<SlotRange> nextSlots(List<SlotRange> ranges, int count) {
      List<SlotRange> taken = new ArrayList<>();
      for (int left = count; left > 0; ) {
        if (rangeIndex == ranges.size()) {
          throw new RelievoException(name() + ": changed while it was being read; try again");
        }
        SlotRange next = ranges.get(rangeIndex);
        int size = Math.min(left, next.count() - usedInRange);
        taken.add(new SlotRange(next.first() + usedInRange, size));
        left -= size;
        usedInRange += size;
        if (usedInRange == next.count()) {
          rangeIndex++;
          usedInRange = 0;
        }
      }
      return taken;
    }

    /** Copies the buffered values to the points that have them, and marks the skipped points. */
    private void expand(double[] into, int size, BitSet skipped, float missing) {
      for (int i = 0, next = 0; i < size; i++) {
        int gap = skipped.nextSetBit(i);
        for (int end = gap < 0 ? size : gap; i < end; i++) {
          into[i] = buffer[next++];
        }
        if (gap >= 0) {
          into[gap] = missing;
        }
      }
    }
  }

  /**
   * A copy of the mesh whose vertices have the derived attributes. A vertex that has faces takes
   * its normal from them, and so also its slope and verticality.
   */
  PointSource asMesh(Mesh mesh, FeatureRequest request, WorkingFrame frame) {
    PointBatch vertices = new PointBatch(attributes(), mesh.vertices().size());
    Reader reader = reader(attributes.stream().map(Attribute::name).toList());
    for (int part = 0; part < partCount(); part++) {
      reader.read(part, batch -> vertices.append(batch, 0, batch.size()));
    }
    PointBatch working = frame.positionsOf(vertices);
    float[] normals = VertexNormals.of(working, mesh.triangles());
    for (String name : request.attributeNames()) {
      double[] values = vertices.column(name).doubles();
      for (int i = 0; i < vertices.size(); i++) {
        float x = normals[3 * i];
        float y = normals[3 * i + 1];
        float z = normals[3 * i + 2];
        if (x != 0 || y != 0 || z != 0) {
          values[i] = (float) faceValue(name, x, y, z, frame, values[i]);
        }
      }
    }
    Mesh copy = new Mesh(vertices, mesh.triangles(), mesh.textureCoordinates(), mesh.patches());
    return new MemorySource(name(), format(), vertices, copy, crs(), warnings());
  }

  private static double faceValue(
      String name, double x, double y, double z, WorkingFrame frame, double fromNeighbors) {
    Vector3d inFile = frame.rotateToFile(new Vector3d(x, y, z));
    return switch (name) {
      case Attributes.NORMAL_X -> inFile.x;
      case Attributes.NORMAL_Y -> inFile.y;
      case Attributes.NORMAL_Z -> inFile.z;
      case "slope" -> PointFeature.slope(x, y, z);
      case "verticality" -> PointFeature.verticality(z);
      default -> fromNeighbors;
    };
  }
}
