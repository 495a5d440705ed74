package org.relievo.shaders.internal.effect;

import java.util.function.DoubleBinaryOperator;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.GlContext;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.shaders.internal.gl.Texture.TextureFormat;

/** Runs effects on synthetic G-buffers, in a real OpenGL context. */
final class EffectHarness implements AutoCloseable {
  final Gpu gpu = new Gpu(GlContext.offscreen());

  static Viewport viewport(int side, double focal, boolean perspective, double scale) {
    return new Viewport(side, side, side / 2.0, side / 2.0, focal, perspective, scale);
  }

  /** Depth as a function of a pixel centre's offset from the view axis. */
  static float[] depths(Viewport viewport, DoubleBinaryOperator depth) {
    float[] depths = new float[viewport.width() * viewport.height()];
    for (int i = 0; i < depths.length; i++) {
      double x = i % viewport.width() + 0.5 - viewport.centerX();
      double y = i / viewport.width() + 0.5 - viewport.centerY();
      depths[i] = (float) depth.applyAsDouble(x, y);
    }
    return depths;
  }

  GBuffer white(Viewport viewport, float[] depths) {
    GBuffer scene = GBuffer.allocate(gpu, viewport);
    int[] colors = new int[depths.length];
    for (int i = 0; i < colors.length; i++) {
      colors[i] = depths[i] == GBuffer.EMPTY ? 0 : -1;
    }
    scene.color().upload(colors);
    scene.depth().upload(depths);
    return scene;
  }

  /** The red channel of the effect on a white scene. */
  float[] shade(Effect effect, Viewport viewport, float[] depths) {
    GBuffer scene = white(viewport, depths);
    Texture result = effect.apply(gpu, scene, scene.color());
    float[] rgba = result.download();
    gpu.endFrame();
    float[] red = new float[depths.length];
    for (int i = 0; i < red.length; i++) {
      red[i] = rgba[4 * i];
    }
    return red;
  }

  /** A G-buffer with colour in full precision. Pixels with no depth are cleared. */
  GBuffer scene(Viewport viewport, TestImage color, float[] depths) {
    Texture depth = viewport.texture(gpu, TextureFormat.R32F);
    depth.upload(depths);
    return new GBuffer(viewport, upload(color.maskedBy(depths)), depth, null);
  }

  Texture upload(TestImage image) {
    Texture texture = gpu.texture(TextureFormat.RGBA32F, image.side(), image.side());
    texture.upload(image.rgba());
    return texture;
  }

  TestImage run(Effect effect, Viewport viewport, TestImage color, float[] depths) {
    GBuffer scene = scene(viewport, color, depths);
    TestImage result = TestImage.of(effect.apply(gpu, scene, scene.color()));
    gpu.endFrame();
    return result;
  }

  /** The effect on a picture of a plane that faces the eye. */
  TestImage run(Effect effect, TestImage color) {
    int side = color.side();
    return run(effect, viewport(side, 1, false, 1), color, new float[side * side]);
  }

  @Override
  public void close() {
    gpu.close();
  }
}
