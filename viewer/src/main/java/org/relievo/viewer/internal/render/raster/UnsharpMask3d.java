package org.relievo.viewer.internal.render.raster;

import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.geometry.Adjacency;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.lighting.BlinnPhongLights;
import org.relievo.shaders.internal.lighting.DeferredLighting;
import org.relievo.shaders.internal.lighting.UnsharpVertexPasses;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.post.VertexLightness;

/**
 * 3D unsharp masking: finds how much lighter each lit vertex is than the surface around it. The
 * blur runs over the surface and not the picture, so nothing spills onto the background or an
 * object behind.
 *
 * @param gpu lights and blurs by transform feedback; null for Java threads, which beat software
 *     OpenGL at it
 */
public record UnsharpMask3d(
    @Nullable Gpu gpu, Viewport viewport, BlinnPhongLights lights, int rounds, Workers workers) {

  /** The masking that a frame asks for, or null if it asks for none. */
  static @Nullable UnsharpMask3d of(@Nullable Gpu gpu, FrameState frame, Viewport viewport) {
    DeferredLighting lighting = FrameEffects.lighting(frame);
    return lighting == null || lighting.lambda() == 0
        ? null
        : new UnsharpMask3d(
            gpu,
            viewport,
            lighting.lights(),
            frame.settings().lights().unsharpRounds(),
            frame.settings().machine().workers());
  }

  /** The CIELAB lightness contrast, for eye-space vertices and normals and 0xRRGGBB colours. */
  public float[] contrast(PointBatch vertices, float[] normals, int[] colors, Adjacency adjacency) {
    float[] positions = new float[3 * vertices.size()];
    for (int i = 0; i < vertices.size(); i++) {
      positions[3 * i] = (float) vertices.x()[i];
      positions[3 * i + 1] = (float) vertices.y()[i];
      positions[3 * i + 2] = (float) vertices.z()[i];
    }
    return contrast(positions, normals, colors, adjacency);
  }

  /** The same, for positions of three floats each. */
  float[] contrast(float[] positions, float[] normals, int[] colors, Adjacency adjacency) {
    float[] lightness =
        gpu == null
            ? new VertexLightness(lights, viewport.perspective(), positions, normals, colors)
                .compute(workers)
            : UnsharpVertexPasses.lightness(gpu, viewport, lights, positions, normals, colors);
    for (int i = 0; i < lightness.length; i++) {
      // A vertex with an invalid position must not spread NaN through the blur.
      lightness[i] = Float.isFinite(lightness[i]) ? lightness[i] : 0;
    }
    int[] starts = adjacency.starts();
    float[] blurred =
        gpu != null && UnsharpVertexPasses.canSmooth(starts, adjacency.neighbors())
            ? UnsharpVertexPasses.smooth(gpu, lightness, starts, adjacency.neighbors(), rounds)
            : adjacency.smooth(lightness, rounds, workers);
    for (int i = 0; i < lightness.length; i++) {
      lightness[i] -= blurred[i];
    }
    return lightness;
  }
}
