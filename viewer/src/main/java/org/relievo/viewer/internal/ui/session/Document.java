package org.relievo.viewer.internal.ui.session;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.scene.ColorSource;
import org.relievo.viewer.internal.interactive.LayerStatus;
import org.relievo.viewer.internal.options.CameraSettings;
import org.relievo.viewer.internal.options.Choices.UpAxis;
import org.relievo.viewer.internal.options.Look;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.viewfile.View;
import org.relievo.viewer.internal.viewfile.ViewInput;

/**
 * A snapshot of the user's work. It is immutable, so that opening files can be undone.
 *
 * @param view its inputs are only those that the view file named, kept for their unknown JSON keys;
 *     the engine knows which are open
 * @param missingInputs inputs of the view file that did not open. They are saved again, since their
 *     disk may only be unplugged
 * @param displacedSettings the user's choices that the current look overrides
 * @param saved what the file holds or, with no file, what was opened
 */
record Document(
    View view,
    List<ViewInput> missingInputs,
    Settings displacedSettings,
    @Nullable Path file,
    View saved) {
  private static final Set<String> DATA_SPECIFIC_SETTINGS =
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
    return new Document(other, missingInputs, displacedSettings, file, saved);
  }

  Document withSettings(Settings settings) {
    return withView(view.withSettings(settings));
  }

  /** Puts an axis in place of {@code auto}. That is no change by the user, so needs no saving. */
  Document withUpAxisChosen(String axis) {
    boolean wasAutomatic = saved.settings().get(Options.UP) == UpAxis.AUTO;
    View chosen =
        wasAutomatic ? saved.withSettings(saved.settings().with(Options.UP, axis)) : saved;
    return new Document(
        view.withSettings(settings().with(Options.UP, axis)),
        missingInputs,
        displacedSettings,
        file,
        chosen);
  }

  /** Returns this document with no file and no unsaved changes. */
  Document asOpened() {
    return new Document(view, missingInputs, displacedSettings, null, view);
  }

  /** Records which inputs of the view file did not open. */
  Document withMissingInputs(List<ViewInput> shown) {
    Set<String> open = shown.stream().map(ViewInput::identity).collect(Collectors.toSet());
    List<ViewInput> missing =
        view.inputs().stream()
            .filter(input -> file != null && !open.contains(input.identity()))
            .toList();
    return new Document(view, missing, displacedSettings, file, saved);
  }

  Document savedAs(Path path, View written) {
    return new Document(view, missingInputs, displacedSettings, path, written);
  }

  /** Switches look, keeping the user's colour, background and overlays where the look allows. */
  Document withLook(String word) {
    Settings current = settings();
    Look previous = current.get(Options.LOOK);
    Settings userChoices =
        current.withValuesFrom(
            displacedSettings, option -> previous.sets(option) && !current.isAdjusted(option));
    Settings next = current.with(Options.LOOK, word);
    Look look = next.get(Options.LOOK);
    Settings result =
        next.withValuesFrom(
            userChoices,
            option ->
                !option.equals(Options.LOOK) && !Look.isResetByLooks(option) && !look.sets(option));
    return new Document(view.withSettings(result), missingInputs, userChoices, file, saved);
  }

  /** Keeps the style for other data, and drops settings that name a position or attribute. */
  Document forOtherData() {
    View fresh =
        View.EMPTY.withSettings(styleOf(settings(), settings().get(Options.LOOK).preset()));
    return new Document(
        fresh, List.of(), styleOf(displacedSettings, Settings.defaults()), null, fresh);
  }

  private static Settings styleOf(Settings settings, Settings fresh) {
    boolean solidColor = settings.get(Options.COLOR).mode() == ColorSource.ColorMode.FLAT;
    return settings.withValuesFrom(
        fresh, option -> option.equals(Options.COLOR) ? !solidColor : isDataSpecific(option));
  }

  private static boolean isDataSpecific(Option<?> option) {
    return switch (option.group()) {
      case INPUT, FILTERS -> true;
      case CAMERA -> !option.equals(Options.FOV);
      default -> DATA_SPECIFIC_SETTINGS.contains(option.name());
    };
  }

  /** Returns the view to save, given the layers that are open. */
  View toView(List<LayerStatus> layers) {
    Map<String, ViewInput> known = new HashMap<>();
    view.inputs().forEach(input -> known.put(input.identity(), input));
    Map<String, ViewInput> inputs = new LinkedHashMap<>();
    for (ViewInput input : LayerStatus.inputsOf(layers)) {
      inputs.put(
          input.identity(),
          input.with(input.visible(), known.getOrDefault(input.identity(), input).unknownKeys()));
    }
    missingInputs.forEach(input -> inputs.putIfAbsent(input.identity(), input));
    return view.withInputs(List.copyOf(inputs.values()));
  }

  boolean hasUnsavedWork(List<LayerStatus> layers) {
    if (!view.bookmarks().equals(saved.bookmarks()) || !unsavedAnnotations().isEmpty()) {
      return true;
    }
    Settings current = settings();
    for (Option<?> option : Options.all()) {
      boolean editable = option.isPartOfView() && !isSetByWindow(option);
      if (editable && !current.text(option).equals(saved.settings().text(option))) {
        boolean styles = !layers.isEmpty() && !CameraSettings.isCameraOption(option);
        if (file != null || (styles && current.isAdjusted(option))) {
          return true;
        }
      }
    }
    return file != null && !visibility(toView(layers)).equals(visibility(saved));
  }

  /** Returns the annotations' setting text if it differs from the saved one, and otherwise "". */
  String unsavedAnnotations() {
    String text = settings().text(Options.ANNOTATION);
    return text.equals(saved.settings().text(Options.ANNOTATION)) ? "" : text;
  }

  /** Whether the window's own shape decides the setting. */
  static boolean isSetByWindow(Option<?> option) {
    return option.equals(Options.SIZE) || option.equals(Options.SCALE);
  }

  /** For each input, whether it is visible and which of its scans are not. */
  private static Map<String, List<Object>> visibility(View view) {
    Map<String, List<Object>> visible = new HashMap<>();
    for (ViewInput input : view.inputs()) {
      visible.put(
          input.identity(),
          List.of(input.visible(), input.visible() ? input.hiddenScans() : List.of()));
    }
    return visible;
  }
}
