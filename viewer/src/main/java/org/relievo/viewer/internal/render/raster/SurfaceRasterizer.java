package org.relievo.viewer.internal.render.raster;

import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.stats.SpacingField;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.viewer.internal.options.Choices.NormalSource;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.camera.CameraAxes;
import org.relievo.viewer.internal.render.surface.PixelSamples;
import org.relievo.viewer.internal.render.surface.SampleNormals;
import org.relievo.viewer.internal.render.surface.SurfaceImage;
import org.relievo.viewer.internal.render.surface.SurfaceParameters;
import org.relievo.viewer.internal.render.surface.SurfaceReconstruction;

/**
 * Draws points as surfaces, lines and dots. Either rasteriser reduces the cloud to one sample for
 * each pixel, and the {@link SurfaceReconstruction} of those always runs on Java threads.
 */
final class SurfaceRasterizer {
  /**
   * The search for neighbours reaches this many typical spacings, within limits in logical pixels.
   */
  private static final double SEARCH_SPACINGS = 60;

  private static final double MIN_SEARCH = 64;
  private static final double MAX_SEARCH = 256;

  /** The limit in device pixels, which bounds the memory that a tile needs. */
  static final int MAX_MARGIN = 640;

  private SurfaceRasterizer() {}

  /** How far outside a viewport a point may lie and still be drawn in it, in its pixels. */
  static int margin(FrameState frame, Viewport viewport) {
    double spacing =
        frame.spacing().typical() * viewport.pixelsPerUnit(frame.camera().targetDepth());
    double scale = viewport.scale();
    double search =
        Math.max(MIN_SEARCH * scale, Math.min(MAX_SEARCH * scale, SEARCH_SPACINGS * spacing));
    if (frame.settings().lights().unsharpRounds() > 0) {
      search = Math.max(search, PointShading.margin(frame, viewport));
    }
    // In perspective, nearness tells distances apart only up to a fraction of the depth.
    double limit = viewport.perspective() ? Math.min(MAX_MARGIN, viewport.focal() / 3) : MAX_MARGIN;
    return (int) Math.max(8, Math.min(limit, search));
  }

  /** Draws the points with no OpenGL, unless a GPU is given to sample them. */
  static SurfaceImage reconstruct(
      SplatInput input, @Nullable UnsharpMask3d unsharp, @Nullable Gpu sampler) {
    Viewport picture = input.viewport();
    int margin = margin(input.frame(), picture);
    Viewport wide = picture.withMargin(margin);
    PixelSamples samples =
        sampler != null ? GlRasterizer.sample(sampler, input, wide) : sampleOnThreads(input, wide);
    if (input.frame().settings().lights().lightsPoints()) {
      samples = shaded(samples, input, unsharp, margin);
    }
    CameraAxes axes = input.frame().camera().axes();
    float[] up = {(float) axes.right().z(), (float) axes.down().z(), (float) axes.forward().z()};
    SpacingField spacing = input.frame().spacing();
    boolean object = !input.frame().bounds().isTerrain();
    // Seen from the ground, trees are thin curtains of points, which fill less space than from the
    // air.
    double foliage = Math.min(1, (object ? 2.5 : 1) * spacing.foliage());
    SurfaceParameters parameters =
        new SurfaceParameters(margin, spacing.typical(), foliage, object, up);
    return SurfaceReconstruction.draw(samples, parameters, input.points().job().workers());
  }

  /** The samples with the normals that the files lack, and with the contrast of any masking. */
  private static PixelSamples shaded(
      PixelSamples samples, SplatInput input, @Nullable UnsharpMask3d unsharp, int margin) {
    FrameState frame = input.frame();
    boolean estimates = PointShading.estimatesNormals(frame);
    if (unsharp == null && !estimates) {
      return samples;
    }
    double spacing = frame.spacing().typical() * Math.max(1, frame.camera().exaggeration());
    SampleNormals voxels =
        new SampleNormals(
            samples, margin, spacing, unsharp != null, input.points().job().workers());
    float[] contrasts =
        unsharp == null
            ? new float[0]
            : unsharp.contrast(
                voxels.positions(), voxels.normals(), voxels.colors(), voxels.adjacency());
    return voxels.shadedSamples(
        frame.settings().lights().normals() != NormalSource.DEPTH, contrasts);
  }

  static GBuffer draw(Gpu gpu, SplatInput input, @Nullable UnsharpMask3d unsharp, boolean onGpu) {
    Viewport picture = input.viewport();
    SurfaceImage image = reconstruct(input, unsharp, onGpu ? gpu : null);
    GBuffer buffer = GBuffer.allocate(gpu, picture);
    buffer.color().upload(image.colors());
    buffer.depth().upload(image.depths());
    if (image.normals().length == 0) {
      return buffer;
    }
    Texture normal = picture.texture(gpu, Texture.TextureFormat.RGBA16F);
    normal.upload(image.normals());
    return new GBuffer(picture, buffer.color(), buffer.depth(), normal);
  }

  private static PixelSamples sampleOnThreads(SplatInput input, Viewport wide) {
    PixelSums sums = new PixelSums(wide);
    SeedBuffer seeds =
        input.shading() == null
            ? null
            : new SeedBuffer(wide.withMargin(-input.radii().margin()), input.radii(), true);
    input.points().readClouds("Drawing", () -> new PixelSumWriter(sums, seeds, input));
    return sums.toSamples(
        seeds == null ? new long[0] : seeds.normalWords, input.points().job().workers());
  }
}
