package org.relievo.io.internal.mesh;

import org.jspecify.annotations.Nullable;
import org.relievo.io.Image;

/**
 * How faces look.
 *
 * @param color sRGB as 0xRRGGBB
 */
public record Material(@Nullable Integer color, @Nullable Image texture) {
  public static final Material NONE = new Material(null, null);
}
