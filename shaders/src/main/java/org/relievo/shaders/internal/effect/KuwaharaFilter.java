package org.relievo.shaders.internal.effect;

import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.ShaderProgram;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.shaders.internal.gl.Texture.TextureFormat;

/**
 * One pass of the Kuwahara filter over the encoded picture, which flattens texture and keeps edges.
 * The squares are summed by rows and then by columns, so the cost follows the radius and not its
 * square.
 *
 * @param radius one less than the side of a square, in logical pixels
 */
public record KuwaharaFilter(int radius) implements Effect {
  @Override
  public int reach() {
    return radius + 1;
  }

  @Override
  public Texture apply(Gpu gpu, GBuffer gbuffer, Texture color) {
    // From the middle of a pixel, a square extends for its radius and half a pixel.
    int pixels = Math.max(1, (int) ((radius + 0.5) * gbuffer.viewport().scale()));
    WindowSums rows = sumWindows(gpu, new WindowSums(color, color), pixels, false);
    WindowSums squares = sumWindows(gpu, rows, pixels, true);
    gpu.free(rows.color, rows.moments);
    squares.applyTo(gpu.useProgram("kuwahara-choose.frag")).setInt("u_radius", pixels);
    Texture chosen = gpu.render(TextureFormat.RGBA8, color.width(), color.height());
    gpu.free(squares.color, squares.moments);
    return chosen;
  }

  /** Sums windows along one axis. The result is longer by those that overhang the far edge. */
  private static WindowSums sumWindows(Gpu gpu, WindowSums input, int pixels, boolean ofRows) {
    int width = input.color().width() + (ofRows ? 0 : pixels);
    int height = input.color().height() + (ofRows ? pixels : 0);
    Texture color = gpu.texture(TextureFormat.RGBA16F, width, height);
    Texture moments = gpu.texture(TextureFormat.RG32F, width, height);
    input
        .applyTo(gpu.useProgram("kuwahara-window.frag"))
        .setFlag("u_ofRows", ofRows)
        .setInt("u_radius", pixels);
    gpu.drawFullscreen(color, moments);
    return new WindowSums(color, moments);
  }

  /** For each window, the mean colour, and the mean and variance of luma. */
  private record WindowSums(Texture color, Texture moments) {
    ShaderProgram applyTo(ShaderProgram program) {
      return program.set("u_color", color).set("u_moments", moments);
    }
  }
}
