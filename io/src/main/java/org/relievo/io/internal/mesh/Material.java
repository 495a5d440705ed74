package org.relievo.io.internal.mesh;

import org.jspecify.annotations.Nullable;
import org.relievo.io.Image;

/**
 * How faces look.
 *
 * @param color sRGB as 0xRRGGBB
 */
public record Material(@Nullable Integer color, @Nullable Image texture, Placement placement) {
  public static final Material NONE = new Material(null, null, Placement.AS_IS);

  /** What is done to texture coordinates before they are used: scaled, then offset. */
  public record Placement(float scaleU, float scaleV, float offsetU, float offsetV) {
    public static final Placement AS_IS = new Placement(1, 1, 0, 0);
  }
}
