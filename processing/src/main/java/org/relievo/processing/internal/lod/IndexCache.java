package org.relievo.processing.internal.lod;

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
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.UserFolders;

/**
 * A folder of indexes, bounded in size, which threads and processes may share. It touches no disk
 * until it is used, and never deletes a file that it did not name.
 */
public final class IndexCache {
  private static final long USUAL_BOUND = 40L << 30;
  private static final Pattern SIZE =
      Pattern.compile("(\\d+(?:\\.\\d+)?) ?([KMGT]?)(?:I?B)?", Pattern.CASE_INSENSITIVE);

  private final Path folder;
  private final String statedBound;
  private final AtomicBoolean swept = new AtomicBoolean();

  private record Item(Path path, String name, long bytes, Instant used) {}

  /** A cache in that folder, of at most that many bytes. */
  public IndexCache(Path folder, long bound) {
    this(folder, Long.toString(bound));
  }

  /** An empty bound stands for the usual one. */
  IndexCache(Path folder, String statedBound) {
    this.folder = folder;
    this.statedBound = statedBound.strip();
  }

  /** The user's cache, within {@code RELIEVO_CACHE_SIZE}. */
  public static IndexCache standard() {
    return new IndexCache(
        UserFolders.cache().resolve("index"),
        System.getenv().getOrDefault("RELIEVO_CACHE_SIZE", ""));
  }

  /** The entry with that key, which the caller closes; null if there is none. */
  @Nullable CacheFile find(CacheKey key) {
    if (!swept.getAndSet(true)) {
      sweep(key);
    }
    CacheFile entry = CacheFile.openEntry(folder, key.name());
    if (entry != null) {
      entry.touch();
    }
    return entry;
  }

  /** Makes room for about that many bytes, and starts a file for the caller to close. */
  CacheFile draft(@Nullable CacheKey key, long expectedBytes) {
    evict(sweep(key), expectedBytes, "");
    return CacheFile.createDraft(folder);
  }

  /** Makes a whole draft an entry. Even one beyond the bound stays until the next is made. */
  void keep(CacheFile draft, CacheKey key) {
    draft.publish(key.name());
    draft.touch();
    evict(sweep(key), 0, key.name());
  }

  /** Deletes what killed processes left and what the key outdates, and lists the rest. */
  private List<Item> sweep(@Nullable CacheKey key) {
    List<Item> items = list();
    items.removeIf(
        item ->
            CacheFile.isDraft(item.name)
                ? CacheFile.deleteIfAbandoned(item.path, item.used)
                : key != null && key.outdates(item.name) && CacheFile.delete(item.path));
    return items;
  }

  private void evict(List<Item> items, long room, String spared) {
    long total = items.stream().mapToLong(Item::bytes).sum();
    long allowed = bound(total) - room;
    items.sort(Comparator.comparing(Item::used));
    for (Item item : items) {
      boolean mayGo = CacheKey.isEntry(item.name) && !item.name.equals(spared);
      if (total > allowed && mayGo && CacheFile.delete(item.path)) {
        total -= item.bytes;
      }
    }
  }

  /** The most bytes that the cache may hold, given what it holds now. */
  long bound(long held) {
    if (statedBound.isEmpty()) {
      try {
        return Math.min(USUAL_BOUND, (Files.getFileStore(folder).getUsableSpace() + held) / 2);
      } catch (IOException e) {
        return USUAL_BOUND;
      }
    }
    Matcher size = SIZE.matcher(statedBound);
    if (!size.matches()) {
      throw new RelievoException(
          "RELIEVO_CACHE_SIZE: \"" + statedBound + "\" is not a size; give one such as 50G");
    }
    String prefix = size.group(2).toUpperCase(Locale.ROOT);
    int power = prefix.isEmpty() ? 0 : 1 + "KMGT".indexOf(prefix);
    return (long) Math.scalb(Double.parseDouble(size.group(1)), 10 * power);
  }

  private List<Item> list() {
    List<Item> items = new ArrayList<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
      for (Path file : files) {
        String name = String.valueOf(file.getFileName());
        if (CacheKey.isEntry(name) || CacheFile.isDraft(name)) {
          addIfPresent(file, name, items);
        }
      }
    } catch (IOException | DirectoryIteratorException e) {
      // There is no folder yet, or writing to it will report what is wrong.
    }
    return items;
  }

  private static void addIfPresent(Path file, String name, List<Item> items) {
    try {
      BasicFileAttributes facts = Files.readAttributes(file, BasicFileAttributes.class);
      items.add(new Item(file, name, facts.size(), facts.lastModifiedTime().toInstant()));
    } catch (IOException e) {
      // Another process has just renamed or deleted it.
    }
  }
}
