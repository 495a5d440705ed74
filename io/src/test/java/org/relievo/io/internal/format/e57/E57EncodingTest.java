package org.relievo.io.internal.format.e57;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.relievo.io.internal.format.e57.E57Builder.doubles;
import static org.relievo.io.internal.format.e57.E57Builder.floats;
import static org.relievo.io.internal.format.e57.E57Builder.integers;
import static org.relievo.io.internal.format.e57.E57Builder.pose;
import static org.relievo.io.internal.format.e57.E57Builder.scaled;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.io.internal.format.ReadResult;
import org.relievo.io.internal.format.e57.E57Builder.StoredField;

/** Every way of storing a value, and of spreading streams over packets. */
class E57EncodingTest {
  @TempDir Path folder;

  private ReadResult read(E57Builder file) {
    return ReadResult.of(folder.resolve("a.e57"), file.bytes()).assertWarnings();
  }

  @Test
  void integersOfEveryWidthAreRead() {
    Random random = new Random(1);
    int count = 41;
    List<StoredField> fields = new ArrayList<>();
    List<long[]> expected = new ArrayList<>();
    for (int bits = 0; bits <= 64; bits++) {
      long range = bits == 0 ? 0 : -1L >>> (64 - bits);
      long min = bits == 0 ? 7 : -1L << (bits - 1);
      long[] values = random.longs(count).map(value -> min + (value & range)).toArray();
      values[3] = min;
      values[5] = min + range;
      StoredField field = integers("e:w" + bits, min, min + range, values);
      fields.add(field);
      fields.add(scaled(integers("e:s" + bits, min, min + range, values), 0.25, 3));
      expected.add(values);
    }
    E57Builder file = new E57Builder();
    file.packetShare = stream -> random.nextInt(30);
    double[] x = random.doubles(count).toArray();
    ReadResult result = read(file.line("", x, fields.toArray(StoredField[]::new)));
    for (int bits = 0; bits <= 64; bits++) {
      double[] values = Arrays.stream(expected.get(bits)).asDoubleStream().toArray();
      result.assertValues("w" + bits, values);
      result.assertValues("s" + bits, Arrays.stream(values).map(v -> v * 0.25 + 3).toArray());
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void partsOfUnevenStreamsAreReadInAnyOrder(boolean zComesLast) {
    Random random = new Random(2);
    int count = 140_001;
    long[] x = random.longs(count, 1, 1 << 19).toArray();
    long[] flags = random.longs(count, 0, 2).toArray();
    double[] z = random.ints(count, 0, 900).asDoubleStream().toArray();
    E57Builder file = new E57Builder();
    int[] packets = {0};
    file.hasIdlePackets = true;
    file.packetShare =
        stream -> stream == 2 && zComesLast && packets[0]++ < 200 ? 0 : random.nextInt(9000);
    file.scan(
        "",
        count,
        integers("cartesianX", 0, 1 << 19, x),
        integers("cartesianY", -5, -5),
        floats("cartesianZ", z),
        integers("e:flag", 0, 1, flags));
    try (PointSource source = Sources.open(ReadResult.write(folder.resolve("a"), file.bytes()))) {
      assertEquals(3, source.partCount());
      PointSource.Reader reader = source.reader(List.of("flag"));
      int[] total = {0};
      for (int part : new int[] {2, 0, 1}) {
        int[] at = {part << 16};
        reader.read(
            part,
            batch -> {
              for (int i = 0; i < batch.size(); i++, at[0]++, total[0]++) {
                assertEquals((double) x[at[0]], batch.x()[i]);
                assertEquals(-5, batch.y()[i]);
                assertEquals(z[at[0]], batch.z()[i]);
                assertEquals(flags[at[0]], batch.column("flag").ints()[i]);
              }
            });
      }
      assertEquals(count, total[0]);
    }
  }

  @Test
  void sphericalPointsAgreeWithTrigonometry() {
    Random random = new Random(3);
    int count = 2000;
    double[] range = random.doubles(count, 1, 100).toArray();
    double[] azimuth = random.doubles(count, -8, 8).toArray();
    long[] elevation = random.longs(count, -15_000, 15_000).toArray();
    PointBatch points =
        read(new E57Builder()
                .scan(
                    pose(90, 10, 20, 30),
                    count,
                    scaled(integers("sphericalElevation", -15_000, 15_000, elevation), 1e-4, 0),
                    doubles("sphericalRange", range),
                    doubles("sphericalAzimuth", azimuth)))
            .points();
    assertEquals(count, points.size());
    for (int i = 0; i < count; i++) {
      double up = (double) elevation[i] / 1e4;
      assertEquals(10 - range[i] * Math.cos(up) * Math.sin(azimuth[i]), points.x()[i], 2e-13);
      assertEquals(20 + range[i] * Math.cos(up) * Math.cos(azimuth[i]), points.y()[i], 2e-13);
      assertEquals(30 + range[i] * Math.sin(up), points.z()[i], 2e-13);
    }
  }

  @Test
  void textAndNestedFieldsKeepTheStreamsInOrder() {
    StoredField inner = integers("e:lowValue", 0, 9, 4, 5);
    read(new E57Builder()
            .line(
                "",
                new double[] {1, 2},
                new StoredField("<e:note type='String'/>", new byte[] {2, 'a', 0}),
                new StoredField(
                    "<e:echo type='Structure'>" + inner.xml() + "</e:echo>", inner.stream())))
        .assertPositions(1, 0, 0, 2, 0, 0)
        .assertValues("echo_e_low_value", 4, 5);
  }

  @Test
  void scanBeyondFourGibibytesIsRead() throws IOException {
    E57Builder file = new E57Builder();
    file.skippedPages = 5 << 20;
    double[] x = new Random(4).doubles(3000).toArray();
    byte[] bytes = file.line("", x).bytes();
    Path path = folder.resolve("large.e57");
    try (FileChannel out =
        FileChannel.open(
            path,
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.WRITE,
            StandardOpenOption.SPARSE)) {
      out.write(ByteBuffer.wrap(bytes, 0, 1024));
      out.write(ByteBuffer.wrap(bytes, 1024, bytes.length - 1024), (1 + file.skippedPages) * 1024);
    }
    assertTrue(Files.size(path) > 5L << 30);
    PointBatch points = ReadResult.of(path).assertWarnings().points();
    assertArrayEquals(x, Arrays.copyOf(points.x(), points.size()));
  }
}
