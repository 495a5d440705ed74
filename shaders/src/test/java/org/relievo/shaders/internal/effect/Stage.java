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

  @Override
  public void close() {
    gpu.close();
  }
}
