package org.relievo.shaders.internal.effect;

import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.ShaderProgram;
import org.relievo.shaders.internal.gl.Texture;

/**
 * Brightness, contrast and saturation of the encoded picture, as factors. The background keeps its
 * colour.
 *
 * @param background as for {@link GammaEncode}
 */
public record ColorGrade(double brightness, double contrast, double saturation, int background)
    implements Effect {

  public boolean isIdentity() {
    return brightness == 1 && contrast == 1 && saturation == 1;
  }

  @Override
  public Texture apply(Gpu gpu, GBuffer gbuffer, Texture color) {
    gpu.useProgram("grade.frag")
        .set("u_color", color)
        .set("u_sceneColor", gbuffer.color())
        .set("u_brightness", brightness)
        .set("u_contrast", contrast)
        .set("u_saturation", saturation)
        .set("u_background", ShaderProgram.rgba(background));
    return gpu.render(Texture.TextureFormat.RGBA8, color.width(), color.height());
  }
}
