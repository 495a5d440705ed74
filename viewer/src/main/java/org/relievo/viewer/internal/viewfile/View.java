package org.relievo.viewer.internal.viewfile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.format.gltf.GltfFormat;
import org.relievo.io.internal.source.InputPaths;
import org.relievo.io.internal.source.WebAddress;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;

/**
 * The contents of a view file: inputs, settings and bookmarks.
 *
 * @param settings their paths are absolute or relative to the working folder; machine settings are
 *     never saved
 * @param unknownKeys the file's top-level keys that this version does not recognise
 * @param unknownSettings the unrecognised keys within its settings
 */
public record View(
    List<ViewInput> inputs,
    Settings settings,
    List<Bookmark> bookmarks,
    Map<String, @Nullable Object> unknownKeys,
    Map<String, @Nullable Object> unknownSettings) {
  public static final View EMPTY =
      new View(List.of(), Settings.defaults(), List.of(), Map.of(), Map.of());

  /** Whether a file of this name is treated as a view rather than a scan. */
  public static boolean isViewFileName(String name) {
    return !WebAddress.isAddress(name)
        && (name.toLowerCase(Locale.ROOT).endsWith(".json") || isPngName(name));
  }

  /**
   * Whether this is the name of a PNG, from which a view can be read but to which none is saved.
   */
  public static boolean isPngName(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".png");
  }

  public View withInputs(List<ViewInput> others) {
    return new View(List.copyOf(others), settings, bookmarks, unknownKeys, unknownSettings);
  }

  public View withSettings(Settings others) {
    return new View(inputs, others, bookmarks, unknownKeys, unknownSettings);
  }

  public View withBookmarks(List<Bookmark> others) {
    return new View(inputs, settings, List.copyOf(others), unknownKeys, unknownSettings);
  }

  public List<ViewInput> visibleInputs() {
    List<ViewInput> visible = new ArrayList<>();
    for (ViewInput input : inputs) {
      if (input.visible()) {
        visible.add(input);
      }
    }
    return visible;
  }

  /** The servers that a view file named, and that the user has yet to agree to contact. */
  public List<String> serversToAllow() {
    Set<String> servers = new LinkedHashSet<>();
    for (ViewInput input : inputs) {
      if (input.path() instanceof WebAddress address && !address.isAllowed()) {
        servers.add(address.server());
      }
    }
    return List.copyOf(servers);
  }

  public View withServersAllowed() {
    return withInputs(inputs.stream().map(ViewInput::allowed).toList());
  }

  /** A note for each address that is saved without its query or password. */
  public List<String> notesOnSaving(Path file) {
    List<String> notes = new ArrayList<>();
    for (ViewInput input : inputs) {
      if (input.path() instanceof WebAddress address
          && !address.withSecrets().equals(address.toString())) {
        notes.add(
            file
                + ": keeps "
                + address
                + " without its query or password; to give them again, name the whole address as an INPUT beside --view");
      }
    }
    return notes;
  }

  /** Every file that the view depends on: all its inputs, and the files that its settings name. */
  public List<Path> files() {
    List<Path> files = new ArrayList<>();
    for (ViewInput input : inputs) {
      if (input.path() != null) {
        files.add(input.path());
      }
    }
    files.addAll(filesOf(settings));
    return files;
  }

  /** The files that settings name, such as a region. */
  public static List<Path> filesOf(Settings settings) {
    List<Path> files = new ArrayList<>();
    for (Option<?> option : Options.all()) {
      if (option.type().namesFile(settings.text(option))) {
        files.add(InputPaths.pathOf(settings.text(option)));
      }
    }
    return files;
  }

  /** A warning for each setting in the file that has no effect, since it may be a typing error. */
  public List<String> warnings(Path file) {
    List<String> warnings = new ArrayList<>();
    for (String name : unknownSettings.keySet()) {
      String why =
          Options.named(name) == null ? "a setting in this version of Relievo" : "part of a view";
      warnings.add(file + ": '" + name + "' is not " + why + ", and has no effect");
    }
    return warnings;
  }

  /**
   * Whether the visible inputs are all glTF files, in which y is up unless the view says otherwise.
   */
  public boolean showsOnlyGltf() {
    List<ViewInput> shown = visibleInputs();
    return !shown.isEmpty()
        && shown.stream()
            .map(ViewInput::path)
            .allMatch(path -> path != null && GltfFormat.hasExtension(path));
  }
}
