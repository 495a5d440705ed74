package org.relievo.viewer.internal.options;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.relievo.processing.internal.scene.ColorSource;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.viewer.internal.options.Choices.UpAxis;

/**
 * The settings that turn open layers into a {@link Scene}.
 *
 * @param guessesUp whether an automatic axis may follow the shape of meshes, besides the format
 * @param neighbors how many nearest neighbours a feature is computed from
 * @param shared the settings of every layer that has none of its own
 * @param byLayerId the settings of particular layers, by layer id
 */
public record SceneSettings(
    UpAxis up,
    boolean guessesUp,
    int neighbors,
    LayerSettings shared,
    Map<Integer, LayerSettings> byLayerId) {

  public static SceneSettings of(Settings settings) {

    return new SceneSettings(
        settings.get(Options.UP),
        AutomaticUp.isLeftToData(settings),
        settings.get(Options.NEIGHBORS),
        LayerSettings.of(settings),
        Map.of());
  }

  public LayerSettings forLayer(Layer layer) {
    return byLayerId.getOrDefault(layer.id(), shared);
  }

  /** The scene of some layers that have just been opened. */
  public Scene sceneOf(List<Layer> layers) {
    boolean yUp =
        up == UpAxis.AUTO
            ? AutomaticUp.isY(layers.stream().map(Layer::source).toList(), guessesUp)
            : up == UpAxis.Y;
    return Scene.of(layers.stream().map(layer -> forLayer(layer).applyTo(layer)).toList(), yUp);
  }

  /** These settings with the same change made for every layer. */
  public SceneSettings mapLayers(UnaryOperator<LayerSettings> change) {
    Map<Integer, LayerSettings> changed = new HashMap<>(byLayerId);
    changed.replaceAll((id, layer) -> change.apply(layer));
    return new SceneSettings(up, guessesUp, neighbors, change.apply(shared), changed);
  }

  /** Cache key: the settings that the scene's statistics depend on. */
  public SceneSettings forStatistics() {
    return mapLayers(
        layer ->
            new LayerSettings(layer.filter(), layer.style().forStatistics(), layer.transform()));
  }

  public boolean colorsByFlatness() {
    return Stream.concat(Stream.of(shared), byLayerId.values().stream())
        .anyMatch(layer -> layer.style().color().mode() == ColorSource.ColorMode.FLATNESS);
  }
}
