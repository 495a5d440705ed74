package org.relievo.viewer.internal.interactive.preview;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.relievo.io.PointSource;
import org.relievo.io.internal.util.MemoryBudget;
import org.relievo.shaders.internal.geometry.PackedPoint;
import org.relievo.shaders.internal.gl.GlDriver;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.Pictures;
import org.relievo.viewer.internal.render.FrameState;

class GpuBudgetTest {
  private static final MemoryBudget MEMORY = new MemoryBudget(4L << 30);

  private static GpuBudget budget(long videoMemory) {
    return GpuBudget.of(new GlDriver("A GPU", "4.1", 16_384, 64, videoMemory), MEMORY);
  }

  @Test
  void aLargerPictureTakesRoomFromTheNodesAndThenLosesResolution() {
    PointSource source = Clouds.source(Clouds.of(1000, i -> new double[] {i % 40, i / 40, 0}));
    FrameState small = Pictures.prepare(source, "size=1920x1080").frame();
    FrameState large = Pictures.prepare(source, "size=3840x2160").frame();

    GpuBudget ample = budget(2L << 30);
    assertEquals(1L << 30, ample.bytes());
    assertEquals(1, ample.maxResolution(large));
    assertTrue(ample.forNodes(small, false) > 30_000_000L * PackedPoint.BYTES);
    // The sums of a still alone take 36 bytes a pixel.
    assertTrue(ample.forNodes(large, false) < ample.bytes() - 36L * 3840 * 2160);

    GpuBudget tight = budget(512L << 20);
    assertTrue(tight.maxResolution(large) < 0.6 && tight.forNodes(large, false) > 0);
    assertEquals(MEMORY.forNodeCache(), tight.forNodes(large, true));
    assertEquals(1280L << 20, budget(0).bytes());
  }
}
