package org.relievo.viewer.internal.render.output;

import java.util.List;
import org.relievo.io.Image;

/**
 * A finished render.
 *
 * @param warnings each names its file
 */
public record RenderResult(Image image, List<String> warnings) {}
