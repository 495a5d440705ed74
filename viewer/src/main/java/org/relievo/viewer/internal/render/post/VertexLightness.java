package org.relievo.viewer.internal.render.post;

import org.relievo.io.internal.util.Workers;
import org.relievo.shaders.internal.lighting.BlinnPhongLights;
import org.relievo.viewer.internal.render.color.Srgb;

/**
 * The CIELAB lightness of lit vertices, on Java threads. It does the same sums as
 * vertex-lightness.vert and lighting.glsl, and must change with them.
 *
 * @param positions in eye space, three floats a vertex
 * @param normals likewise; zeros face the viewer
 * @param colors sRGB as 0xRRGGBB
 */
public record VertexLightness(
    BlinnPhongLights rig, boolean perspective, float[] positions, float[] normals, int[] colors) {
  private static final int TASK_VERTICES = 2048;

  /** Returns each vertex's lightness, from 0 to about 100. */
  public float[] compute(Workers workers) {
    float[] lightness = new float[colors.length];
    workers.forEach(
        (colors.length + TASK_VERTICES - 1) / TASK_VERTICES,
        task -> {
          int from = task * TASK_VERTICES;
          int to = Math.min(colors.length, from + TASK_VERTICES);
          double[] ambient = {rig.ambient(), rig.ambient(), rig.ambient()};
          for (int vertex = from; vertex < to; vertex++) {
            lightness[vertex] = reflected(vertex, ambient);
          }
          for (BlinnPhongLights.Light light : rig.lights()) {
            for (int vertex = from; vertex < to; vertex++) {
              lightness[vertex] += luminance(vertex, light);
            }
          }
          for (int vertex = from; vertex < to; vertex++) {
            lightness[vertex] = CieLab.lightness(lightness[vertex]);
          }
        });
    return lightness;
  }

  /** The luminance of a vertex that a light of some colour falls on squarely. */
  private float reflected(int vertex, double[] light) {
    int color = colors[vertex];
    return CieLab.luminance(
        (float) light[0] * Srgb.toLinear(color >> 16),
        (float) light[1] * Srgb.toLinear(color >> 8),
        (float) light[2] * Srgb.toLinear(color));
  }

  private float luminance(int vertex, BlinnPhongLights.Light light) {
    int at = 3 * vertex;
    double x = light.vector()[0];
    double y = light.vector()[1];
    double z = light.vector()[2];
    double share = 1;
    if (light.falloffDistance() > 0) {
      x = (x - positions[at]) / light.falloffDistance();
      y = (y - positions[at + 1]) / light.falloffDistance();
      z = (z - positions[at + 2]) / light.falloffDistance();
      double squared = x * x + y * y + z * z;
      share = 1 / (1 + squared);
      double scale = 1 / Math.sqrt(squared + 1e-30);
      x *= scale;
      y *= scale;
      z *= scale;
    }
    double facing = alongNormal(at, x, y, z);
    if (!(facing > 0)) {
      return 0;
    }
    double highlight = rig.specular() == 0 ? 0 : highlight(at, x, y, z, light.color());
    return (float) (share * (facing * reflected(vertex, light.color()) + highlight));
  }

  private double highlight(
      int at, double toLightX, double toLightY, double toLightZ, double[] color) {
    double x = toLightX + towardEye(at, 0);
    double y = toLightY + towardEye(at, 1);
    double z = toLightZ + towardEye(at, 2);
    double cosine = alongNormal(at, x, y, z) / Math.sqrt(x * x + y * y + z * z + 1e-30);
    return rig.specular()
        * Math.pow(Math.max(cosine, 1e-6), rig.shininess())
        * CieLab.luminance((float) color[0], (float) color[1], (float) color[2]);
  }

  private double alongNormal(int at, double x, double y, double z) {
    return normals[at] == 0 && normals[at + 1] == 0 && normals[at + 2] == 0
        ? towardEye(at, 0) * x + towardEye(at, 1) * y + towardEye(at, 2) * z
        : normals[at] * x + normals[at + 1] * y + normals[at + 2] * z;
  }

  private double towardEye(int at, int axis) {
    if (!perspective) {
      return axis == 2 ? -1 : 0;
    }
    double x = positions[at];
    double y = positions[at + 1];
    double z = positions[at + 2];
    return -positions[at + axis] / Math.sqrt(x * x + y * y + z * z);
  }
}
