package org.relievo.viewer.internal.render;

import java.util.List;
import org.relievo.io.Image;

/**
 * A finished render.
 *
 * @param warnings each names its file
 */
public record Picture(Image image, List<String> warnings) {}
