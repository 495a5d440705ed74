package org.relievo.io.internal.format.ply;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.util.ByteArrayBuilder;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.StringUtils;

/** Writes binary little-endian PLY in one pass. The header gets its counts at the end. */
public final class PlyWriter {
  /** The type that positions are stored as. */
  public enum PlyPrecision {
    DOUBLE,
    /** Half the size, but only seven digits: too few for map coordinates. */
    FLOAT
  }

  private static final int BUFFER_BYTES = 256 << 10;
  private static final int TRIANGLE_BYTES = 1 + 3 * Integer.BYTES;

  /** The rounding error that earns a warning: a millimetre, if the unit is the metre. */
  private static final double ROUNDING_WARNING_THRESHOLD = 0.001;

  private final OutputFile file;
  private final List<Attribute> attributes;
  private final PlyType positionType;
  private final List<PlyProperty> properties = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final ByteBuffer buffer = ByteBuffer.allocateDirect(BUFFER_BYTES);
  private final int stride;
  private final int headerBytes;
  private final List<String> comments;
  private final ByteArrayBuilder pending = new ByteArrayBuilder();
  private final AtomicLong pointCount = new AtomicLong();
  private long triangleCount;
  private double worstRounding;

  /** A writer that keeps positions exactly. */
  public PlyWriter(OutputFile file, List<Attribute> attributes) {
    this(file, attributes, PlyPrecision.DOUBLE);
  }

  public PlyWriter(OutputFile file, List<Attribute> attributes, PlyPrecision precision) {
    this(file, attributes, precision, List.of());
  }

  PlyWriter(
      OutputFile file, List<Attribute> attributes, PlyPrecision precision, List<String> comments) {
    this.comments = comments;
    this.file = file;
    this.attributes = List.copyOf(attributes);
    positionType = precision == PlyPrecision.FLOAT ? PlyType.FLOAT : PlyType.DOUBLE;
    Set<String> taken = new HashSet<>();
    for (String axis : List.of("x", "y", "z")) {
      properties.add(new PlyProperty(StringUtils.uniqueName(axis, taken), positionType, null));
    }
    for (Attribute attribute : attributes) {
      String word = String.join("_", StringUtils.splitWords(attribute.name()));
      String name = StringUtils.uniqueName(word.isEmpty() ? "unnamed" : word, taken);
      if (!name.equals(attribute.name())) {
        String change = StringUtils.quote(attribute.name()) + " as " + StringUtils.quote(name);
        warnings.add(
            "wrote the attribute " + change + ", since PLY names are distinct single words");
      }
      properties.add(new PlyProperty(name, PlyType.holding(attribute.type()), null));
    }
    stride = PlyProperty.scalarBytes(properties);
    headerBytes = header(Long.MAX_VALUE, Long.MAX_VALUE, 0).length;
    file.append(ByteBuffer.allocate(headerBytes));
  }

  /** Builds the header. Padding goes in a comment, since some readers refuse it around a count. */
  private byte[] header(long points, long triangles, int padding) {
    StringBuilder text = new StringBuilder("ply\nformat binary_little_endian 1.0\n");
    text.append("comment Written by Relievo").append(" ".repeat(padding)).append('\n');
    comments.forEach(comment -> text.append("comment ").append(comment).append('\n'));
    text.append("element vertex ").append(points).append('\n');
    for (PlyProperty property : properties) {
      text.append("property ").append(property.type().name().toLowerCase(Locale.ROOT));
      text.append(' ').append(property.name()).append('\n');
    }
    if (triangles > 0) {
      text.append("element face ").append(triangles).append('\n');
      text.append("property list uchar int vertex_indices\n");
    }
    return text.append("end_header\n").toString().getBytes(StandardCharsets.UTF_8);
  }

  /** Appends the points. An attribute that the batch lacks is written as zero. */
  public void write(PointBatch batch) {
    int block = Math.max(1, BUFFER_BYTES / stride);
    for (int from = 0; from < batch.size(); from += block) {
      encode(batch, from, from + Math.min(block, batch.size() - from), pending);
      pending.drainTo(file);
    }
  }

