package org.relievo.viewer.internal.render;

import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.shaders.internal.geometry.SplatRadii;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.lighting.DeferredLighting;
import org.relievo.viewer.internal.light.LightRig;
import org.relievo.viewer.internal.light.Unsharp;
import org.relievo.viewer.internal.raster.CpuRasterizer;
import org.relievo.viewer.internal.raster.GlRasterizer;
import org.relievo.viewer.internal.raster.MeshRasterizer;
import org.relievo.viewer.internal.raster.PointDetails;
import org.relievo.viewer.internal.raster.Shot;
import org.relievo.viewer.internal.raster.SplatSizes;
import org.relievo.viewer.internal.raster.Splats;
import org.relievo.viewer.internal.settings.LightTable;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;

/** Fills the G-buffer with a shot's points and meshes, and with what its lighting will need. */
public final class Geometry {
  private static final int LARGEST_SIDE = 1 << 14;

  private Geometry() {}

  /** Whether points are lit, and so need normals. */
  public static boolean lightsPoints(Settings settings) {
    return settings.get(LightTable.UNSHARP)
        || settings.get(LightTable.LIGHTING).orElse(LightTable.placesLights(settings));
  }

  /** The lighting pass, or null if nothing is lit. */
  public static @Nullable DeferredLighting lighting(Shot shot, Settings settings) {
    if (!lightsPoints(settings)
        && !settings.get(LightTable.LIGHTING).orElse(shot.scene().hasMeshes())) {
      return null;
    }
    return new DeferredLighting(
        LightRig.of(settings, shot.camera(), shot.subject(), shot.scene().frame()),
        lightsPoints(settings),
        settings.get(LightTable.UNSHARP) ? settings.get(LightTable.LAMBDA) : 0);
  }

  /** Of a G-buffer, in its own pixels. */
  static int longestSide(Gpu gpu, Shot shot, Settings settings) {
    return Math.min(gpu.driver().largestSide(), LARGEST_SIDE)
        - 2 * SplatSizes.radii(settings, shot.points(), 2 * settings.get(Table.SCALE)).reach();
  }

  /** The memory is the budget for voxels. */
  static GBuffer draw(Gpu gpu, Shot shot, Lens lens, Settings settings, long memory) {
    if (Math.max(lens.width(), lens.height()) > longestSide(gpu, shot, settings)) {
      throw new RelievoException(
          "a tile and its margins pass this OpenGL's limit of "
              + longestSide(gpu, shot, settings)
              + " pixels a side; choose a smaller --tile-size or --scale");
    }
    SplatRadii radii = SplatSizes.radii(settings, shot.points(), lens.scale());
    DeferredLighting lighting = lighting(shot, settings);
    boolean onGpu = Machine.drawsPointsWithGl(settings, gpu.driver());
    Unsharp unsharp =
        lighting == null || lighting.lambda() == 0
            ? null
            : new Unsharp(
                gpu,
                lens,
                lighting.lights(),
                settings.get(LightTable.SIGMA),
                onGpu,
                shot.feed().workers());
    GBuffer points;
    if (shot.scene().hasClouds()) {
      PointDetails details =
          lightsPoints(settings) ? PointDetails.of(shot, lens, settings, unsharp, memory) : null;
      Splats splats = new Splats(shot, lens, radii, details);
      points = onGpu ? GlRasterizer.draw(gpu, splats) : CpuRasterizer.draw(gpu, splats);
    } else {
      points = GBuffer.empty(gpu, lens);
    }
    return shot.scene().hasMeshes() ? MeshRasterizer.draw(gpu, shot, points, unsharp) : points;
  }
}
