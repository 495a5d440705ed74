package org.relievo.shaders.internal.effect;

import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Program;
import org.relievo.shaders.internal.gl.Texture;

/**
 * One pass of the Kuwahara filter over the encoded picture, which flattens texture and keeps edges.
 * The squares are summed by rows and then by columns, so the cost follows the radius and not its
 * square.
 *
 * @param radius one less than the side of a square, in logical pixels
 */
public record Kuwahara(int radius) implements Effect {
  @Override
  public int reach() {
    return radius + 1;
  }

  @Override
  public Texture apply(Gpu gpu, GBuffer scene, Texture color) {
    // From the middle of a pixel, a square extends for its radius and half a pixel.
    int pixels = Math.max(1, (int) ((radius + 0.5) * scene.lens().scale()));
    Runs rows = runs(gpu, new Runs(color, color), pixels, false);
    Runs squares = runs(gpu, rows, pixels, true);
    rows.free(gpu);
    Texture chosen = gpu.texture(Texture.Format.RGBA8, color.width(), color.height());
    squares.applyTo(gpu.use("kuwahara-choose.frag")).setInt("u_radius", pixels);
    gpu.fill(chosen);
    squares.free(gpu);
    return chosen;
  }

  /** The result is longer than its input by the runs that hang over the far edge. */
  private static Runs runs(Gpu gpu, Runs input, int pixels, boolean ofRows) {
    int width = input.color().width() + (ofRows ? 0 : pixels);
    int height = input.color().height() + (ofRows ? pixels : 0);
    Texture color = gpu.texture(Texture.Format.RGBA16F, width, height);
    Texture moments = gpu.texture(Texture.Format.RG32F, width, height);
    input
        .applyTo(gpu.use("kuwahara-run.frag"))
        .setFlag("u_ofRows", ofRows)
        .setInt("u_radius", pixels);
    gpu.fill(color, moments);
    return new Runs(color, moments);
  }

  /** Mean colours, and the means and variances of tone. */
  private record Runs(Texture color, Texture moments) {
    Program applyTo(Program program) {
      return program.set("u_color", color).set("u_moments", moments);
    }

    void free(Gpu gpu) {
      gpu.free(color);
      gpu.free(moments);
    }
  }
}
