package org.relievo.io.internal.util;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The unfinished outputs of this process in one folder. While there are any, it holds the lock on a
 * file that shares their prefix. The system frees that lock however the process ends, which is how
 * a later run tells what a killed one left from what a live one is writing.
 */
public final class TemporaryFiles {
  private static final String PREFIX = ".relievo-";
  private static final String LOCK = ".lock";

  /**
   * The prefix, a hash of the host's name and a random number; then a lock's or a part's ending.
   */
  private static final Pattern NAME =
      Pattern.compile("(\\.relievo-[0-9a-f]{1,24})(\\.lock|-\\d+\\.part)?");

  private static final String HOST_PREFIX =
      PREFIX + HexFormat.of().toHexDigits(hostName().hashCode());
  private static final Duration ABANDONED_AFTER = Duration.ofDays(1);

  private static final Map<Path, TemporaryFiles> BY_FOLDER = new HashMap<>();
  private static final Set<Path> CLEARED_FOLDERS = new HashSet<>();
  private static boolean exiting;

  static {
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(TemporaryFiles::deleteAllAtExit));
    } catch (IllegalStateException e) {
      exiting = true;
    }
  }

  private final Path lockFile;
  private final String prefix;
  private final FileChannel lock;
  private final Map<Path, FileChannel> parts = new HashMap<>();
  private long created;

  /** A new, empty file that is open for writing. */
  record TemporaryFile(Path path, FileChannel channel) {}

  private TemporaryFiles(Path folder) throws IOException {
    prefix = HOST_PREFIX + HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());
    lockFile = folder.resolve(prefix + LOCK);
    lock = FileChannel.open(lockFile, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
  }

  /** The host's name, without the look-up on the network that Java's own method makes. */
  private static String hostName() {
    try {
      return Files.readString(Path.of("/proc/sys/kernel/hostname"));
    } catch (IOException e) {
      return System.getenv().getOrDefault("COMPUTERNAME", "");
    }
  }

  /** Creates a file in a folder, given by its real path. The caller must {@link #release} it. */
  static synchronized TemporaryFile create(Path folder, FileAttribute<?>... attributes)
      throws IOException {
    if (exiting) {
      throw new IOException("the program is ending");
    }
    if (CLEARED_FOLDERS.add(folder)) {
      deleteAbandoned(folder, ABANDONED_AFTER);
    }
    TemporaryFiles group = BY_FOLDER.get(folder);
    while (group == null) {
      group = new TemporaryFiles(folder).lockedOrNull();
    }
    BY_FOLDER.put(folder, group);
    Path path = folder.resolve(group.prefix + "-" + group.created++ + ".part");
    try {
      FileChannel channel =
          FileChannel.open(
              path, Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE), attributes);
      group.parts.put(path, channel);
      return new TemporaryFile(path, channel);
    } catch (IOException e) {
      release(path);
      throw e;
    }
  }

  /** Until the lock file is locked, another process may delete it as abandoned. */
  private @Nullable TemporaryFiles lockedOrNull() {
    try {
      if (lock.tryLock() == null || Files.notExists(lockFile)) {
        closeAndDelete(lock, lockFile);
        return null;
      }
    } catch (IOException e) {
      // The file system has no locks, so other processes go by the files' age.
    }
    return this;
  }

  /** Closes a file, and deletes it unless it has been renamed. */
  static synchronized void release(Path path) {
    TemporaryFiles group = BY_FOLDER.get(path.getParent());
    if (group != null) {
      closeAndDelete(group.parts.remove(path), path);
      if (group.parts.isEmpty()) {
        BY_FOLDER.remove(path.getParent());
        closeAndDelete(group.lock, group.lockFile);
      }
    }
  }

  private static synchronized void deleteAllAtExit() {
    exiting = true;
    for (TemporaryFiles group : List.copyOf(BY_FOLDER.values())) {
      List.copyOf(group.parts.keySet()).forEach(TemporaryFiles::release);
    }
  }

  /**
   * Deletes the temporary files in a folder whose process has ended.
   *
   * @param age how long files must have lain unchanged if no lock can tell, as when another machine
   *     wrote them: some shared file systems keep each machine's locks apart
   */
  public static synchronized void deleteAbandoned(Path folder, Duration age) {
    Map<String, List<Path>> groups = new HashMap<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
      for (Path file : files) {
        String name = String.valueOf(file.getFileName());
        Matcher match = name.startsWith(PREFIX) ? NAME.matcher(name) : null;
        if (match != null && match.matches()) {
          groups.computeIfAbsent(match.group(1), key -> new ArrayList<>()).add(file);
        }
      }
    } catch (IOException | DirectoryIteratorException e) {
      // A folder may be writable and yet not readable.
    }
    // Our own locks must not be probed: closing any handle of a file drops a POSIX lock.
    BY_FOLDER.values().forEach(own -> groups.remove(own.prefix));
    groups.forEach((prefix, files) -> deleteIfAbandoned(folder.resolve(prefix + LOCK), files, age));
  }

  private static void deleteIfAbandoned(Path lockFile, List<Path> files, Duration age) {
    if (String.valueOf(lockFile.getFileName()).startsWith(HOST_PREFIX)) {
      try (FileChannel probe =
          FileChannel.open(lockFile, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS)) {
        if (probe.tryLock() != null) {
          deleteAll(files);
        }
        return;
      } catch (NoSuchFileException e) {
        deleteAll(files);
        return;
      } catch (OverlappingFileLockException e) {
        // Another copy of these classes in this process holds it.
        return;
      } catch (IOException e) {
        // There are no locks here, or the file is another user's.
      }
    }
    Instant limit = Instant.now().minus(age);
    if (files.stream()
        .map(FileStamp::of)
        .allMatch(stamp -> stamp == null || !stamp.modified().toInstant().isAfter(limit))) {
      deleteAll(files);
    }
  }

  private static void deleteAll(List<Path> files) {
    for (Path file : files) {
      if (Files.isRegularFile(file) && !OverwriteGuard.isInput(file)) {
        closeAndDelete(null, file);
      }
    }
  }

  private static void closeAndDelete(@Nullable FileChannel channel, Path path) {
    try {
      if (channel != null) {
        channel.close();
      }
      Files.deleteIfExists(path);
    } catch (IOException e) {
      // An earlier failure is the one to report, and a later run clears what is left.
    }
  }
}
