package org.relievo.processing.internal.octree;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.util.FileStamp;
import org.relievo.io.internal.util.IoErrors;
import org.relievo.io.internal.util.PooledChannel;

/**
 * An open file of the index cache: a finished entry, or a temporary file that is locked while its
 * process lives. An entry shares the process's pool of handles, and counts as damaged if it is gone
 * when its handle is needed again.
 */
final class IndexCacheFile implements AutoCloseable {
  private static final Pattern TEMP_NAME = Pattern.compile("[-\\p{XDigit}]{36}\\.draft");

  /** The lock lies past all data, because Windows refuses to read locked bytes. */
  private static final long LOCKED_BYTE = Long.MAX_VALUE - 1;

  /** On a file system without locks, a temporary file this old counts as abandoned. */
  private static final Duration ABANDONED_AFTER = Duration.ofDays(1);

  /** Our own temporary files must not be probed: closing any handle drops a POSIX lock. */
  private static final Set<String> OWN_TEMP_FILES = ConcurrentHashMap.newKeySet();

  private final FileChannel channel;
  private final Path folder;
  private final String originalName;
  private volatile Path path;
  private volatile boolean damaged;
  private volatile long finalSize;

  /** What a finished entry is read through, which has then taken over the channel. */
  private volatile @Nullable PooledChannel pooled;

  private IndexCacheFile(Path folder, String name, FileChannel channel) {
    this.channel = channel;
    this.folder = folder;
    originalName = name;
    path = folder.resolve(name);
  }

  /** Opens a finished entry, or returns null if it is missing or unreadable. */
  static @Nullable IndexCacheFile openEntry(Path folder, String name) {
    try {
      IndexCacheFile entry =
          new IndexCacheFile(folder, name, FileChannel.open(folder.resolve(name)));
      entry.shareHandle();
      return entry;
    } catch (IOException e) {
      return null;
    }
  }

  private void shareHandle() {
    Path entry = path;
    FileStamp stamp = FileStamp.of(entry);
    if (stamp != null) {
      finalSize = stamp.size();
      pooled = PooledChannel.of(channel, () -> reopen(entry, stamp));
    }
  }

  /** Times are not compared, since using an entry changes them. */
  private static FileChannel reopen(Path entry, FileStamp stamp) throws IOException {
    FileStamp now = FileStamp.read(entry);
    if (!stamp.isSameFile(now) || stamp.size() != now.size()) {
      throw new NoSuchFileException(entry.toString());
    }
    return FileChannel.open(entry);
  }

  /** Creates a temporary file, which closing deletes unless it has been published. */
  static IndexCacheFile createTemp(Path folder) {
    try {
      Files.createDirectories(folder, ownerOnly(folder, "rwx------"));
      while (true) {
        IndexCacheFile temp = create(folder, UUID.randomUUID() + ".draft");
        // Until it is locked, another process may delete it as abandoned.
        if (temp.lock() && Files.exists(temp.path)) {
          return temp;
        }
        temp.close();
      }
    } catch (IOException e) {
      throw cannotWrite(folder, e);
    }
  }

  private static IndexCacheFile create(Path folder, String name) throws IOException {
    Set<StandardOpenOption> options =
        Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.READ, StandardOpenOption.WRITE);
    OWN_TEMP_FILES.add(name);
    try {
      FileAttribute<?>[] permissions = ownerOnly(folder, "rw-------");
      return new IndexCacheFile(
          folder, name, FileChannel.open(folder.resolve(name), options, permissions));
    } catch (IOException e) {
      OWN_TEMP_FILES.remove(name);
      throw e;
    }
  }

  private static FileAttribute<?>[] ownerOnly(Path folder, String permissions) {
    if (!folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      return new FileAttribute<?>[0];
    }
    return new FileAttribute<?>[] {
      PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions))
    };
  }

  private boolean lock() {
    try {
      return channel.tryLock(LOCKED_BYTE, 1, false) != null;
    } catch (IOException e) {
      // The file system has no locks, so other processes go by the file's age.
      return true;
    }
  }

  static boolean isTemp(String name) {
    return TEMP_NAME.matcher(name).matches();
  }

  /** Deletes a temporary file if its process is gone, and returns whether it did. */
  static synchronized boolean deleteIfAbandoned(Path temp, Instant changed) {
    if (OWN_TEMP_FILES.contains(String.valueOf(temp.getFileName()))) {
      return false;
    }
    try (FileChannel probe = FileChannel.open(temp, StandardOpenOption.WRITE)) {
      return probe.tryLock(LOCKED_BYTE, 1, false) != null && delete(temp);
    } catch (IOException e) {
      return changed.plus(ABANDONED_AFTER).isBefore(Instant.now()) && delete(temp);
    }
  }

  /** Returns whether the file is gone. If it is not, a later clean-up tries again. */
  static boolean delete(Path file) {
    try {
      Files.deleteIfExists(file);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** Renames a finished file to an entry. It is not synced: checksums catch what a crash loses. */
  void publish(String name) {
    try {
      path = Files.move(path, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
      shareHandle();
    } catch (IOException e) {
      // Windows cannot replace an entry that is open elsewhere. This copy serves until closed.
    }
  }

  /** Marks the entry as just used, which puts it last in line for eviction. */
  void touch() {
    try {
      Files.setLastModifiedTime(path, FileTime.from(Instant.now()));
    } catch (IOException e) {
      // A cache that cannot be changed is not evicted from either.
    }
  }

  long size() {
    try {
      return pooled != null ? finalSize : channel.size();
    } catch (IOException e) {
      throw discardAsDamaged();
    }
  }

  void write(long offset, ByteBuffer bytes) {
    try {
      for (long at = offset; bytes.hasRemaining(); ) {
        at += channel.write(bytes, at);
      }
    } catch (IOException e) {
      throw cannotWrite(folder, e);
    }
  }

  /** Fills what remains of the buffer. */
  void read(long offset, ByteBuffer into) {
    try {
      PooledChannel entry = pooled;
      long at = offset;
      while (into.hasRemaining()) {
        int count = entry != null ? entry.read(into, at) : channel.read(into, at);
        if (count < 0) {
          throw discardAsDamaged();
        }
        at += count;
      }
    } catch (ClosedChannelException e) {
      throw new IllegalStateException("the index is closed", e);
    } catch (IOException e) {
      throw discardAsDamaged();
    }
  }

  /** Deletes the file, and returns the exception for the caller to throw. */
  DamagedIndexException discardAsDamaged() {
    damaged = true;
    delete(path);
    return new DamagedIndexException(
        folder + ": a cached index was damaged and has been removed; open the file again");
  }

  boolean isDamaged() {
    return damaged;
  }

  static RelievoException cannotWrite(Path folder, IOException failure) {
    String description =
        failure instanceof FileAlreadyExistsException
            ? "a file is in the folder's place"
            : IoErrors.describe(failure);
    // Drop the general advice after the semicolon, since the cache has its own.
    String cause = description.replaceFirst(";.*", "");
    String message =
        "%s: cannot write an index to the cache: %s; set RELIEVO_CACHE to a writable folder with room, or raise --memory";
    return new RelievoException(message.formatted(folder, cause), failure);
  }

  @Override
  public void close() {
    if (isTemp(originalName)) {
      delete(folder.resolve(originalName));
    }
    PooledChannel entry = pooled;
    if (entry != null) {
      entry.close();
    }
    try {
      channel.close();
    } catch (IOException e) {
      // If a write was lost, the entry's checksums will show it.
    }
    OWN_TEMP_FILES.remove(originalName);
  }
}
