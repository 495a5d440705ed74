package org.relievo.viewer.internal.window.state;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.relievo.viewer.internal.camera.Navigator;
import org.relievo.viewer.internal.live.Input;
import org.relievo.viewer.internal.live.Layer;
import org.relievo.viewer.internal.settings.Forms;
import org.relievo.viewer.internal.settings.Look;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.view.Source;
import org.relievo.viewer.internal.view.View;

/**
 * The user's work at one moment. It is immutable, so that an opening can be undone.
 *
 * @param view its inputs are only those that the view file named, for the sake of their unknown
 *     keys; the stage knows which are open
 * @param absent inputs of the view file that did not open. They are saved again, since their disk
 *     may only be unplugged
 * @param own the user's choices that the present look has displaced
 * @param saved what the file holds or, with no file, what was opened
 */
record Document(View view, List<Source> absent, Settings own, @Nullable Path file, View saved) {
  private static final Set<String> OF_THE_DATA =
      Set.of(
          "color.range",
          "label",
          "annotation",
          "contours",
          "tolerance",
          "title",
          "lighting.point",
          "lighting.reach");

  static Document of(View view, @Nullable Path file, View saved) {
    return new Document(view, List.of(), Settings.defaults(), file, saved);
  }

  Settings settings() {
    return view.settings();
  }

  Document withView(View other) {
    return new Document(other, absent, own, file, saved);
  }

  Document withSettings(Settings settings) {
    return withView(view.withSettings(settings));
  }

  /** With nothing yet counting as work. */
  Document asOpened() {
    return new Document(view, absent, own, null, view);
  }

  /** Notes which inputs of the view file are not among those that opened. */
  Document lacking(List<Input> shown) {
    Set<String> open = new HashSet<>();
    for (Input input : shown) {
      open.add(new Source(input.name(), input.path(), true, Map.of()).identity());
    }
    List<Source> others =
        view.inputs().stream()
            .filter(input -> file != null && !open.contains(input.identity()))
            .toList();
    return new Document(view, others, own, file, saved);
  }

  Document savedAs(Path path, View written) {
    return new Document(view, absent, own, path, written);
  }

  /** In another look, with the user's own colour, background and overlays where it allows. */
  Document inLook(String word) {
    Settings now = settings();
    Look former = now.get(Table.LOOK);
    Settings mine = now.taking(own, setting -> former.sets(setting) && !now.isAdjusted(setting));
    Settings next = now.with(Table.LOOK, word);
    Look look = next.get(Table.LOOK);
    Settings result =
        next.taking(
            mine,
            setting ->
                !setting.equals(Table.LOOK) && !Look.governs(setting) && !look.sets(setting));
    return new Document(view.withSettings(result), absent, mine, file, saved);
  }

  /** The style alone, ready for other data: nothing that named a place or an attribute is left. */
  Document forOtherData() {
    View fresh = View.EMPTY.withSettings(styleOf(settings(), settings().get(Table.LOOK).preset()));
    return new Document(fresh, List.of(), styleOf(own, Settings.defaults()), null, fresh);
  }

  private static Settings styleOf(Settings settings, Settings fresh) {
    boolean flat = Forms.parseColor(settings.text(Table.COLOR)) != null;
    return settings.taking(
        fresh, setting -> setting.equals(Table.COLOR) ? !flat : belongsToData(setting));
  }

  private static boolean belongsToData(Setting<?> setting) {
    return switch (setting.group()) {
      case INPUT, FILTERS -> true;
      case CAMERA -> !setting.equals(Table.FOV);
      default -> OF_THE_DATA.contains(setting.name());
    };
  }

  /** What to save, given the layers that are open. */
  View toView(List<Layer> layers) {
    Map<String, Source> known = new HashMap<>();
    view.inputs().forEach(input -> known.put(input.identity(), input));
    Map<String, Source> inputs = new LinkedHashMap<>();
    for (Layer layer : layers) {
      Source input = Source.of(layer);
      inputs.put(
          input.identity(),
          input.with(input.visible(), known.getOrDefault(input.identity(), input).unknown()));
    }
    absent.forEach(input -> inputs.putIfAbsent(input.identity(), input));
    return view.withInputs(List.copyOf(inputs.values()));
  }

  boolean hasUnsavedWork(List<Layer> layers) {
    if (!view.bookmarks().equals(saved.bookmarks()) || !unsavedAnnotations().isEmpty()) {
      return true;
    }
    Settings now = settings();
    for (Setting<?> setting : Table.all()) {
      boolean differs =
          isWork(setting) && !now.text(setting).equals(saved.settings().text(setting));
      if (differs
          && (file != null
              || (!layers.isEmpty() && !Navigator.isCamera(setting) && now.isAdjusted(setting)))) {
        return true;
      }
    }
    return file != null && !visibility(toView(layers)).equals(visibility(saved));
  }

  /** The annotations as their setting's text if they differ from those saved, and else nothing. */
  String unsavedAnnotations() {
    String text = settings().text(Table.ANNOTATION);
    return text.equals(saved.settings().text(Table.ANNOTATION)) ? "" : text;
  }

  private static boolean isWork(Setting<?> setting) {
    return setting.isPartOfView() && !isOfTheWindow(setting);
  }

  /** Whether the window's own shape decides the setting. */
  static boolean isOfTheWindow(Setting<?> setting) {
    return setting.equals(Table.SIZE) || setting.equals(Table.SCALE);
  }

  private static Map<String, Boolean> visibility(View view) {
    Map<String, Boolean> visible = new HashMap<>();
    view.inputs().forEach(input -> visible.put(input.identity(), input.visible()));
    return visible;
  }
}
