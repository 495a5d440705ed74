package org.relievo.viewer.internal.live;

import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import org.relievo.viewer.internal.camera.Subject;
import org.relievo.viewer.internal.color.Coloring;
import org.relievo.viewer.internal.color.Key;
import org.relievo.viewer.internal.scene.Scene;

/**
 * What is known of the visible layers. It comes first from a sample, and then from every point.
 *
 * @param subject the points that pass the filters, to fit a camera to
 * @param spacing that between neighbouring points, typically, in the working unit
 * @param box around the points before any filter, without far strays, in file coordinates: the
 *     least x, y and z and then the greatest
 * @param classes the points in each class, before any filter; empty until they are counted
 * @param colorings the values of {@code --color} that the files allow, features aside
 * @param key what the colours stand for, or null
 * @param values how the values behind a {@link Key.Ramp} are spread; otherwise null
 */
public record Facts(
    Scene scene,
    Subject subject,
    double spacing,
    double[] box,
    SortedMap<Integer, Long> classes,
    List<String> colorings,
    @Nullable Key key,
    Coloring.@Nullable Bars values) {}
