package org.relievo.shaders.internal.effect;

import org.lwjgl.opengl.GL11C;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Program;
import org.relievo.shaders.internal.gl.Texture;

/**
 * Eye-dome lighting (Boucheny 2009): darkens a pixel by how far its neighbours stand in front of
 * it, at full, half and quarter resolution. Works on linear colour.
 *
 * @param radius the distance to the neighbours at full resolution, in logical pixels
 * @param azimuth where the light comes from, in degrees clockwise from the top of the picture
 * @param elevation 90 for a light at the eye
 * @param weights the shares of the three resolutions
 * @param smooth whether to filter the two coarse shades
 * @param outline whether to draw a line where the scene meets the background
 */
public record EyeDome(
    double strength,
    double radius,
    double azimuth,
    double elevation,
    double[] weights,
    boolean smooth,
    boolean outline)
    implements Effect {

  /** The taps of the quarter level, then its filter of two cells and its enlargement of two. */
  @Override
  public int reach() {
    return (int) Math.ceil(4 * radius) + 4 * 4;
  }

  @Override
  public Texture apply(Gpu gpu, GBuffer scene, Texture color) {
    Lens lens = scene.lens();
    Texture half = coarseShade(gpu, scene, 2);
    Texture quarter = coarseShade(gpu, scene, 4);
    Texture shaded = gpu.texture(Texture.Format.RGBA16F, lens.width(), lens.height());
    setTaps(gpu.use("edl-mix.frag"), scene, 1, 1)
        .set("u_color", color)
        .set("u_half", half)
        .set("u_quarter", quarter)
        .set("u_halfGrid", Cells.of(lens, 2).grid())
        .set("u_quarterGrid", Cells.of(lens, 4).grid())
        .set("u_weights", weights)
        .setInt("u_outline", outline ? Pixels.device(lens, 1) : 0);
    gpu.fill(shaded);
    gpu.free(half);
    gpu.free(quarter);
    return shaded;
  }

  /** Nearly the same light from a sixth of the samples, with no outline. */
  public Effect quick() {
    return new Effect() {
      @Override
      public int reach() {
        return EyeDome.this.reach();
      }

      @Override
      public Texture apply(Gpu gpu, GBuffer scene, Texture color) {
        double coarse = weights[1] + weights[2];
        double level = coarse == 0 ? 1 : (2 * weights[1] + 4 * weights[2]) / coarse;
        Texture shaded = gpu.texture(Texture.Format.RGBA16F, color.width(), color.height());
        setTaps(gpu.use("edl-quick.frag"), scene, 1, level)
            .set("u_color", color)
            .set("u_fineShare", weights[0] / (weights[0] + coarse));
        gpu.target(Gpu.Blend.REPLACE, null, shaded);
        gpu.clear(0, 0);
        gpu.draw(GL11C.GL_TRIANGLES, 3);
        return shaded;
      }
    };
  }

  /** Shade and depth, for cells of {@code level} logical pixels a side. */
  private Texture coarseShade(Gpu gpu, GBuffer scene, int level) {
    Lens lens = scene.lens();
    Cells cells = Cells.of(lens, level);
    Texture shade = cells.texture(gpu, Texture.Format.RG32F);
    setTaps(gpu.use("edl-coarse.frag"), scene, level, level).set("u_grid", cells.grid());
    gpu.fill(shade);
    if (!smooth) {
      return shade;
    }
    Texture smoothed = cells.texture(gpu, Texture.Format.RG32F);
    lens.applyTo(gpu.use("edl-smooth.frag")).set("u_shade", shade).set("u_cell", cells.side());
    gpu.fill(smoothed);
    gpu.free(shade);
    return smoothed;
  }

  private Program setTaps(Program program, GBuffer scene, double level, double diagonalLevel) {
    Lens lens = scene.lens();
    // Rounded in logical pixels first, so that every scale samples the same places.
    int straight = Pixels.device(lens, Math.max(1, (int) Math.round(level * radius)));
    int diagonal =
        Pixels.device(lens, Math.max(1, (int) Math.round(diagonalLevel * radius * Math.sqrt(0.5))));
    double tilt = elevation == 90 ? 0 : 1 / Math.tan(Math.toRadians(elevation));
    double turn = Math.toRadians(azimuth);
    return lens.applyTo(program)
        .set("u_depth", scene.depth())
        .setInt("u_taps", straight, diagonal)
        .set("u_tilt", tilt * Math.sin(turn), -tilt * Math.cos(turn))
        .set("u_strength", strength);
  }
}
