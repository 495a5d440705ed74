package org.relievo.processing.internal.export;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.relievo.io.Crs;
import org.relievo.io.Unit;

class ThinningTest {
  @Test
  void voxelsAgreeWithAHashSet() {
    Thinning thinning = new VoxelThinning(0.25, null);
    Set<List<Double>> seen = new HashSet<>();
    Random random = new Random(1);
    for (int i = 0; i < 100_000; i++) {
      double x = random.nextGaussian() * 9;
      double y = 5.4e6 + random.nextGaussian() * 9;
      double z = random.nextGaussian();
      assertEquals(
          seen.add(List.of(Math.floor(4 * x), Math.floor(4 * y), Math.floor(4 * z))),
          thinning.keeps(x, y, z));
    }
  }

  @Test
  void pointsExactlyOneVoxelApartAreAllKept() {
    Thinning thinning = new VoxelThinning(0.1, null);
    assertEquals(
        2000, IntStream.range(-1000, 1000).filter(i -> thinning.keeps(i / 10.0, 0, 0)).count());
  }

  @Test
  void degreesAndFeetAreMeasuredInMetres() {
    Crs crs = new Crs(null, null, Unit.DEGREE, Unit.FOOT, null);
    Thinning east = new VoxelThinning(10, crs);
    Thinning north = new VoxelThinning(10, crs);
    Thinning up = new VoxelThinning(10, crs);
    // At 60 degrees north, a degree is 55.80 km eastward and 111.41 km northward.
    assertEquals(
        558, IntStream.range(0, 10_000).filter(i -> east.keeps(i * 1e-5, 60, 0)).count(), 1.5);
    assertEquals(
        1114,
        IntStream.range(0, 10_000).filter(i -> north.keeps(0, 60 + i * 1e-5, 0)).count(),
        1.5);
    assertEquals(305, IntStream.range(0, 10_000).filter(i -> up.keeps(0, 60, i)).count());
  }
}
