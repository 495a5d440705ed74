package org.relievo.viewer.internal.tiles;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.source.ForwardingSource;
import org.relievo.io.internal.source.MemorySource;
import org.relievo.io.internal.util.Progress;
import org.relievo.processing.internal.geometry.PointBatches;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.terrain.TerrainProduct;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;

/** Tests that a terrain raster decodes a compressed file only once. */
class GeoTiffFileTest {
  @TempDir Path folder;

  private static final class CompressedSource extends ForwardingSource {
    final AtomicInteger decoded = new AtomicInteger();

    CompressedSource(PointSource source) {
      super(source);
    }

    @Override
    public Reader reader(Collection<String> names) {
      Reader reader = wrapped.reader(names);
      return (part, sink) -> {
        decoded.incrementAndGet();
        reader.read(part, sink);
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
  }

  private byte[] dem(PointSource source, String memory) throws IOException {
    Path path = folder.resolve(memory + ".tif");
    Settings settings =
        Settings.defaults().with(Options.RESOLUTION, "1").with(Options.MEMORY, memory);
    try (GeoTiffFile file = new GeoTiffFile(path)) {
      file.writeRelief(
          Layer.allOf(List.of(source)), TerrainProduct.DEM, 0, settings, Progress.NONE);
      file.commit();
    }
    return Files.readAllBytes(path);
  }

  /** The points have no classes, so the ground filter makes a third pass over them. */
  @Test
  void eachPartIsDecodedOnceEvenIfThePointsDoNotFitTheMemory() throws IOException {
    Random random = new Random(1);
    PointBatch points = new PointBatch(List.of(), 0);
    for (int i = 0; i < 300_000; i++) {
      double x = 40 * random.nextDouble();
      PointBatches.append(points, 1000 + x, 2000 + 40 * random.nextDouble(), x / 20);
    }
    PointSource plain = MemorySource.ofCloud("scan", points);
    CompressedSource compressed = new CompressedSource(plain);
    assertArrayEquals(dem(plain, "1G"), dem(compressed, "16M"));
    assertEquals(compressed.partCount(), compressed.decoded.get());
  }
}
