package org.relievo.viewer.internal.render;

import java.util.List;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.MemorySource;
import org.relievo.viewer.internal.color.Srgb;
import org.relievo.viewer.internal.scene.Progress;
import org.relievo.viewer.internal.settings.EffectTable;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;

/** Finds drivers that start but draw wrongly, by rendering a slope whose shade is known. */
public final class SelfTest {
  private static final int SIDE = 100;

  /** Of a white plane at 45 degrees, at a strength of 1. */
  private static final double SHADE = Math.exp(-0.3018);

  private SelfTest() {}

  /** Throws a {@link RelievoException} if either rasteriser's picture is wrong. */
  public static void run() {
    PointBatch slope = new PointBatch(List.of(), SIDE * SIDE);
    slope.setSize(SIDE * SIDE);
    for (int i = 0; i < slope.size(); i++) {
      slope.x()[i] = i % SIDE;
      slope.y()[i] = Math.floorDiv(i, SIDE);
      slope.z()[i] = i % SIDE;
    }
    List<PointSource> sources = List.of(MemorySource.ofCloud("test slope", slope));
    Settings settings =
        Settings.defaults()
            .with(Table.SIZE, "64x64")
            .with(Table.CAMERA, "top")
            .with(Table.COLOR, "#ffffff")
            .with(EffectTable.EDL_STRENGTH, "1");
    try (Renderer renderer = new Renderer()) {
      for (String rasterizer : List.of("cpu", "gl")) {
        Picture picture =
            renderer.render(
                () -> sources, settings.with(Table.RASTERIZER, rasterizer), Progress.NONE);
        if (Math.abs(Srgb.luminance(picture.image().argb(32, 32)) - SHADE) > 0.05) {
          throw new RelievoException(
              "the test picture is wrong with --rasterizer "
                  + rasterizer
                  + "; update the graphics"
                  + " driver, or on Linux set LIBGL_ALWAYS_SOFTWARE=1");
        }
      }
    }
  }
}
