package org.relievo.shaders.internal.geometry;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.shaders.internal.gl.Texture.TextureFormat;

/**
 * The G-buffer: the colour, depth and normal textures that rasterisers write and effects read.
 *
 * @param color sRGB, with reliability in alpha: 0 where the pixel is empty
 * @param depth eye depth, {@link #EMPTY} where the pixel is empty; in an orthographic view it is
 *     measured from the camera's target, and may be negative
 * @param normal in eye space, or zeros where there is none, with the lightness contrast of 3D
 *     unsharp masking in alpha; null if no pixel has either
 */
public record GBuffer(Viewport viewport, Texture color, Texture depth, @Nullable Texture normal) {
  /** Also in viewport.glsl. */
  public static final float EMPTY = 1e30f;

  public List<Texture> textures() {
    return normal == null ? List.of(color, depth) : List.of(color, depth, normal);
  }

  /** A G-buffer of undefined contents, with no normals. */
  public static GBuffer allocate(Gpu gpu, Viewport viewport) {
    Texture color = viewport.texture(gpu, TextureFormat.SRGB8);
    return new GBuffer(viewport, color, viewport.texture(gpu, TextureFormat.R32F), null);
  }

  public static GBuffer empty(Gpu gpu, Viewport viewport) {
    GBuffer buffer = allocate(gpu, viewport);
    gpu.setTarget(Gpu.BlendMode.REPLACE, null, buffer.color, buffer.depth);
    gpu.clear(0, 0);
    gpu.clear(1, EMPTY);
    return buffer;
  }
}
