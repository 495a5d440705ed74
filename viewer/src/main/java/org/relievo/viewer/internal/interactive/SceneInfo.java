package org.relievo.viewer.internal.interactive;

import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import org.relievo.viewer.internal.render.camera.FitBounds;
import org.relievo.viewer.internal.render.color.LegendKey;
import org.relievo.viewer.internal.render.color.SceneColors;
import org.relievo.viewer.internal.scene.Scene;

/**
 * What is known of the visible layers. It comes first from a sample, and then from every point.
 *
 * @param bounds the points that pass the filters, to fit a camera to
 * @param spacing that between neighbouring points, typically, in the working unit
 * @param box around the points before any filter, without far strays, in file coordinates: the
 *     least x, y and z and then the greatest
 * @param classes the points in each class, before any filter; empty until they are counted
 * @param colorings the values of {@code --color} that the files allow, features aside
 * @param key what the colours stand for, or null
 * @param values how the values behind a {@link LegendKey.RampKey} are spread; otherwise null
 */
public record SceneInfo(
    Scene scene,
    FitBounds bounds,
    double spacing,
    double[] box,
    SortedMap<Integer, Long> classes,
    List<String> colorings,
    @Nullable LegendKey key,
    SceneColors.@Nullable ValueHistogram values) {}
