package org.relievo.io.internal.web;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.source.ByteRange;
import org.relievo.io.internal.util.FileStamp;
import org.relievo.io.internal.util.LruCache;

/**
 * The bytes that have been fetched: the latest in memory, and more in a size-limited folder that
 * processes may share. Each segment is a file that appears whole, by a rename, and ends in a
 * checksum, so no locks are needed. The cache only saves time, and ignores its own failures.
 */
final class SegmentCache {
  /** Room for what is fetched ahead of the readers, in case the folder cannot be written. */
  private static final long MEMORY_BYTES = 48 << 20;

  /** What the smallest file takes of a disk. */
  private static final long MIN_FILE_BYTES = 4096;

  /** Trimming frees this part of the limit, so that the folder is seldom listed. */
  private static final int SPARE_DIVISOR = 10;

  private static final Pattern OWN_NAME = Pattern.compile("[0-9a-f]+-\\d+-\\d+(\\.[0-9a-f-]+)?");

  private final Path folder;
  private final long limit;
  private final LruCache<String, byte[]> memory =
      new LruCache<>(MEMORY_BYTES, bytes -> bytes.length + 200L);

  /** How much may be written before the folder must be trimmed again. */
  private long room;

  private record SegmentFile(Path path, long bytes, FileTime used) {}

  SegmentCache(Path folder, long limit) {
    this.folder = folder;
    this.limit = limit;
  }

  private static String nameOf(String version, ByteRange range) {
    return version + "-" + range.start() + "-" + range.length();
  }

  boolean contains(String version, ByteRange range) {
    String name = nameOf(version, range);
    return memory.get(name) != null || folder.resolve(name).toFile().exists();
  }

  /** A segment of one version of a file; null if it is absent or damaged. */
  byte @Nullable [] get(String version, ByteRange range) {
    String name = nameOf(version, range);
    byte[] bytes = memory.get(name);
    if (bytes == null) {
      bytes = read(folder.resolve(name), (int) range.length());
      if (bytes != null) {
        memory.put(name, bytes);
      }
    }
    return bytes;
  }

  private static byte @Nullable [] read(Path file, int length) {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(length);
      if (bytes.length < length || !Arrays.equals(in.readNBytes(Integer.BYTES), checksum(bytes))) {
        return null;
      }
    } catch (IOException e) {
      return null;
    }
    try {
      Files.setLastModifiedTime(file, FileTime.from(Instant.now()));
    } catch (IOException e) {
      // The folder is read-only, or another process has just trimmed it.
    }
    return bytes;
  }

  private static byte[] checksum(byte[] bytes) {
    CRC32C sum = new CRC32C();
    sum.update(bytes, 0, bytes.length);
    return ByteBuffer.allocate(Integer.BYTES).putInt((int) sum.getValue()).array();
  }

  void put(String version, ByteRange range, byte[] bytes) {
    String name = nameOf(version, range);
    memory.put(name, bytes);
    Path temporary = folder.resolve(name + "." + UUID.randomUUID());
    try {
      if (makeRoom(Math.max(MIN_FILE_BYTES, (long) bytes.length + Integer.BYTES))) {
        try (OutputStream out = Files.newOutputStream(temporary)) {
          out.write(bytes);
          out.write(checksum(bytes));
        }
        Files.move(temporary, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      delete(temporary);
    }
  }

  /** Deletes the least recently used files if need be, and returns whether the bytes then fit. */
  private synchronized boolean makeRoom(long bytes) throws IOException {
    long spare = Math.max(bytes, limit / SPARE_DIVISOR);
    if (bytes > limit) {
      return false;
    }
    if (room < bytes) {
      createFolder();
      List<SegmentFile> files = list("");
      files.sort(Comparator.comparing(SegmentFile::used));
      long total = files.stream().mapToLong(SegmentFile::bytes).sum();
      for (int i = 0; i < files.size() && total > limit - spare; i++) {
        delete(files.get(i).path);
        total -= files.get(i).bytes;
      }
      // Other processes write too, so the folder is listed again even if there was more room.
      room = spare;
    }
    room -= bytes;
    return true;
  }

  /** The folder is the user's alone, since a file behind a signed address is not public. */
  private void createFolder() throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
      if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
      }
    }
  }

  /** Deletes the segments of a version that no later run could check. */
  void discard(String version) {
    list(version).forEach(file -> delete(file.path));
  }

  private List<SegmentFile> list(String prefix) {
    List<SegmentFile> files = new ArrayList<>();
    try (DirectoryStream<Path> paths = Files.newDirectoryStream(folder)) {
      for (Path path : paths) {
        String name = String.valueOf(path.getFileName());
        FileStamp stamp =
            name.startsWith(prefix) && OWN_NAME.matcher(name).matches() ? FileStamp.of(path) : null;
        if (stamp != null) {
          files.add(
              new SegmentFile(path, Math.max(MIN_FILE_BYTES, stamp.size()), stamp.modified()));
        }
      }
    } catch (IOException | DirectoryIteratorException e) {
      // There is no folder yet.
    }
    return files;
  }

  private static void delete(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      // Another process is reading it, on Windows. A later trim deletes it.
    }
  }
}
