package org.relievo.processing.internal.octree;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.ByteSizes;
import org.relievo.io.internal.util.UserFolders;

/**
 * A size-limited folder of cached indexes, which threads and processes may share. It touches no
 * disk until it is used, and deletes only files whose names follow its own patterns.
 */
public final class IndexCache {
  private static final long DEFAULT_SIZE_LIMIT = 40L << 30;

  /** Listing a folder of n files is put off n / this many times, so that its cost stays linear. */
  private static final int FILES_PER_SKIPPED_LISTING = 16;

  private final Path folder;
  private final String sizeLimitText;
  private final AtomicBoolean staleFilesRemoved = new AtomicBoolean();

  /** The room that the last listing found, less what has been asked for since. */
  private long knownRoom;

  private int listingsToSkip;

  private record CachedFileInfo(Path path, String name, long bytes, Instant lastUsed) {}

  /** A cache in that folder, of at most that many bytes. */
  public IndexCache(Path folder, long sizeLimit) {
    this(folder, Long.toString(sizeLimit));
  }

  /** The limit is a size such as "50G", or empty for the default. */
  IndexCache(Path folder, String sizeLimitText) {
    this.folder = folder;
    this.sizeLimitText = sizeLimitText.strip();
  }

  /** The user's cache, limited by {@code RELIEVO_CACHE_SIZE}. */
  public static IndexCache userCache() {
    return new IndexCache(
        UserFolders.cache().resolve("index"),
        System.getenv().getOrDefault("RELIEVO_CACHE_SIZE", ""));
  }

  /** Opens the entry with that key, for the caller to close. Returns null if there is none. */
  @Nullable IndexCacheFile find(IndexCacheKey key) {
    if (!staleFilesRemoved.getAndSet(true)) {
      removeStaleFiles(key);
    }
    IndexCacheFile entry = IndexCacheFile.openEntry(folder, key.fileName());
    if (entry != null) {
      entry.touch();
    }
    return entry;
  }

  /** Makes room for about that many bytes, and creates a temporary file for the caller to close. */
  IndexCacheFile createTemp(@Nullable IndexCacheKey key, long expectedBytes) {
    if (!maySkipListing(expectedBytes)) {
      evict(removeStaleFiles(key), expectedBytes, "");
    }
    return IndexCacheFile.createTemp(folder);
  }

  /** Whether a file is on the same file system as the cache's folder, which must exist. */
  boolean sharesDiskWith(Path file) {
    try {
      return Files.getFileStore(file).equals(Files.getFileStore(folder));
    } catch (IOException e) {
      return false;
    }
  }

  /** Turns a finished file into an entry. One over the limit stays until the next is built. */
  void commit(IndexCacheFile temp, IndexCacheKey key) {
    temp.publish(key.fileName());
    temp.touch();
    if (!maySkipListing(temp.size())) {
      evict(removeStaleFiles(key), 0, key.fileName());
    }
  }

  private synchronized boolean maySkipListing(long bytesNeeded) {
    knownRoom -= bytesNeeded;
    return listingsToSkip-- > 0 && knownRoom >= 0;
  }

  /** Deletes abandoned temporary files and entries that the key supersedes, and lists the rest. */
  private List<CachedFileInfo> removeStaleFiles(@Nullable IndexCacheKey key) {
    List<CachedFileInfo> files = list();
    files.removeIf(
        info ->
            IndexCacheFile.isTemp(info.name)
                ? IndexCacheFile.deleteIfAbandoned(info.path, info.lastUsed)
                : key != null && key.supersedes(info.name) && IndexCacheFile.delete(info.path));
    return files;
  }

  private synchronized void evict(
      List<CachedFileInfo> files, long bytesNeeded, String protectedName) {
    long total = files.stream().mapToLong(CachedFileInfo::bytes).sum();
    long allowed = sizeLimit(total) - bytesNeeded;
    files.sort(Comparator.comparing(CachedFileInfo::lastUsed));
    for (CachedFileInfo info : files) {
      boolean evictable = IndexCacheKey.isEntry(info.name) && !info.name.equals(protectedName);
      if (total > allowed && evictable && IndexCacheFile.delete(info.path)) {
        total -= info.bytes;
      }
    }
    knownRoom = allowed - total;
    listingsToSkip = files.size() / FILES_PER_SKIPPED_LISTING;
  }

  /** The size limit in bytes. The default depends on the free disk space plus the current size. */
  long sizeLimit(long currentBytes) {
    if (sizeLimitText.isEmpty()) {
      try {
        return Math.min(
            DEFAULT_SIZE_LIMIT, (Files.getFileStore(folder).getUsableSpace() + currentBytes) / 2);
      } catch (IOException e) {
        return DEFAULT_SIZE_LIMIT;
      }
    }
    return ByteSizes.parse("RELIEVO_CACHE_SIZE", sizeLimitText);
  }

  private List<CachedFileInfo> list() {
    List<CachedFileInfo> files = new ArrayList<>();
    try (DirectoryStream<Path> paths = Files.newDirectoryStream(folder)) {
      for (Path file : paths) {
        String name = String.valueOf(file.getFileName());
        if (IndexCacheKey.isEntry(name) || IndexCacheFile.isTemp(name)) {
          addIfPresent(file, name, files);
        }
      }
    } catch (IOException | DirectoryIteratorException e) {
      // There is no folder yet, or writing to it will report what is wrong.
    }
    return files;
  }

  private static void addIfPresent(Path file, String name, List<CachedFileInfo> files) {
    try {
      BasicFileAttributes stat = Files.readAttributes(file, BasicFileAttributes.class);
      files.add(new CachedFileInfo(file, name, stat.size(), stat.lastModifiedTime().toInstant()));
    } catch (IOException e) {
      // Another process has just renamed or deleted it.
    }
  }
}
