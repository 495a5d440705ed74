package org.relievo.shaders.internal.effect;

import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;

/**
 * Lights the G-buffer from just above and left of the eye. Works on linear colour.
 *
 * @param everything whether pixels with no normal get one from depth; if not, they stay unlit
 */
public record Headlight(boolean everything) implements Effect {
  @Override
  public int reach() {
    return 1;
  }

  @Override
  public Texture apply(Gpu gpu, GBuffer scene, Texture color) {
    Texture lit = gpu.texture(Texture.Format.RGBA16F, color.width(), color.height());
    Texture normal = scene.normal();
    scene
        .lens()
        .applyTo(gpu.use("headlight.frag"))
        .set("u_color", color)
        .set("u_depth", scene.depth())
        .set("u_normal", normal == null ? color : normal)
        .setFlag("u_hasNormals", normal != null)
        .setFlag("u_everything", everything);
    gpu.fill(lit);
    return lit;
  }
}
