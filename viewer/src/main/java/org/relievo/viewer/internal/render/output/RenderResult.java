package org.relievo.viewer.internal.render.output;

import java.util.List;
import org.relievo.io.Image;

/** A rendered image, and the warnings about it, each of which names its file. */
public record RenderResult(Image image, List<String> warnings) {}
