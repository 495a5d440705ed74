package org.relievo.viewer.internal.render.raster;

import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.SplatRadii;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.lighting.DeferredLighting;
import org.relievo.viewer.internal.options.LightOptions;
import org.relievo.viewer.internal.options.MachineSettings;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.FrameState;

/** Fills the G-buffer with a shot's points and meshes, and with what its lighting will need. */
public final class GeometryPass {
  private static final int LARGEST_SIDE = 1 << 14;

  private GeometryPass() {}

  /** Whether points are lit, and so need normals. */
  public static boolean lightsPoints(Settings settings) {
    return settings.get(LightOptions.UNSHARP)
        || settings.get(LightOptions.LIGHTING).orElse(LightOptions.placesLights(settings));
  }

  /** The lighting pass, or null if nothing is lit. */
  public static @Nullable DeferredLighting lighting(FrameState frame, Settings settings) {
    if (!lightsPoints(settings)
        && !settings.get(LightOptions.LIGHTING).orElse(frame.scene().hasMeshes())) {
      return null;
    }
    return new DeferredLighting(
        LightRig.of(settings, frame.camera(), frame.bounds(), frame.scene().frame()),
        lightsPoints(settings),
        settings.get(LightOptions.UNSHARP) ? settings.get(LightOptions.LAMBDA) : 0);
  }

  /** Of a G-buffer, in its own pixels. */
  public static int longestSide(Gpu gpu, FrameState frame, Settings settings) {
    return Math.min(gpu.driver().maxTextureSize(), LARGEST_SIDE)
        - 2 * SplatSizes.radii(settings, frame.points(), 2 * settings.get(Options.SCALE)).margin();
  }

  /** The memory is the budget for voxels. */
  public static GBuffer draw(
      Gpu gpu, FrameState frame, Viewport viewport, Settings settings, long memory) {
    if (Math.max(viewport.width(), viewport.height()) > longestSide(gpu, frame, settings)) {
      throw new RelievoException(
          "a tile and its margins pass this OpenGL's limit of "
              + longestSide(gpu, frame, settings)
              + " pixels a side; choose a smaller --tile-size or --scale");
    }
    SplatRadii radii = SplatSizes.radii(settings, frame.points(), viewport.scale());
    DeferredLighting lighting = lighting(frame, settings);
    boolean onGpu = MachineSettings.drawsPointsWithGl(settings, gpu.driver());
    UnsharpMask3d unsharp =
        lighting == null || lighting.lambda() == 0
            ? null
            : new UnsharpMask3d(
                gpu,
                viewport,
                lighting.lights(),
                settings.get(LightOptions.SIGMA),
                onGpu,
                frame.feed().workers());
    GBuffer points;
    if (frame.scene().hasClouds()) {
      PointShading details =
          lightsPoints(settings)
              ? PointShading.of(frame, viewport, settings, unsharp, memory)
              : null;
      SplatInput input = new SplatInput(frame, viewport, radii, details);
      points = onGpu ? GlRasterizer.draw(gpu, input) : CpuRasterizer.draw(gpu, input);
    } else {
      points = GBuffer.empty(gpu, viewport);
    }
    return frame.scene().hasMeshes() ? MeshRasterizer.draw(gpu, frame, points, unsharp) : points;
  }
}
