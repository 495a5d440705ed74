package org.relievo.viewer.internal.tiles;

import java.io.Serializable;
import org.relievo.io.internal.image.PixelRect;

/**
 * One file of a mosaic.
 *
 * @param area its pixels in the mosaic
 * @param stamp changes with anything that its pixels depend on
 */
public record MapTile(String name, PixelRect area, String stamp) implements Serializable {}
