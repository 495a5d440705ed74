package org.relievo.shaders.internal.effect;

import org.jspecify.annotations.Nullable;
import org.lwjgl.opengl.GL11C;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.ShaderProgram;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.shaders.internal.gl.Texture.TextureFormat;

/**
 * Eye-dome lighting (Boucheny 2009): darkens a pixel by how far its neighbours stand in front of
 * it, at full, half and quarter resolution. Works on linear colour. The viewer's CpuEyeDome does
 * the same sums in Java, and must change with these shaders.
 *
 * @param radius the distance to the neighbours at full resolution, in logical pixels
 * @param azimuth where the light comes from, in degrees clockwise from the top of the picture
 * @param elevation 90 for a light at the eye
 * @param weights the weights of the three resolutions
 * @param smooth whether to filter the two coarse levels
 * @param outline whether to draw a line where the scene meets the background
 * @param detail the gain for faint relief, which is how far a pixel's mean slope differs from the
 *     base slope, its local median; null while an automatic gain is still to be measured
 * @param onePass whether to approximate the three resolutions with a sixth of the samples
 */
public record EyeDomeLighting(
    double strength,
    double radius,
    double azimuth,
    double elevation,
    double[] weights,
    boolean smooth,
    boolean outline,
    @Nullable Double detail,
    boolean onePass)
    implements Effect {
  /** The side of the base slope's cells, in logical pixels. */
  public static final int BASE_CELL = 6;

  /** The base slope is sampled with the taps of half resolution. */
  public static final int BASE_LEVEL = 2;

  /**
   * Where a level finds a pixel's neighbours, in device pixels, and the slope of the plane that
   * faces the light.
   *
   * @param diagonal along each axis
   */
  public record Taps(int straight, int diagonal, double tiltX, double tiltY) {}

  /** The lighting at all three resolutions. */
  public EyeDomeLighting(
      double strength,
      double radius,
      double azimuth,
      double elevation,
      double[] weights,
      boolean smooth,
      boolean outline,
      @Nullable Double detail) {
    this(strength, radius, azimuth, elevation, weights, smooth, outline, detail, false);
  }

  public EyeDomeLighting withDetail(double gain) {
    return new EyeDomeLighting(
        strength, radius, azimuth, elevation, weights, smooth, outline, gain, onePass);
  }

  private boolean amplifies() {
    return detail == null || detail > 1;
  }

  /**
   * The taps at quarter resolution, or the base slope's taps, median and interpolation; plus two
   * cells each for smoothing and for upsampling.
   */
  @Override
  public int reach() {
    double base = amplifies() ? BASE_LEVEL * radius + (4 + 1) * BASE_CELL - 1 : 0;
    return (int) Math.ceil(Math.max(4 * radius, base)) + 4 * 4;
  }

  @Override
  public Texture apply(Gpu gpu, GBuffer gbuffer, Texture color) {
    if (onePass) {
      return applyInOnePass(gpu, gbuffer, color);
    }

    Viewport viewport = gbuffer.viewport();
    Texture base = baseSlope(gpu, gbuffer);
    Texture half = coarseShade(gpu, gbuffer, base, 2);
    Texture quarter = coarseShade(gpu, gbuffer, base, 4);
    setShading(gpu.useProgram("edl-mix.frag"), gbuffer, base, 1, 1)
        .set("u_color", color)
        .set("u_half", half)
        .set("u_quarter", quarter)
        .set("u_halfGrid", CoarseGrid.of(viewport, 2).uniform())
        .set("u_quarterGrid", CoarseGrid.of(viewport, 4).uniform())
        .set("u_weights", weights)
        .setInt("u_outline", outline ? viewport.devicePixels(1) : 0);
    Texture shaded = gpu.render(TextureFormat.RGBA16F, viewport.width(), viewport.height());
    gpu.free(base, half, quarter);
    return shaded;
  }

  /** This lighting in one pass, for previews with no GPU. */
  public EyeDomeLighting preview() {
    return new EyeDomeLighting(
        strength, radius, azimuth, elevation, weights, smooth, false, detail, true);
  }

  /**
   * The level of the finest pass's diagonal taps. In one pass they stand for both coarse levels.
   */
  public double diagonalLevel() {
    double coarse = weights[1] + weights[2];
    return !onePass || coarse == 0 ? 1 : (2 * weights[1] + 4 * weights[2]) / coarse;
  }

  private Texture applyInOnePass(Gpu gpu, GBuffer gbuffer, Texture color) {
    Texture base = baseSlope(gpu, gbuffer);
    Texture shaded = gpu.texture(TextureFormat.RGBA16F, color.width(), color.height());
    setShading(gpu.useProgram("edl-preview.frag"), gbuffer, base, 1, diagonalLevel())
        .set("u_color", color)
        .set("u_fineWeight", weights[0] / (weights[0] + weights[1] + weights[2]));

    gpu.setTarget(Gpu.BlendMode.REPLACE, null, shaded);
    gpu.clear(0, 0);
    gpu.draw(GL11C.GL_TRIANGLES, 3);
    gpu.free(base);
    return shaded;
  }

  /**
   * Renders the base slope. A median, unlike a mean, keeps the step between two planes and ignores
   * a ditch, so neither gets a halo.
   */
  private Texture baseSlope(Gpu gpu, GBuffer gbuffer) {
    if (detail == null || detail <= 1) {
      // The shaders do not read it, but their sampler needs a texture.
      return gpu.texture(TextureFormat.RG32F, 1, 1);
    }
    CoarseGrid grid = CoarseGrid.of(gbuffer.viewport(), BASE_CELL);
    setTaps(gpu.useProgram("edl-base.frag"), gbuffer, BASE_LEVEL, BASE_LEVEL)
        .set("u_grid", grid.uniform());
    Texture slopes = grid.render(gpu, TextureFormat.RG32F);
    for (int axis = 0; axis < 2; axis++) {
      gbuffer
          .viewport()
          .applyTo(gpu.useProgram("edl-median.frag"))
          .set("u_slopes", slopes)
          .setInt("u_direction", 1 - axis, axis)
          .set("u_cell", grid.cellSize());
      Texture filtered = grid.render(gpu, TextureFormat.RG32F);
      gpu.free(slopes);
      slopes = filtered;
    }
    return slopes;
  }

  /** Renders shading and depth for cells of {@code level} logical pixels a side. */
  private Texture coarseShade(Gpu gpu, GBuffer gbuffer, Texture base, int level) {
    Viewport viewport = gbuffer.viewport();
    CoarseGrid grid = CoarseGrid.of(viewport, level);
    setShading(gpu.useProgram("edl-coarse.frag"), gbuffer, base, level, level)
        .set("u_grid", grid.uniform());
    Texture shade = grid.render(gpu, TextureFormat.RG32F);
    if (!smooth) {
      return shade;
    }
    viewport
        .applyTo(gpu.useProgram("edl-smooth.frag"))
        .set("u_shade", shade)
        .set("u_cell", grid.cellSize());
    Texture smoothed = grid.render(gpu, TextureFormat.RG32F);
    gpu.free(shade);
    return smoothed;
  }

  /** Sets the uniforms of edl-shade.glsl. */
  private ShaderProgram setShading(
      ShaderProgram program, GBuffer gbuffer, Texture base, double level, double diagonalLevel) {
    return setTaps(program, gbuffer, level, diagonalLevel)
        .set("u_strength", strength)
        .set("u_gain", detail == null ? 1 : detail)
        .set("u_base", base)
        .set("u_baseGrid", CoarseGrid.of(gbuffer.viewport(), BASE_CELL).uniform());
  }

  /** Sets the uniforms of edl-slope.glsl. */
  private ShaderProgram setTaps(
      ShaderProgram program, GBuffer gbuffer, double level, double diagonalLevel) {
    Taps taps = taps(gbuffer.viewport(), level, diagonalLevel);
    return gbuffer
        .viewport()
        .applyTo(program)
        .set("u_depth", gbuffer.depth())
        .setInt("u_taps", taps.straight, taps.diagonal)
        .set("u_tilt", taps.tiltX, taps.tiltY);
  }

  /** The taps whose distances are these multiples of the radius. */
  public Taps taps(Viewport viewport, double level, double diagonalLevel) {
    // Rounded in logical pixels first, so that every scale samples the same places.
    int straight = viewport.devicePixels(Math.max(1, (int) Math.round(level * radius)));
    int diagonal =
        viewport.devicePixels(
            Math.max(1, (int) Math.round(diagonalLevel * radius * Math.sqrt(0.5))));
    double tilt = elevation == 90 ? 0 : 1 / Math.tan(Math.toRadians(elevation));
    double azimuthRadians = Math.toRadians(azimuth);
    return new Taps(
        straight, diagonal, tilt * Math.sin(azimuthRadians), -tilt * Math.cos(azimuthRadians));
  }
}
