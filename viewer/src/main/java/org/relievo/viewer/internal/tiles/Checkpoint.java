package org.relievo.viewer.internal.tiles;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.source.Fingerprint;
import org.relievo.io.internal.util.IoErrors;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.OverwriteGuard;
import org.relievo.io.internal.util.TemporaryFiles;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.shaders.internal.effect.LogAverageLuminance;

/**
 * The saved state of a tile job, in a hidden folder beside its tiles, from which the job can
 * resume. An entry is used only if it is complete and its fingerprint matches.
 */
final class Checkpoint {
  private static final String EMPTY = "empty";

  private final Path tiles;
  private final Path folder;

  Checkpoint(Path tiles) {
    this.tiles = tiles;
    folder = tiles.resolve(".relievo");
  }

  /** Creates the folders, and locks other jobs out until the returned channel is closed. */
  FileChannel lock() throws IOException {
    Files.createDirectories(folder);
    FileChannel channel =
        FileChannel.open(
            folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      if (channel.tryLock() != null) {
        return channel;
      }
    } catch (OverlappingFileLockException e) {
      // Another job in this same process holds the lock.
    } catch (IOException e) {
      // Some shared file systems have no locks.
      return channel;
    }
    channel.close();
    throw new RelievoException(
        tiles + ": another job is writing there; wait for it, or choose another folder");
  }

  boolean hasStatistics(String key) {
    return readInflated(key) != null;
  }

  /** The stored statistics of a file, whose layer is the only one in this scene; or null. */
  @Nullable FileStatistics readStatistics(String key, Scene scene) {
    byte[] bytes = readInflated(key);
    try {
      return bytes == null
          ? null
          : FileStatistics.read(scene, new DataInputStream(new ByteArrayInputStream(bytes)));
    } catch (IOException e) {
      return null;
    }
  }

  /** The decompressed statistics, or null if they are missing or fail their checksum. */
  private byte @Nullable [] readInflated(String key) {
    Path file = folder.resolve(key + ".digest");
    try (InputStream in =
        new InflaterInputStream(new ByteArrayInputStream(Files.readAllBytes(file)))) {
      return in.readAllBytes();
    } catch (IOException e) {
      return null;
    }
  }

  void writeStatistics(String key, FileStatistics statistics) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(new DeflaterOutputStream(bytes, deflater)))) {
      statistics.write(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      deflater.end();
    }
    write(key + ".digest", bytes.toByteArray());
  }

  @Nullable LogAverageLuminance readLuminance(MapTile tile) {
    List<String> fields = readRecord(tile, ".exposure");
    return fields.size() == 2
        ? new LogAverageLuminance(Double.parseDouble(fields.get(0)), Long.parseLong(fields.get(1)))
        : null;
  }

  void writeLuminance(MapTile tile, LogAverageLuminance luminance) {
    writeRecord(tile, ".exposure", luminance.sumOfLogs() + " " + luminance.pixels());
  }

  /** Whether the tile is unchanged since it was written, or is known to be empty. */
  boolean isDone(MapTile tile) {
    List<String> fields = readRecord(tile, ".done");
    if (fields.size() != 2) {
      return fields.equals(List.of(EMPTY));
    }
    try {
      // A copied tile has a new modification time, so fall back on its checksum.
      return fields.get(0).equals(sizeAndTime(tile)) || fields.get(1).equals(checksum(tile));
    } catch (IOException e) {
      return false;
    }
  }

  void markDone(MapTile tile, boolean empty) {
    try {
      writeRecord(tile, ".done", empty ? EMPTY : sizeAndTime(tile) + " " + checksum(tile));
    } catch (IOException e) {
      throw IoErrors.wrap(pathOf(tile), e);
    }
  }

  Path pathOf(MapTile tile) {
    return tiles.resolve(tile.name());
  }

  private String sizeAndTime(MapTile tile) throws IOException {
    return Files.size(pathOf(tile)) + "@" + Files.getLastModifiedTime(pathOf(tile));
  }

  private String checksum(MapTile tile) throws IOException {
    try (CheckedInputStream in =
        new CheckedInputStream(Files.newInputStream(pathOf(tile)), new CRC32())) {
      return in.transferTo(OutputStream.nullOutputStream()) + "#" + in.getChecksum().getValue();
    }
  }

  private List<String> readRecord(MapTile tile, String extension) {
    try {
      List<String> lines = Files.readAllLines(folder.resolve(tile.name() + extension));
      boolean valid =
          lines.size() == 2
              && lines.get(1).equals(Fingerprint.of(tile.fingerprint() + lines.get(0)));
      return valid ? List.of(lines.get(0).split(" ", -1)) : List.of();
    } catch (IOException e) {
      return List.of();
    }
  }

  private void writeRecord(MapTile tile, String extension, String line) {
    String text = line + "\n" + Fingerprint.of(tile.fingerprint() + line) + "\n";
    write(tile.name() + extension, text.getBytes(StandardCharsets.UTF_8));
  }

  private void write(String name, byte[] bytes) {
    try (OutputFile file = OutputFile.create(folder.resolve(name))) {
      file.append(ByteBuffer.wrap(bytes));
      file.commit();
    }
  }

  /** Deletes a killed job's temporary files, and all tiles and statistics but the given ones. */
  void deleteStaleFiles(Set<String> tileNames, Set<String> statisticsKeys) throws IOException {
    for (Path directory : List.of(tiles, folder)) {
      TemporaryFiles.deleteAbandoned(directory, Duration.ZERO);
    }
    try (DirectoryStream<Path> entries =
        Files.newDirectoryStream(folder, "*.{done,exposure,digest}")) {
      for (Path entry : entries) {
        String name = String.valueOf(entry.getFileName());
        String key = name.substring(0, name.lastIndexOf('.'));
        if (!tileNames.contains(key) && !statisticsKeys.contains(key)) {
          if (name.endsWith(".tif.done")) {
            Stream.of(key, key + ".aux.xml", key + ".ovr")
                .map(tiles::resolve)
                .filter(file -> !OverwriteGuard.isInput(file))
                .forEach(OutputFile::delete);
          }
          OutputFile.delete(entry);
        }
      }
    }
  }
}
