package org.relievo.io.internal.format.gltf;

/**
 * How one axis of a texture wraps. A {@link org.relievo.io.Mesh}'s textures always repeat, so an
 * image is extended to show a mirrored or clamped wrap.
 *
 * @param size the texels of the original image along the axis
 * @param before the texels that are added before it
 * @param total the texels of the extended image
 */
record TextureWrap(int size, int before, int total, boolean mirrors, boolean clamps) {
  private static final int CLAMP_TO_EDGE = 33_071;
  private static final int MIRRORED_REPEAT = 33_648;

  /** A clamped image is extended to at most this size. Beyond that, coordinates are clamped. */
  private static final int MAX_EXTENDED = 4096;

  /** The wrap for glTF's code, given the range of the coordinates that are used. */
  static TextureWrap of(long code, int size, double min, double max) {
    if (code != CLAMP_TO_EDGE && code != MIRRORED_REPEAT) {
      return new TextureWrap(size, 0, size, false, false);
    }
    // Atlases overshoot a little, which is not worth a larger image.
    double under = Math.max(0, Math.ceil(-min - 0.01));
    double over = Math.max(0, Math.ceil(max - 1.01));
    if (code == MIRRORED_REPEAT && under + over > 0) {
      return new TextureWrap(size, 0, 2 * size, true, false);
    }
    double room = Math.max(0, MAX_EXTENDED - size);
    double step = Math.min(size, room / Math.max(1, under + over));
    int before = (int) (under * step);
    return new TextureWrap(size, before, before + size + (int) (over * step), false, true);
  }

  /** The texel of the original image that one of the extended image shows. */
  int original(int texel) {
    return mirrors
        ? Math.min(texel, total - 1 - texel)
        : Math.max(0, Math.min(size - 1, texel - before));
  }

  /**
   * A coordinate in the extended image. A clamped one keeps clear of the opposite edge's texels.
   */
  double map(double coordinate) {
    double texel = coordinate * size + before;
    return (clamps ? Math.max(0.5, Math.min(total - 0.5, texel)) : texel) / total;
  }
}
