package org.relievo.viewer.internal.window.state;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.IoFailures;
import org.relievo.viewer.internal.view.View;
import org.relievo.viewer.internal.view.ViewFile;

/**
 * Keeps unsaved annotations in a view file of this process's own, from which another can restore
 * them after a crash.
 */
public final class Recovery {
  private static final Pattern NAME = Pattern.compile("(\\d{1,18})-(\\d{1,18})\\.json");

  /** Two processes read a third's start a little differently. */
  private static final long START_SLACK_SECONDS = 5;

  private final Session session;
  private final Path folder;
  private final Path own;
  private String kept = "";
  private @Nullable Path restored;

  public Recovery(Session session, Path config) {
    this.session = session;
    folder = config.resolve("recovery");
    ProcessHandle self = ProcessHandle.current();
    own = folder.resolve(self.pid() + "-" + startOf(self) + ".json");
  }

  private static long startOf(ProcessHandle process) {
    return process.info().startInstant().map(Instant::getEpochSecond).orElse(0L);
  }

  /** Brings the file up to date. It costs nothing unless the annotations have changed. */
  public void keep() {
    String unsaved = session.document().unsavedAnnotations();
    if (unsaved.equals(kept)) {
      return;
    }
    kept = unsaved;
    try {
      if (unsaved.isEmpty()) {
        discard(own);
        return;
      }
      Files.createDirectories(folder);
      ViewFile.write(session.view(), own);
      if (restored != null && session.document().saved().equals(View.EMPTY)) {
        discard(restored);
      }
      restored = null;
    } catch (IOException | RelievoException e) {
      session.complain(
          folder
              + ": cannot keep a copy of the annotations there, so a crash would lose them; save the view");
    }
  }

  /** Forgets the copy, as the user has saved the work or chosen to lose it. */
  public void end() {
    discard(own);
  }

  /** The newest file that a process left behind as it died, or null. */
  public @Nullable Path orphan() {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(Recovery::isOrphan)
          .max(Comparator.comparingLong(file -> file.toFile().lastModified()))
          .orElse(null);
    } catch (IOException e) {
      return null;
    }
  }

  private static boolean isOrphan(Path file) {
    Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
    return name.matches()
        && ProcessHandle.of(Long.parseLong(name.group(1)))
            .filter(
                process ->
                    Math.abs(startOf(process) - Long.parseLong(name.group(2)))
                        <= START_SLACK_SECONDS)
            .isEmpty();
  }

  /** Opens an orphan as unsaved work. It is deleted only once this process has its own copy. */
  public void restore(Path orphan) {
    restored = orphan;
    kept = "";
    session.attempt(() -> session.restore(ViewFile.read(orphan)));
  }

  public void discard(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      session.complain(
          file + ": cannot be deleted (" + IoFailures.describe(e) + "); delete it yourself");
    }
  }
}
