package org.relievo.shaders.internal.effect;

import java.util.function.DoubleBinaryOperator;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.shaders.internal.gl.GlContext;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;

/** Runs effects on made-up G-buffers, in a real OpenGL context. */
final class Stage implements AutoCloseable {
  final Gpu gpu = new Gpu(GlContext.offscreen());

  static Lens lens(int side, double focal, boolean perspective, double scale) {
    return new Lens(side, side, side / 2.0, side / 2.0, focal, perspective, scale);
  }

  /** Depth as a function of a pixel centre's offset from the view axis. */
  static float[] depths(Lens lens, DoubleBinaryOperator depth) {
    float[] depths = new float[lens.width() * lens.height()];
    for (int i = 0; i < depths.length; i++) {
      double x = i % lens.width() + 0.5 - lens.centreX();
      double y = i / lens.width() + 0.5 - lens.centreY();
      depths[i] = (float) depth.applyAsDouble(x, y);
    }
    return depths;
  }

  GBuffer white(Lens lens, float[] depths) {
    GBuffer scene = GBuffer.allocate(gpu, lens);
    int[] colors = new int[depths.length];
    for (int i = 0; i < colors.length; i++) {
      colors[i] = depths[i] == GBuffer.EMPTY ? 0 : -1;
    }
    scene.color().upload(colors);
    scene.depth().upload(depths);
    return scene;
  }

  /** The red channel of the effect on a white scene. */
  float[] shade(Effect effect, Lens lens, float[] depths) {
    GBuffer scene = white(lens, depths);
    Texture result = effect.apply(gpu, scene, scene.color());
    float[] rgba = result.download();
    gpu.endFrame();
    float[] red = new float[depths.length];
    for (int i = 0; i < red.length; i++) {
      red[i] = rgba[4 * i];
    }
    return red;
  }

  /** A G-buffer with colour in full precision. Pixels of no depth are emptied. */
  GBuffer scene(Lens lens, Raster color, float[] depths) {
    Texture depth = gpu.texture(Texture.Format.R32F, lens.width(), lens.height());
    depth.upload(depths);
    return new GBuffer(lens, upload(color.emptiedBy(depths)), depth, null);
  }

  Texture upload(Raster raster) {
    Texture texture = gpu.texture(Texture.Format.RGBA32F, raster.side(), raster.side());
    texture.upload(raster.rgba());
    return texture;
  }

  Raster run(Effect effect, Lens lens, Raster color, float[] depths) {
    GBuffer scene = scene(lens, color, depths);
    Raster result = Raster.of(effect.apply(gpu, scene, scene.color()));
    gpu.endFrame();
    return result;
  }

  /** The effect on a picture of a plane that faces the eye. */
  Raster run(Effect effect, Raster color) {
    int side = color.side();
    return run(effect, lens(side, 1, false, 1), color, new float[side * side]);
  }

  @Override
  public void close() {
    gpu.close();
  }
}
