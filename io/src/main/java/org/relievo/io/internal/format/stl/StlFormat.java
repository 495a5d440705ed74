package org.relievo.io.internal.format.stl;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.format.mesh.MeshAssembler;
import org.relievo.io.internal.format.text.TextEncoding;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.source.MemorySource;
import org.relievo.io.internal.source.NonFinitePoints;
import org.relievo.io.internal.source.SourceFormat;
import org.relievo.io.internal.util.Workers;

/**
 * The STL format, read into memory. Each corner is a separate vertex, as in the file. Binary STL
 * has an 80-byte title, a count, and for each triangle a normal, three corners and two spare bytes.
 */
public final class StlFormat implements SourceFormat {
  private static final int COUNT_AT = 80;
  private static final int HEADER_BYTES = 84;
  private static final int RECORD_BYTES = 50;
  private static final int VECTOR_BYTES = 12;
  private static final int RECORDS_PER_TASK = 1024;
  private static final int SAMPLED_RECORDS = 100;

  /** Whether the file's size matches a binary STL's triangle count, which is unlikely by chance. */
  public static boolean hasBinaryLength(byte[] head, long size) {
    return head.length > HEADER_BYTES
        && size == HEADER_BYTES + RECORD_BYTES * declared(head)
        && !TextEncoding.isText(head);
  }

  @Override
  public boolean recognizes(byte[] head, String extension) {
    return extension.equals("stl") || isAscii(head);
  }

  /** Whether the file is ASCII STL. A binary file's title may start with "solid" too. */
  private static boolean isAscii(byte[] head) {
    String text = TextEncoding.headText(head).stripLeading();
    if (!text.regionMatches(true, 0, "solid", 0, "solid".length())) {
      return false;
    }
    String lower = text.toLowerCase(Locale.ROOT);
    return (lower.contains("outer") && lower.contains("loop") && lower.contains("vertex"))
        || (TextEncoding.isText(head) && lower.contains("endsolid"));
  }

  @Override
  public PointSource open(InputFile file) {
    byte[] head = file.head();
    if (file.size() >= HEADER_BYTES + RECORD_BYTES && hasOnlyZeros(file)) {
      throw file.error(
          "holds nothing but zeros where its triangles should be, so it was not written or copied"
              + " to the end; copy or export it again");
    }
    boolean ascii =
        !hasBinaryLength(head, file.size()) && (isAscii(head) || TextEncoding.isText(head));
    PointSource source = ascii ? new AsciiStlReader(file).read() : readBinary(file);
    file.close();
    return source;
  }

  /** Whether every byte after a binary file's header is zero, and the header is not ASCII STL. */
  private static boolean hasOnlyZeros(InputFile file) {
    int length = RECORD_BYTES;
    for (long at = HEADER_BYTES; at < file.size(); at += length) {
      length = (int) Math.min(Math.min(2L * length, 1 << 20), file.size() - at);
      if (!Arrays.equals(file.read(at, length).array(), new byte[length])) {
        return false;
      }
    }
    return !isAscii(file.head());
  }

  private static long declared(byte[] head) {
    return ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN).getInt(COUNT_AT) & 0xffffffffL;
  }

  private static PointSource readBinary(InputFile file) {
    List<String> warnings = new ArrayList<>();
    int count = count(file, warnings);
    PointBatch vertices = new PointBatch(List.of(), 3 * count);
    vertices.setSize(3 * count);
    int[] triangles = new int[3 * count];
    AtomicBoolean allFinite = new AtomicBoolean(true);
    Workers.configured()
        .forEach(
            (count + RECORDS_PER_TASK - 1) / RECORDS_PER_TASK,
            () ->
                ByteBuffer.allocateDirect(RECORDS_PER_TASK * RECORD_BYTES)
                    .order(ByteOrder.LITTLE_ENDIAN),
            (buffer, task) -> {
              int first = task * RECORDS_PER_TASK;
              buffer.clear().limit(Math.min(RECORDS_PER_TASK, count - first) * RECORD_BYTES);
              file.readFully(HEADER_BYTES + (long) first * RECORD_BYTES, buffer);
              if (!decode(buffer, 3 * first, vertices, triangles)) {
                allFinite.set(false);
              }
            });
    if (!allFinite.get()) {
      NonFinitePoints.check(file, vertices, warnings);
    }
    Mesh mesh = new Mesh(vertices, triangles);
    return new MemorySource(
        file.path().toString(), "STL, binary", vertices, mesh, null, List.copyOf(warnings));
  }

  /** Decodes some records, and returns false if a position may not be finite. */
  private static boolean decode(
      ByteBuffer records, int firstVertex, PointBatch vertices, int[] triangles) {
    double[] x = vertices.x();
    double[] y = vertices.y();
    double[] z = vertices.z();
    boolean finite = true;
    for (int i = 0; i < 3 * (records.limit() / RECORD_BYTES); i++) {
      int at = i / 3 * RECORD_BYTES + (i % 3 + 1) * VECTOR_BYTES;
      int vertex = firstVertex + i;
      x[vertex] = records.getFloat(at);
      y[vertex] = records.getFloat(at + Float.BYTES);
      z[vertex] = records.getFloat(at + 2 * Float.BYTES);
      triangles[vertex] = vertex;
      if (!Double.isFinite(x[vertex] + y[vertex] + z[vertex])) {
        finite = false;
      }
    }
    return finite;
  }

  /** How many triangles to read, which is never more than the file has room for. */
  private static int count(InputFile file, List<String> warnings) {
    long recordsThatFit = (file.size() - HEADER_BYTES) / RECORD_BYTES;
    if (recordsThatFit < 1) {
      throw file.error("the file ends before its first triangle; copy or export it again");
    }
    long declared = declared(file.head());
    long count = recordsThatFit;
    if (file.size() != HEADER_BYTES + RECORD_BYTES * declared) {
      if (!hasPlausibleValues(file, (int) Math.min(recordsThatFit, SAMPLED_RECORDS))) {
        throw file.error("the content is neither binary nor ASCII STL; copy or export it again");
      }
      boolean endsInRecord = (file.size() - HEADER_BYTES) % RECORD_BYTES == 0;
      count = declared == 0 || endsInRecord ? recordsThatFit : Math.min(declared, recordsThatFit);
      String counts = "read " + count + " triangles where the header declares " + declared;
      String extra = count > declared ? counts : "ignored data after the last declared triangle";
      warnings.add(declared > recordsThatFit ? "the file is cut off: " + counts : extra);
    }
    if (count > MeshAssembler.MAX_TRIANGLES) {
      throw file.error("has more than 357 million triangles, which is the limit; split the mesh");
    }
    return (int) count;
  }

  /** Whether the floats look like coordinates. Other data, read as floats, spans all magnitudes. */
  private static boolean hasPlausibleValues(InputFile file, int records) {
    ByteBuffer buffer = file.read(HEADER_BYTES, records * RECORD_BYTES);
    int unlikely = 0;
    boolean allZero = true;
    for (int record = 0; record < buffer.limit(); record += RECORD_BYTES) {
      for (int at = VECTOR_BYTES; at < 4 * VECTOR_BYTES; at += Float.BYTES) {
        float size = Math.abs(buffer.getFloat(record + at));
        unlikely += size == 0 || (size > 1e-20 && size < 1e10) ? 0 : 1;
        allZero &= size == 0;
      }
    }
    return !allZero && unlikely <= records;
  }
}
