package org.relievo.shaders.internal.lighting;

import java.util.List;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.ShaderProgram;
import org.relievo.shaders.internal.gl.Texture;

/**
 * Any number of Blinn-Phong lights in eye space, with the material that they light.
 *
 * @param ambient the light that reaches every surface
 * @param specular the strength of highlights, which have the light's colour
 */
public record BlinnPhongLights(
    List<Light> lights, double ambient, double specular, double shininess) {
  /**
   * One light.
   *
   * @param vector the unit direction toward it, or the position of a point light
   * @param falloffDistance the distance at which a point light has fallen to half; 0 for a
   *     directional one
   * @param color linear red, green and blue, times the intensity
   */
  public record Light(double[] vector, double falloffDistance, double[] color) {}

  /** Two texels for each light, as lighting.glsl reads them. */
  Texture upload(Gpu gpu) {
    float[] texels = new float[8 * Math.max(1, lights.size())];
    for (int i = 0; i < lights.size(); i++) {
      Light light = lights.get(i);
      for (int axis = 0; axis < 3; axis++) {
        texels[8 * i + axis] = (float) light.vector[axis];
        texels[8 * i + 4 + axis] = (float) light.color[axis];
      }
      texels[8 * i + 3] = (float) light.falloffDistance;
    }
    Texture table = gpu.texture(Texture.TextureFormat.RGBA32F, 2, texels.length / 8);
    table.upload(texels);
    return table;
  }

  void applyTo(ShaderProgram program, Texture table) {
    program
        .set("u_lights", table)
        .setInt("u_lightCount", lights.size())
        .set("u_material", ambient, specular, shininess);
  }
}
