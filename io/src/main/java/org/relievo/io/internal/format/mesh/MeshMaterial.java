package org.relievo.io.internal.format.mesh;

import org.jspecify.annotations.Nullable;
import org.relievo.io.Image;

/**
 * The material of some faces: a diffuse colour and a texture, both optional.
 *
 * @param color sRGB as 0xRRGGBB
 */
public record MeshMaterial(
    @Nullable Integer color, @Nullable Image texture, UvTransform uvTransform) {
  public static final MeshMaterial NONE = new MeshMaterial(null, null, UvTransform.IDENTITY);

  /** The transform of texture coordinates: they are scaled, and then offset. */
  public record UvTransform(float scaleU, float scaleV, float offsetU, float offsetV) {
    public static final UvTransform IDENTITY = new UvTransform(1, 1, 0, 0);
  }
}
