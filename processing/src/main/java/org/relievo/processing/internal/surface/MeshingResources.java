package org.relievo.processing.internal.surface;

import java.nio.file.Path;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;

/**
 * What meshing may use.
 *
 * @param memory a budget in bytes
 * @param tempFolder the folder for what does not fit it
 */
public record MeshingResources(Workers workers, long memory, Path tempFolder, Progress progress) {}
