package org.relievo.viewer.internal.tiles;

import java.io.Serializable;
import java.util.List;
import org.relievo.io.internal.image.PixelRect;

/**
 * One tile of a mosaic, which is one GeoTIFF file.
 *
 * @param area its pixels in the mosaic
 * @param pieces the parts of that area that need drawing; the rest is background
 * @param fingerprint a hash of everything that its pixels depend on
 */
public record MapTile(String name, PixelRect area, List<PixelRect> pieces, String fingerprint)
    implements Serializable {}
