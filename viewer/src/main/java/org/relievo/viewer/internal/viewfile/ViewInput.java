package org.relievo.viewer.internal.viewfile;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.io.internal.format.FormatRegistry;
import org.relievo.io.internal.source.Fingerprint;
import org.relievo.io.internal.source.InputPaths;
import org.relievo.io.internal.source.SourceFiles;
import org.relievo.io.internal.source.WebAddress;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;

/**
 * One input of a view: a file or a demo.
 *
 * @param name the name of the file or the demo
 * @param path a file or a {@link WebAddress}; null for a demo
 * @param scans those of its scans that the view says anything about
 * @param unknownKeys its keys in the view file that this version does not recognise
 */
public record ViewInput(
    String name,
    @Nullable Path path,
    boolean visible,
    List<ViewScan> scans,
    Map<String, @Nullable Object> unknownKeys) {
  public static ViewInput file(Path path) {
    return new ViewInput(String.valueOf(path.getFileName()), path, true, List.of(), Map.of());
  }

  public static List<ViewInput> files(List<Path> paths) {
    List<ViewInput> sources = new ArrayList<>();
    for (Path path : paths) {
      sources.add(file(path));
    }
    return sources;
  }

  /** The file itself, or the scans in a folder. */
  public static List<ViewInput> expand(Path path) {
    return files(Files.isDirectory(path) ? InputPaths.expand(path.toString()) : List.of(path));
  }

  public static ViewInput demo(String name) {
    return new ViewInput(Demos.requireKnown(name), null, true, List.of(), Map.of());
  }

  /** This input, which the user has agreed to fetch if it is an address. */
  public ViewInput allowed() {
    return path instanceof WebAddress address
        ? new ViewInput(name, address.withAllowed(true), visible, scans, unknownKeys)
        : this;
  }

  public ViewInput withVisible(boolean isVisible) {
    return new ViewInput(name, path, isVisible, scans, unknownKeys);
  }

  public ViewInput with(boolean isVisible, Map<String, @Nullable Object> otherKeys) {
    return new ViewInput(name, path, isVisible, scans, otherKeys);
  }

  ViewInput withScans(List<ViewScan> others) {
    return new ViewInput(name, path, visible, others, unknownKeys);
  }

  /** This input with the scans of some names shown or hidden, and the others as they are. */
  public ViewInput withScansVisible(Map<String, Boolean> byName) {
    Map<String, ViewScan> all = new LinkedHashMap<>();
    scans.forEach(scan -> all.put(scan.name(), scan));
    byName.forEach(
        (scan, shown) -> {
          ViewScan listed = all.get(scan);
          all.put(
              scan, new ViewScan(scan, shown, listed == null ? Map.of() : listed.unknownKeys()));
        });
    return withScans(all.values().stream().filter(scan -> !scan.isDefault()).toList());
  }

  /** The names of the scans that are hidden while the input is visible, in sorted order. */
  public List<String> hiddenScans() {
    return scans.stream().filter(scan -> !scan.visible()).map(ViewScan::name).sorted().toList();
  }

  /** A key that is equal for inputs that name the same file or demo. It does not read the disk. */
  public String identity() {
    if (path instanceof WebAddress address) {
      // The query may be what tells one file from another.
      return Fingerprint.of(address.withSecrets());
    }
    return path == null ? name : path.toAbsolutePath().normalize().toString();
  }

  public PointSource open(Settings settings) {
    Path file = path;
    return file == null
        ? Demos.source(name)
        : SourceFiles.record(() -> FormatRegistry.open(file, settings.orNull(Options.COLUMNS)));
  }

  public boolean isMissing() {
    return path != null && Files.notExists(path);
  }

  /** The error message for an input that {@linkplain #isMissing() is missing}. */
  public String missingMessage(Path view) {
    return view + ": its input " + path + " is missing; put it back, or correct the path";
  }
}
