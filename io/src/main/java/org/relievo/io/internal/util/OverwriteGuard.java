package org.relievo.io.internal.util;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one run, such as a command or an export, from replacing or deleting a file that it reads,
 * from writing one file twice, and from committing results after an input has changed.
 *
 * <p>The guard belongs to the thread that starts the run, and the {@link ThreadPool} passes it on
 * with each task. {@code InputFile} and {@link OutputFile} report to it, so a reader or a writer
 * needs no code of its own. A conflict is refused as soon as both files are known, in either order.
 * To refuse sooner, name files ahead of their use with {@link #protect} and {@link #planOutput}.
 * Outside a run, the static methods do nothing.
 */
public final class OverwriteGuard {
  private static final ThreadLocal<@Nullable OverwriteGuard> CURRENT = new ThreadLocal<>();

  private final @Nullable OverwriteGuard parent;
  private final FileSet inputs = new FileSet();
  private final Set<Path> inputNames = new LinkedHashSet<>();
  private final FileSet replaced = new FileSet();
  private final Map<Path, FileStamp> stampsWhenRead = new LinkedHashMap<>();
  private final Map<Path, Path> openOutputsByDestination = new HashMap<>();
  private boolean verified;

  /**
   * A refusal on its way to the start of the run, where it becomes a {@link UsageException}. It is
   * not one yet, since readers catch those to carry on without a texture or a sidecar.
   */
  private static final class FileConflictException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    FileConflictException(String message) {
      super(message);
    }
  }

  private OverwriteGuard(@Nullable OverwriteGuard parent) {
    this.parent = parent;
  }

  /** Does work as a run of its own, which must not replace these files or any that it reads. */
  public static <T> T run(Collection<Path> protectedFiles, Supplier<T> work) {
    return new OverwriteGuard(null)
        .asRun(
            () -> {
              protect(protectedFiles);
              return work.get();
            });
  }

  /** As {@link #run(Collection, Supplier)}, for work that has no result. */
  public static void run(Collection<Path> protectedFiles, Runnable work) {
    run(
        protectedFiles,
        () -> {
          work.run();
          return true;
        });
  }

  /** Does reading within any current run, and adds the files that it reads to a collection. */
  public static <T> T recordInputs(Collection<Path> files, Supplier<T> reading) {
    OverwriteGuard recorder = new OverwriteGuard(CURRENT.get());
    T result = within(recorder, reading);
    synchronized (recorder) {
      recorder.inputNames.forEach(name -> files.add(name.toAbsolutePath()));
    }
    return result;
  }

  /** Makes a task for another thread part of the current run. The run must wait for it. */
  static Runnable inherit(Runnable task) {
    OverwriteGuard guard = CURRENT.get();
    return () -> {
      CURRENT.set(guard);
      try {
        task.run();
      } finally {
        CURRENT.remove();
      }
    };
  }

  /** Makes a job continue the current run, or be outside any, whenever and wherever it is done. */
  public static <A, T> Function<A, T> continueLater(Function<A, T> job) {
    OverwriteGuard guard = CURRENT.get();
    return argument ->
        guard == null
            ? within(null, () -> job.apply(argument))
            : guard.asRun(() -> job.apply(argument));
  }

  /** Ends the current run early, for the window, where each export is a run of its own. */
  public static void endRun() {
    CURRENT.remove();
  }

  private <T> T asRun(Supplier<T> work) {
    try {
      return within(this, work);
    } catch (FileConflictException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }

  private static <T> T within(@Nullable OverwriteGuard guard, Supplier<T> work) {
    OverwriteGuard outer = CURRENT.get();
    CURRENT.set(guard);
    try {
      return work.get();
    } finally {
      CURRENT.set(outer);
    }
  }

  /** Counts files as inputs, whether or not the run opens them. */
  public static void protect(Collection<Path> files) {
    OverwriteGuard guard = CURRENT.get();
    for (Path file : files) {
      FileStamp stamp = guard == null ? null : FileStamp.of(file);
      if (guard != null && stamp != null) {
        guard.addInput(file, stamp, false);
      }
    }
  }

  /** Counts a file that has just been opened as an input, and notes its state. */
  public static void noteRead(Path file, FileStamp stamp) {
    OverwriteGuard guard = CURRENT.get();
    if (guard != null) {
      guard.addInput(file, stamp, true);
    }
  }

  private synchronized void addInput(Path file, FileStamp stamp, boolean isRead) {
    Path output = replaced.find(file, stamp);
    if (output != null) {
      throw conflict(output, file);
    }
    inputs.add(file, stamp);
    inputNames.add(file);
    if (isRead && !stampsWhenRead.computeIfAbsent(file, key -> stamp).matches(stamp)) {
      throw FileStamp.changed(file);
    }
    if (parent != null) {
      parent.addInput(file, stamp, isRead);
    }
  }

  /** Whether the run reads a file, under any name. */
  public static boolean isInput(Path file) {
    OverwriteGuard guard = CURRENT.get();
    FileStamp stamp = FileStamp.of(file);
    if (guard == null || stamp == null) {
      return false;
    }
    synchronized (guard) {
      return guard.inputs.find(file, stamp) != null;
    }
  }

  /** Lets an output replace a document that has been read, if the two are one file. */
  public static void allowUpdate(Path document, Path output) {
    OverwriteGuard guard = CURRENT.get();
    FileStamp stamp = FileStamp.of(document);
    if (guard != null && stamp != null && FileSet.isSameFile(document, output)) {
      synchronized (guard) {
        guard.inputs.remove(document, stamp);
      }
    }
  }

  /**
   * States that the run will write or delete a file. It is refused if it is or becomes an input.
   */
  public static void planOutput(Path output) {
    OverwriteGuard guard = CURRENT.get();
    FileStamp stamp = guard == null ? null : FileStamp.of(output);
    if (guard != null && stamp != null) {
      synchronized (guard) {
        Path input = guard.inputs.find(output, stamp);
        if (input != null) {
          throw conflict(output, input);
        }
        guard.replaced.add(output, stamp);
      }
    }
  }

  /** Refuses an output that is one of these files, whether or not a run is under way. */
  public static void requireNotAnInput(List<Path> files, Path output) {
    run(files, () -> planOutput(output));
  }

  /** Refuses two outputs that are one file. */
  public static void requireDistinct(Path output, Path other) {
    if (FileSet.isSameFile(output, other)) {
      throw new UsageException(collision(output, other));
    }
  }

  /** Keeps the run's other outputs from a destination, until the returned action is run. */
  static Runnable reserve(Path output, Path destination) {
    planOutput(output);
    OverwriteGuard guard = CURRENT.get();
    if (guard == null) {
      return () -> {};
    }
    synchronized (guard) {
      Path other = guard.openOutputsByDestination.putIfAbsent(destination, output);
      if (other != null) {
        throw new FileConflictException(collision(output, other));
      }
    }
    return () -> {
      synchronized (guard) {
        guard.openOutputsByDestination.remove(destination);
      }
    };
  }

  /**
   * Throws if an input has changed since it was read. Only a run's first call looks, so that its
   * outputs appear together, at a cost that does not grow with their number.
   */
  public static void requireInputsUnchanged() {
    OverwriteGuard guard = CURRENT.get();
    if (guard != null) {
      synchronized (guard) {
        List<Path> changed = guard.verified ? List.of() : changedInputs();
        if (!changed.isEmpty()) {
          throw FileStamp.changed(changed.get(0));
        }
        guard.verified = true;
      }
    }
  }

  /** The files that have been rewritten or replaced since the run read them. */
  public static List<Path> changedInputs() {
    OverwriteGuard guard = CURRENT.get();
    List<Path> changed = new ArrayList<>();
    if (guard != null) {
      synchronized (guard) {
        guard.stampsWhenRead.forEach(
            (file, stamp) -> {
              // A file that was only moved or deleted does not make the results stale.
              FileStamp now = FileStamp.of(file);
              if (now != null && !stamp.matches(now)) {
                changed.add(file);
              }
            });
      }
    }
    return changed;
  }

  private static FileConflictException conflict(Path output, Path input) {
    return new FileConflictException(
        output + ": is also an input" + alias(output, input) + "; choose another name");
  }

  private static String collision(Path output, Path other) {
    return output + ": would be written twice" + alias(output, other) + "; choose another name";
  }

  private static String alias(Path path, Path other) {
    boolean same = path.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    return same ? "" : " (it is the same file as " + other + ")";
  }
}
