package org.relievo.shaders.internal.lighting;

import org.relievo.shaders.internal.effect.Effect;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.ShaderProgram;
import org.relievo.shaders.internal.gl.Texture;

/**
 * Lights each pixel of the G-buffer once, however much geometry lies behind it, and adds the
 * lightness contrast of 3D unsharp masking. Works on linear colour.
 *
 * @param normalsFromDepth whether pixels with no normal get one from depth; if not, they stay unlit
 * @param lambda how much of the contrast to add
 */
public record DeferredLighting(BlinnPhongLights lights, boolean normalsFromDepth, double lambda)
    implements Effect {
  @Override
  public int reach() {
    return 2;
  }

  @Override
  public Texture apply(Gpu gpu, GBuffer gbuffer, Texture color) {
    Texture table = lights.upload(gpu);
    Texture normal = gbuffer.normal();
    ShaderProgram program = gbuffer.viewport().applyTo(gpu.useProgram("lighting.frag"));
    lights.applyTo(program, table);
    program
        .set("u_color", color)
        .set("u_depth", gbuffer.depth())
        .set("u_normal", normal == null ? color : normal)
        .setFlag("u_hasNormals", normal != null)
        .setFlag("u_normalsFromDepth", normalsFromDepth)
        .set("u_lambda", lambda);
    Texture lit = gpu.render(Texture.TextureFormat.RGBA16F, color.width(), color.height());
    gpu.free(table);
    return lit;
  }
}
