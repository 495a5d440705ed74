package org.relievo.viewer.internal.tiles;

import java.io.Serializable;
import org.relievo.io.internal.pixel.Rect;

/**
 * One file of a mosaic.
 *
 * @param area its pixels in the mosaic
 * @param stamp changes with anything that its pixels depend on
 */
public record Tile(String name, Rect area, String stamp) implements Serializable {}
