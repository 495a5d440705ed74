package org.relievo.shaders.internal.lighting;

import java.util.Arrays;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.shaders.internal.gl.TransformFeedback;
import org.relievo.shaders.internal.gl.TransformFeedback.BufferTexture;

/** The two steps of 3D unsharp masking (Ritschel et al. 2008) that run for each vertex. */
public final class UnsharpVertexPasses {
  private static final int CHUNK = 1 << 20;

  private UnsharpVertexPasses() {}

  /**
   * The CIELAB lightness, from 0 to about 100, of each lit vertex.
   *
   * @param positions in eye space, three floats a vertex
   * @param normals likewise; zeros face the viewer
   * @param colors sRGB as 0xRRGGBB
   */
  public static float[] lightness(
      Gpu gpu,
      Viewport viewport,
      BlinnPhongLights lights,
      float[] positions,
      float[] normals,
      int[] colors) {
    float[] lightness = new float[colors.length];
    Texture table = lights.upload(gpu);
    int chunk = Math.min(CHUNK, TransformFeedback.maxArrayLength() / 3);
    for (int from = 0; from < colors.length; from += chunk) {
      int to = Math.min(colors.length, from + chunk);
      try (TransformFeedback pass = new TransformFeedback(gpu, "vertex-lightness.vert")) {
        lights.applyTo(viewport.applyTo(pass.program()), table);
        BufferTexture output = pass.array(new float[to - from]);
        pass.set("u_positions", pass.array(Arrays.copyOfRange(positions, 3 * from, 3 * to)))
            .set("u_normals", pass.array(Arrays.copyOfRange(normals, 3 * from, 3 * to)))
            .set("u_colors", pass.array(Arrays.copyOfRange(colors, from, to)))
            .fill(output);
        System.arraycopy(pass.read(output), 0, lightness, from, to - from);
      }
    }
    gpu.free(table);
    return lightness;
  }

  /** Whether the driver's buffer textures can hold this adjacency. */
  public static boolean canSmooth(int[] starts, int[] neighbors) {
    return neighbors.length > 0
        && Math.max(starts.length, neighbors.length) <= TransformFeedback.maxArrayLength();
  }

  /** Repeatedly replaces each vertex's value by the mean of its neighbours', if it has any. */
  public static float[] smooth(Gpu gpu, float[] values, int[] starts, int[] neighbors, int rounds) {
    try (TransformFeedback pass = new TransformFeedback(gpu, "vertex-smooth.vert")) {
      pass.set("u_starts", pass.array(starts)).set("u_neighbors", pass.array(neighbors));
      BufferTexture[] buffers = {pass.array(values), pass.array(values)};
      for (int round = 0; round < rounds; round++) {
        pass.set("u_values", buffers[round % 2]).fill(buffers[(round + 1) % 2]);
      }
      return pass.read(buffers[rounds % 2]);
    }
  }
}
