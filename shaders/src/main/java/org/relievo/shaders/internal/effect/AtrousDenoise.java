package org.relievo.shaders.internal.effect;

import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.ShaderProgram;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.shaders.internal.gl.Texture.TextureFormat;

/**
 * The reliability-weighted a-trous filter (after Dammertz et al. 2010), from G-buffer to G-buffer.
 *
 * <p>Reliability comes from a morphological closing of depth, which lays the near surface over
 * every gap narrower than its square, and leaves planes, outlines and wider openings as they are. A
 * pixel that lies well behind the closed surface, or is empty under it, is unreliable.
 *
 * @param levels the number of rounds
 * @param radius half the width of the widest gap to close, in logical pixels
 * @param colorWidth the colour sigma in the first round, where black to white is 1; it halves in
 *     each round
 * @param depthWidth the depth sigma, as a slope from one tap to the next
 */
public record AtrousDenoise(int levels, int radius, double colorWidth, double depthWidth) {
  /** As {@link Effect#reach}. The closing goes out by its radius, and back again. */
  public int reach() {
    return 2 * radius + 1 + AtrousKernel.reach(levels);
  }

  /** Returns new textures. The scene stays as it is, so that measuring sees no filled pixel. */
  public GBuffer apply(Gpu gpu, GBuffer gbuffer) {
    Viewport viewport = gbuffer.viewport();
    Texture front = closeDepth(gpu, gbuffer);
    viewport
        .applyTo(gpu.useProgram("denoise-start.frag"))
        .set("u_color", gbuffer.color())
        .set("u_depth", gbuffer.depth())
        .set("u_front", front);
    Texture withReliability =
        gpu.render(TextureFormat.RGBA16F, viewport.width(), viewport.height());
    GBuffer result =
        round(
            gpu,
            new GBuffer(viewport, withReliability, gbuffer.depth(), gbuffer.normal()),
            front,
            0);
    gpu.free(withReliability);
    for (int round = 1; round < levels; round++) {
      GBuffer before = result;
      result = round(gpu, before, front, round);
      free(gpu, before);
    }
    gpu.free(front);
    return result;
  }

  /** Frees a G-buffer that {@link #apply} returned. */
  public static void free(Gpu gpu, GBuffer denoised) {
    denoised.textures().forEach(gpu::free);
  }

  /** Morphological closing: a minimum filter and then a maximum filter, one axis at a time. */
  private Texture closeDepth(Gpu gpu, GBuffer gbuffer) {
    Viewport viewport = gbuffer.viewport();
    Texture across = viewport.texture(gpu, TextureFormat.R32F);
    Texture square = viewport.texture(gpu, TextureFormat.R32F);
    ShaderProgram program =
        viewport
            .applyTo(gpu.useProgram("denoise-min-max.frag"))
            .setInt("u_radius", radius == 0 ? 0 : viewport.devicePixels(radius));
    for (int sign = -1; sign <= 1; sign += 2) {
      program.set("u_sign", sign);
      program.set("u_depth", sign < 0 ? gbuffer.depth() : square).setInt("u_axis", 1, 0);
      gpu.drawFullscreen(across);
      program.set("u_depth", across).setInt("u_axis", 0, 1);
      gpu.drawFullscreen(square);
    }
    gpu.free(across);
    return square;
  }

  private GBuffer round(Gpu gpu, GBuffer input, Texture front, int round) {
    Viewport viewport = input.viewport();
    Texture normals = input.normal();
    Texture color = viewport.texture(gpu, TextureFormat.RGBA16F);
    Texture depth = viewport.texture(gpu, TextureFormat.R32F);
    ShaderProgram program =
        gpu.useProgram(normals == null ? "denoise.frag" : "denoise-normals.frag");
    AtrousKernel.applyTo(program, viewport, round)
        .set("u_color", input.color())
        .set("u_depth", input.depth())
        .set("u_front", front)
        .set("u_colorWidth", colorWidth / (1 << round))
        .set("u_depthWidth", depthWidth * (1 << round))
        .setFlag("u_lastRound", round == levels - 1);
    if (normals == null) {
      gpu.drawFullscreen(color, depth);
      return new GBuffer(viewport, color, depth, null);
    }
    Texture normal = viewport.texture(gpu, TextureFormat.RGBA16F);
    program.set("u_normal", normals);
    gpu.drawFullscreen(color, depth, normal);
    return new GBuffer(viewport, color, depth, normal);
  }
}
