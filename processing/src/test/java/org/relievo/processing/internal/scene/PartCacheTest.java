package org.relievo.processing.internal.scene;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.Attribute;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.source.EmbeddedOctree;
import org.relievo.io.internal.source.ForwardingSource;
import org.relievo.io.internal.source.MemorySource;
import org.relievo.io.internal.source.QuantizedSource;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.MemoryBudget;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.SpillStore;
import org.relievo.io.internal.util.Workers;

/** Decoded points come back from the cache bit for bit, and are not decoded a second time. */
class PartCacheTest {
  private static final List<Attribute> ATTRIBUTES =
      List.of(
          new Attribute("code", Attribute.Type.INT32),
          new Attribute("time", Attribute.Type.FLOAT64));
  private static final List<String> NAMES = List.of("code", "time");
  private static final int POINTS = 50_000;

  @TempDir Path folder;
  private final Random random = new Random(14);

  /** A source that counts how often its parts are read, and claims a millimetre grid. */
  private static final class CountingSource extends ForwardingSource implements QuantizedSource {
    final AtomicInteger reads = new AtomicInteger();

    CountingSource(PointBatch points) {
      super(MemorySource.ofCloud("scan", points));
    }

    @Override
    public Reader reader(Collection<String> names) {
      Reader inner = wrapped.reader(names);
      return (part, sink) -> {
        reads.incrementAndGet();
        inner.read(part, sink);
      };
    }

    @Override
    public boolean isCheapToRead() {
      return false;
    }

    @Override
    public List<String> warnings() {
      return List.of();
    }

    @Override
    public AxisQuantization quantization(int axis) {
      return new AxisQuantization(0.001, 578_000);
    }

    @Override
    public EmbeddedOctree octree() {
      return null;
    }
  }

  private PointBatch cloud(int size, DoubleSupplier coordinate) {
    PointBatch points = new PointBatch(ATTRIBUTES, size);
    points.setSize(size);
    for (int i = 0; i < size; i++) {
      points.x()[i] = coordinate.getAsDouble();
      points.y()[i] = coordinate.getAsDouble();
      points.z()[i] = coordinate.getAsDouble();
      points.column("code").ints()[i] = random.nextInt();
      points.column("time").doubles()[i] = Double.longBitsToDouble(random.nextLong());
    }
    return points;
  }

  private double onGrid() {
    return (random.nextInt(500_000) - 100_000) * 0.001 + 578_000;
  }

  private static void assertSamePoints(PointBatch expected, PointBatch actual) {
    int size = expected.size();
    assertEquals(size, actual.size());
    assertArrayEquals(expected.x(), Arrays.copyOf(actual.x(), size));
    assertArrayEquals(expected.y(), Arrays.copyOf(actual.y(), size));
    assertArrayEquals(expected.z(), Arrays.copyOf(actual.z(), size));
    assertArrayEquals(
        expected.column("code").ints(), Arrays.copyOf(actual.column("code").ints(), size));
    assertArrayEquals(
        expected.column("time").doubles(), Arrays.copyOf(actual.column("time").doubles(), size));
  }

  @Test
  void packingLosesNothingOnOrOffTheGrid() {
    List<DoubleSupplier> kinds =
        List.of(
            this::onGrid,
            () -> random.nextInt(1000) == 0 ? onGrid() + 1e-7 : onGrid(),
            () -> random.nextInt() * 0.001 + 578_000,
            () -> (float) random.nextGaussian(),
            () -> Math.scalb(random.nextGaussian(), random.nextInt(2000) - 1000),
            () -> 578_000.25);
    PackedPoints.PointPacker packer = new PackedPoints.PointPacker();
    PointBatch back = new PointBatch(ATTRIBUTES, 0);
    for (DoubleSupplier kind : kinds) {
      for (int size : new int[] {0, 1, 2, 3000}) {
        PointBatch points = cloud(size, kind);
        packer.pack(points, ATTRIBUTES, new CountingSource(points)).unpack(back);
        assertSamePoints(points, back);
      }
    }
  }

  @Test
  void halfAKilometreOfMillimetresTakesEightBytesAPoint() {
    PointBatch points = cloud(3000, this::onGrid);
    PackedPoints packed =
        new PackedPoints.PointPacker().pack(points, List.of(), new CountingSource(points));
    assertEquals(8L * points.size(), packed.bytes());
  }

  /** Reads a cloud three times, checks each, and returns how often a part was decoded. */
  private double decodesPerPart(long memory, SpillStore store) {
    PointBatch points = cloud(POINTS, this::onGrid);
    CountingSource source = new CountingSource(points);
    Scene scene = Scene.of(List.of(Layer.of(0, source, null)), false);
    JobContext job = new JobContext(new Workers(1), new MemoryBudget(memory), Progress.NONE);
    PointStream stream = new PointStream(scene, NAMES, job);
    stream = store == null ? stream : stream.spillingTo(store);
    for (int pass = 0; pass < 3; pass++) {
      PointBatch all = new PointBatch(ATTRIBUTES, 0);
      stream.readClouds("Reading", () -> (layer, batch) -> all.append(batch, 0, batch.size()));
      assertSamePoints(points, all);
    }
    return source.reads.get() / (double) source.partCount();
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 700_000, 1 << 30})
  void eachPartIsDecodedOnceWithAnyMemory(long memory) {
    try (SpillStore store = new SpillStore(0, folder)) {
      assertEquals(1, decodesPerPart(memory, store));
    }
  }

  @Test
  void withNoPlaceToSpillPartsAreDecodedAgain() {
    assertEquals(3, decodesPerPart(0, null));
    try (SpillStore store = new SpillStore(0, folder.resolve("missing"))) {
      double decodes = decodesPerPart(700_000, store);
      assertTrue(decodes > 1 && decodes < 3, "decoded " + decodes + " times");
    }
  }
}
