package org.relievo.viewer.internal.render.output;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Image;
import org.relievo.io.internal.image.PixelRect;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.shaders.internal.effect.LogAverageLuminance;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.RenderSettings;
import org.relievo.viewer.internal.render.overlay.CpuOverlayTarget;
import org.relievo.viewer.internal.render.overlay.OverlayPass;
import org.relievo.viewer.internal.render.post.CpuEffects;
import org.relievo.viewer.internal.render.post.CpuGBuffer;
import org.relievo.viewer.internal.render.post.EffectChain;
import org.relievo.viewer.internal.render.raster.GBufferLayout;
import org.relievo.viewer.internal.render.raster.GeometryPass;
import org.relievo.viewer.internal.render.raster.PreparedMeshes;

/**
 * Makes the default, plain and detail looks of clouds and meshes on Java threads, with no OpenGL at
 * all.
 */
final class CpuDevice implements RenderDevice {
  private static final int CLOUD_BYTES = 88;

  /** A colour, a depth and a normal, the picture, and the effects' copies and coarse levels. */
  private static final int MESH_BYTES = 24;

  /** The normals of points, and the voxels that they come from. */
  private static final int LIGHTING_BYTES = 70;

  private final PreparedMeshes meshes = new PreparedMeshes();

  /** The flags among some settings that this device cannot follow. */
  static List<String> unsupportedFlags(RenderSettings settings) {
    List<String> flags = new ArrayList<>();
    if (settings.xray()) {
      flags.add("--xray");
    }
    if (settings.lights().shadows() && settings.lights().lightsMeshes()) {
      flags.add("--shadows");
    }
    flags.addAll(CpuEffects.unsupportedFlags(settings.effects()));
    if (settings.overlays().contours() != null) {
      flags.add("--contours");
    }
    return flags;
  }

  @Override
  public int maxSide(FrameState frame) {
    return GeometryPass.maxSide(frame);
  }

  @Override
  public int bytesPerPixel(FrameState frame) {
    return (frame.scene().hasClouds() ? CLOUD_BYTES : MESH_BYTES)
        + (frame.scene().hasClouds() && frame.settings().lights().lightsPoints()
            ? LIGHTING_BYTES
            : 0)
        + CpuEffects.bytesPerPixel(frame.settings().effects());
  }

  @Override
  public RasterizedFrame rasterize(
      FrameState frame, PointStream points, GBufferLayout layout, long voxelBytes) {
    CpuGBuffer buffer =
        GeometryPass.drawOnThreads(frame, points, meshes, layout.drawn(), voxelBytes);
    return new CpuFrame(layout, buffer, points.job().workers());
  }

  @Override
  public void endFrame() {
    // The garbage collector frees this device's G-buffers.
  }

  private record CpuFrame(GBufferLayout layout, CpuGBuffer buffer, Workers workers)
      implements RasterizedFrame {
    @Override
    public Image process(
        EffectChain effects,
        @Nullable LogAverageLuminance whole,
        OverlayPass overlays,
        PixelRect tile) {
      Viewport drawn = layout.drawn();
      Image picture =
          new CpuEffects(effects).apply(buffer, bufferMargin(), layout.antialias(), workers);
      overlays.draw(new CpuOverlayTarget(picture, drawn, buffer.depths(), layout.margin()), tile);
      return picture;
    }

    @Override
    public LogAverageLuminance luminance(EffectChain effects) {
      throw new IllegalStateException("the tone map needs OpenGL");
    }

    @Override
    public float[] depths(PixelRect area) {
      float[] depths = new float[area.width() * area.height()];
      Viewport drawn = layout.drawn();
      new PixelRect(0, 0, drawn.width(), drawn.height())
          .copyOverlap(buffer.depths(), area, depths, 1);
      return depths;
    }
  }
}
