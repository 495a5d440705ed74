package org.relievo.viewer.internal.ui.session;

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
import org.relievo.io.internal.util.IoErrors;
import org.relievo.viewer.internal.viewfile.View;
import org.relievo.viewer.internal.viewfile.ViewFile;

/** Autosaves unsaved annotations to a view file for each process, to restore after a crash. */
public final class CrashRecovery {
  private static final Pattern NAME = Pattern.compile("(\\d{1,18})-(\\d{1,18})\\.json");

  /** Two processes may read slightly different start times for a third. */
  private static final long START_TOLERANCE_SECONDS = 5;

  private final Session session;
  private final Path folder;
  private final Path ownFile;
  private String savedText = "";
  private @Nullable Path restored;

  public CrashRecovery(Session session, Path config) {
    this.session = session;
    folder = config.resolve("recovery");
    ProcessHandle self = ProcessHandle.current();
    ownFile = folder.resolve(self.pid() + "-" + startOf(self) + ".json");
  }

  private static long startOf(ProcessHandle process) {
    return process.info().startInstant().map(Instant::getEpochSecond).orElse(0L);
  }

  /** Updates the recovery file. It costs nothing unless the annotations have changed. */
  public void update() {
    String unsaved = session.document().unsavedAnnotations();
    if (unsaved.equals(savedText)) {
      return;
    }
    savedText = unsaved;
    try {
      if (unsaved.isEmpty()) {
        discard(ownFile);
        return;
      }
      Files.createDirectories(folder);
      ViewFile.write(session.view(), ownFile);
      if (restored != null && session.document().saved().equals(View.EMPTY)) {
        discard(restored);
      }
      restored = null;
    } catch (IOException | RelievoException e) {
      session.showError(
          folder
              + ": cannot keep a copy of the annotations there, so a crash would lose them; save the view");
    }
  }

  /**
   * Writes the whole view, with its camera and settings, since the GPU has been reset and the
   * window must close. Returns the message for the user.
   */
  public String saveAfterReset() {
    String cause = "the graphics driver has reset the GPU, so the window had to close";
    if (session.view().inputs().isEmpty()) {
      return cause + "; start Relievo again";
    }
    try {
      Files.createDirectories(folder);
      ViewFile.write(session.view(), ownFile);
      return cause + "; start Relievo again, and it offers to restore the view from " + ownFile;
    } catch (IOException | RelievoException e) {
      return cause + ", and the view could not be saved in " + folder;
    }
  }

  /** Deletes the recovery file, once the user has saved the work or chosen to lose it. */
  public void discardOwnFile() {
    discard(ownFile);
  }

  /** Returns the newest recovery file whose process has died, or null. */
  public @Nullable Path orphan() {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(CrashRecovery::isOrphan)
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
                        <= START_TOLERANCE_SECONDS)
            .isEmpty();
  }

  /** Opens a recovery file as unsaved work. It is deleted once this process has its own copy. */
  public void restore(Path orphan) {
    restored = orphan;
    savedText = "";
    session.attempt(() -> session.restore(ViewFile.read(orphan)));
  }

  public void discard(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      session.showError(
          file + ": cannot be deleted (" + IoErrors.describe(e) + "); delete it yourself");
    }
  }
}
