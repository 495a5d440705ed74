package org.relievo.viewer.internal.interactive;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;

/**
 * One open input, as it is now.
 *
 * @param id the same for as long as it is open
 * @param source in the scene's CRS; its name, format, attributes, CRS and mesh are quick to ask for
 * @param points an estimate until it is loaded
 * @param box the least x, y and z and then the greatest; null until it is loaded
 * @param state in a few words, such as "Indexed in memory"
 */
public record LayerStatus(
    int id,
    Input input,
    PointSource source,
    boolean visible,
    long points,
    double @Nullable [] box,
    String state,
    List<String> warnings) {}
