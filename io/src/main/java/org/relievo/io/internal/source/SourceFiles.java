package org.relievo.io.internal.source;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.relievo.io.PointSource;
import org.relievo.io.internal.util.OverwriteGuard;

/**
 * Remembers the files that each source was opened from, such as a mesh's materials and textures. In
 * the library and the window, sources are opened before the run that must not overwrite them.
 */
public final class SourceFiles {
  private static final Map<String, List<SourceRecord>> BY_NAME = new HashMap<>();
  private static final ReferenceQueue<PointSource> UNUSED = new ReferenceQueue<>();

  private static final class SourceRecord extends WeakReference<PointSource> {
    private final String name;
    private final List<Path> files;

    SourceRecord(PointSource source, List<Path> files) {
      super(source, UNUSED);
      name = source.name();
      this.files = files;
    }
  }

  private SourceFiles() {}

  /** Opens a source, and remembers the files that this reads for as long as the source is used. */
  public static PointSource record(Supplier<PointSource> opener) {
    List<Path> files = new ArrayList<>();
    PointSource source = OverwriteGuard.recordInputs(files, opener);
    add(new SourceRecord(source, files));
    return source;
  }

  private static synchronized void add(SourceRecord opened) {
    while (UNUSED.poll() instanceof SourceRecord old) {
      BY_NAME.computeIfPresent(
          old.name, (name, all) -> all.remove(old) && all.isEmpty() ? null : all);
    }
    BY_NAME.computeIfAbsent(opened.name, name -> new ArrayList<>()).add(opened);
  }

  /** The files of some sources. A wrapper counts as the last source that was opened by its name. */
  public static synchronized List<Path> of(List<PointSource> sources) {
    List<Path> files = new ArrayList<>();
    for (PointSource source : sources) {
      List<Path> found = List.of();
      for (SourceRecord opened : BY_NAME.getOrDefault(source.name(), List.of())) {
        found = opened.files;
        if (opened.refersTo(source)) {
          break;
        }
      }
      files.addAll(found);
    }
    return files;
  }
}
