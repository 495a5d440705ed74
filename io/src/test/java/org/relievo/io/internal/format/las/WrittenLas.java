package org.relievo.io.internal.format.las;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.github.mreutegg.laszip4j.LASReader;
import com.github.mreutegg.laszip4j.laslib.LASreader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.io.internal.format.export.TestExports;
import org.relievo.io.internal.format.las.LasExporter.LasStorage;

/** A file that a test has converted to LAS, LAZ or COPC, and ways to read it back. */
record WrittenLas(Path path, List<String> warnings) {
  static WrittenLas of(Path input, LasStorage storage, Path output) {
    try (PointSource source = Sources.open(input)) {
      return new WrittenLas(
          output, TestExports.write(output, job -> new LasExporter(job, storage), source));
    }
  }

  /**
   * Builds a file whose fields change as a scanner's do, and now and then to any value at all.
   *
   * @param channels whether points of formats 6 to 10 come from all four scanner channels
   */
  static LasBuilder scan(int format, int extraBytes, int count, boolean channels) {
    int length = LasPointFormats.length(format) + extraBytes;
    LasBuilder las = new LasBuilder(4, format, length);
    Random random = new Random(format);
    ByteBuffer record = LasBuilder.buffer(length);
    double[] times = {1e5, 2e5, 3e5, 4e5, -5e5};
    int line = 0;
    for (int[] point : LasBuilder.walk(count)) {
      for (int at = 12; at < length; at++) {
        int chance = random.nextInt(24);
        record.put(
            at, (byte) (chance == 0 ? random.nextInt() : record.get(at) + (chance == 1 ? 1 : 0)));
      }
      for (int axis = 0; axis < 3; axis++) {
        int chance = random.nextInt(200);
        int wild = chance == 0 ? record.getInt(4 * axis) + Integer.MIN_VALUE : random.nextInt();
        record.putInt(4 * axis, chance < 2 ? wild : point[axis]);
      }
      line = random.nextInt(50) == 0 ? random.nextInt(times.length) : line;
      times[line] += new int[] {0, 1, 1, 1, 2, 30, 900, -3, -40}[random.nextInt(9)] * 1e-6;
      for (LasField field : LasPointFormats.fields(format)) {
        if (field.name().equals("gps_time")) {
          record.putDouble(field.byteOffset(), random.nextInt(500) == 0 ? Double.NaN : times[line]);
        } else if (field.name().equals("red") && random.nextInt(9) == 0) {
          short gray = record.getShort(field.byteOffset());
          record.putShort(field.byteOffset() + 2, gray).putShort(field.byteOffset() + 4, gray);
        }
      }
      if (format >= 6 && !channels) {
        record.put(15, (byte) (record.get(15) & ~0x30));
      }
      las.record(record.array());
    }
    return las;
  }

  ByteBuffer bytes() {
    try {
      return LasBuilder.edit(Files.readAllBytes(path));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The point records as Relievo reads them, a list for each part. */
  List<List<ByteBuffer>> parts() {
    try (PointSource opened = Sources.open(path)) {
      LasSource source = (LasSource) opened;
      LasSource.LasBatchReader reader = source.readerWithRecords(List.of());
      List<List<ByteBuffer>> parts = new ArrayList<>();
      for (int part = 0; part < source.partCount(); part++) {
        List<ByteBuffer> records = new ArrayList<>();
        reader.readWithRecords(
            part,
            batch -> {
              for (int i = 0, length = batch.recordLength(); i < batch.size(); i++) {
                records.add(
                    LasBuilder.edit(
                        Arrays.copyOfRange(batch.records(), i * length, (i + 1) * length)));
              }
            });
        parts.add(records);
      }
      return parts;
    }
  }

  List<ByteBuffer> records() {
    return parts().stream().flatMap(List::stream).toList();
  }

  /**
   * A hash of the fields of each point, as laszip4j's own reader gives them. It leaves out wave
   * packets, and the extra bytes of formats 0 to 5, which laszip4j misreads in LASzip's files too.
   */
  long[] hashesByLaszip4j() throws ReflectiveOperationException {
    // Its public points lack the scanner channel, the whole scan angle and unnamed extra bytes.
    Method open = LASReader.class.getDeclaredMethod("openReader");
    open.setAccessible(true);
    LASreader reader = (LASreader) open.invoke(new LASReader(path.toFile()));
    try {
      boolean pointwise = (bytes().get(104) & 0x3f) < 6;
      long[] hashes = new long[(int) reader.npoints];
      Map<Class<?>, List<Field>> fields = new HashMap<>();
      for (int i = 0; i < hashes.length; i++) {
        assertTrue(reader.read_point());
        for (Object item : reader.point.PointRecords) {
          String type = item.getClass().getSimpleName();
          if (type.endsWith("Wavepacket") || (type.endsWith("Bytes") && pointwise)) {
            continue;
          }
          for (Field field : fields.computeIfAbsent(item.getClass(), WrittenLas::fieldsOf)) {
            hashes[i] = hashes[i] * 1_000_003 + Arrays.deepHashCode(new Object[] {field.get(item)});
          }
        }
      }
      return hashes;
    } finally {
      reader.close();
    }
  }

  private static List<Field> fieldsOf(Class<?> item) {
    Field[] fields = item.getFields();
    Field.setAccessible(fields, true);
    return Stream.of(fields)
        .filter(field -> !Set.of("gps_time_change", "CompressionContext").contains(field.getName()))
        .toList();
  }
}
