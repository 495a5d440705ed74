package org.relievo.viewer.internal.render.output;

import org.jspecify.annotations.Nullable;
import org.relievo.io.Image;
import org.relievo.io.internal.image.PixelRect;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.shaders.internal.effect.Downsample;
import org.relievo.shaders.internal.effect.LogAverageLuminance;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.shaders.internal.overlay.OverlayTarget;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.overlay.OverlayPass;
import org.relievo.viewer.internal.render.post.EffectChain;
import org.relievo.viewer.internal.render.raster.GBufferLayout;
import org.relievo.viewer.internal.render.raster.GeometryPass;
import org.relievo.viewer.internal.render.raster.PreparedMeshes;

/** Makes any picture with OpenGL, though Java threads may still draw its points. */
final class GlDevice implements RenderDevice {
  // The peak memory for one pixel of the G-buffer: a base, and more for lighting and each effect.
  private static final int BASE_BYTES = 80;
  private static final int LIGHTING_BYTES = 70;
  private static final int EFFECT_BYTES = 8;

  private final Gpu gpu;
  private final PreparedMeshes meshes = new PreparedMeshes();

  GlDevice(Gpu gpu) {
    this.gpu = gpu;
  }

  Gpu gpu() {
    return gpu;
  }

  @Override
  public int maxSide(FrameState frame) {
    return GeometryPass.maxSide(gpu, frame);
  }

  @Override
  public int bytesPerPixel(FrameState frame) {
    return BASE_BYTES
        + EFFECT_BYTES * frame.settings().effects().memoryWeight()
        + (frame.settings().lights().lightsPoints() ? LIGHTING_BYTES : 0);
  }

  @Override
  public RasterizedFrame rasterize(
      FrameState frame, PointStream points, GBufferLayout layout, long voxelBytes) {
    GBuffer buffer = GeometryPass.draw(gpu, frame, points, meshes, layout.drawn(), voxelBytes);
    return new GlFrame(gpu, layout, buffer);
  }

  @Override
  public void endFrame() {
    gpu.endFrame();
  }

  private record GlFrame(Gpu gpu, GBufferLayout layout, GBuffer buffer) implements RasterizedFrame {
    @Override
    public Image process(
        EffectChain effects,
        @Nullable LogAverageLuminance whole,
        OverlayPass overlays,
        PixelRect tile) {
      Texture color =
          whole == null
              ? effects.apply(gpu, buffer, bufferMargin())
              : effects.apply(gpu, buffer, whole);
      if (layout.antialias()) {
        color = Downsample.apply(gpu, color);
      }
      int margin = layout.margin();
      overlays.draw(gpu, new OverlayTarget(color, buffer.depth(), margin), tile);
      byte[] rgba = gpu.read(color, margin, margin, tile.width(), tile.height());
      return new Image(tile.width(), tile.height(), rgba);
    }

    @Override
    public LogAverageLuminance luminance(EffectChain effects) {
      return effects.measure(gpu, buffer, bufferMargin());
    }

    @Override
    public float[] depths(PixelRect area) {
      return gpu.readFloats(buffer.depth(), area.x(), area.y(), area.width(), area.height());
    }

    @Override
    public void retain() {
      buffer.textures().forEach(gpu::retain);
    }

    @Override
    public void free() {
      buffer.textures().forEach(gpu::free);
    }
  }
}