  /** Encodes points that the caller appends itself, and counts them. Any thread may call it. */
  void encode(PointBatch batch, int from, int to, ByteArrayBuilder out) {
    if (triangleCount > 0) {
      throw new IllegalStateException("points must come before triangles");
    }
    int offset = out.extend((to - from) * stride);
    ByteBuffer records = ByteBuffer.wrap(out.array()).order(ByteOrder.LITTLE_ENDIAN);
    for (double[] axis : List.of(batch.x(), batch.y(), batch.z())) {
      putPositions(records, axis, from, to, offset);
      offset += positionType.bytes;
    }
    for (int i = 0; i < attributes.size(); i++) {
      PlyType type = properties.get(3 + i).type();
      Column column = batch.find(attributes.get(i).name());
      // Colours and normals, the commonest columns, have loops with no tests in them.
      if (column != null && column.isInts() && type.bytes == 1) {
        putBytes(out.array(), column.ints(), from, to, offset);
      } else if (column != null && !column.isInts() && type == PlyType.FLOAT) {
        putFloats(records, column.doubles(), from, to, offset);
      } else {
        putColumn(records, column, type, from, to, offset);
      }
      offset += type.bytes;
    }
    pointCount.addAndGet(to - from);
  }

  private void putPositions(ByteBuffer records, double[] values, int from, int to, int offset) {
    for (int i = from, at = offset; i < to; i++, at += stride) {
      if (positionType == PlyType.DOUBLE) {
        records.putDouble(at, values[i]);
      } else {
        float rounded = (float) values[i];
        records.putFloat(at, rounded);
        double error = Math.abs(rounded - values[i]);
        worstRounding = error > worstRounding ? error : worstRounding;
      }
    }
  }

  private void putBytes(byte[] records, int[] values, int from, int to, int offset) {
    for (int i = from, at = offset; i < to; i++, at += stride) {
      records[at] = (byte) values[i];
    }
  }

  private void putFloats(ByteBuffer records, double[] values, int from, int to, int offset) {
    for (int i = from, at = offset; i < to; i++, at += stride) {
      records.putFloat(at, (float) values[i]);
    }
  }

  private void putColumn(
      ByteBuffer records, @Nullable Column column, PlyType type, int from, int to, int offset) {
    for (int i = from, at = offset; i < to; i++, at += stride) {
      double value = column == null ? 0 : column.get(i);
      switch (type) {
        case CHAR, UCHAR -> records.put(at, (byte) (int) value);
        case SHORT, USHORT -> records.putShort(at, (short) (int) value);
        case INT, UINT -> records.putInt(at, (int) (long) value);
        case FLOAT -> records.putFloat(at, (float) value);
        default -> records.putDouble(at, value);
      }
    }
  }

  /**
   * Appends triangles, after the last of the points.
   *
   * @param firstVertex added to each index: the number of points written before that mesh's own
   */
  public void writeTriangles(int[] triangles, long firstVertex) {
    buffer.clear().order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i + 2 < triangles.length; i += 3) {
      if (buffer.remaining() < TRIANGLE_BYTES) {
        file.append(buffer.flip());
        buffer.clear();
      }
      buffer.put((byte) 3);
      for (int corner = i; corner < i + 3; corner++) {
        buffer.putInt(checked(firstVertex + triangles[corner]));
      }
    }
    file.append(buffer.flip());
    triangleCount += triangles.length / 3;
  }

  private int checked(long vertex) {
    if (vertex < 0 || vertex >= pointCount.get()) {
      throw new IllegalArgumentException("vertex " + vertex + " of " + pointCount);
    }
    if (vertex > Integer.MAX_VALUE) {
      throw new RelievoException(
          file.path() + ": PLY faces cannot index so many vertices; write the meshes one by one");
    }
    return (int) vertex;
  }

  /** Completes the file, which the caller then commits, and returns warnings of what was lost. */
  public List<String> finish() {
    int padding = headerBytes - header(pointCount.get(), triangleCount, 0).length;
    file.writeAt(0, ByteBuffer.wrap(header(pointCount.get(), triangleCount, padding)));
    if (worstRounding > ROUNDING_WARNING_THRESHOLD) {
      String distance = String.format(Locale.ROOT, "%.3g", worstRounding);
      warnings.add("storing positions as floats moved them by up to " + distance);
    }
    return List.copyOf(warnings);
  }
}
