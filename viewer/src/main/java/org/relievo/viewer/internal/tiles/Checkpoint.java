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
import java.util.List;
import java.util.Set;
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
import org.relievo.processing.internal.scene.Scene;
import org.relievo.shaders.internal.effect.LogAverageLuminance;

/**
 * What a job keeps in a hidden folder beside its tiles, so that it can resume. An entry counts only
 * if it is whole and has the stamp that is asked for.
 */
final class Checkpoint {
  private static final String EMPTY = "empty";

  private final Path tiles;
  private final Path folder;

  Checkpoint(Path tiles) {
    this.tiles = tiles;
    folder = tiles.resolve(".relievo");
  }

  /** Makes the folders, and keeps other jobs out of them until the channel is closed. */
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
      // Held by this process, which is just as much another job.
    } catch (IOException e) {
      // Some shared file systems have no locks.
      return channel;
    }
    channel.close();
    throw new RelievoException(
        tiles + ": another job is writing there; wait for it, or choose another folder");
  }

  boolean hasStatistics(String stamp) {
    return unpacked(stamp) != null;
  }

  /** The stored statistics of a file, whose layer is the only one in this scene; or null. */
  @Nullable FileStatistics readStatistics(String stamp, Scene scene) {
    byte[] bytes = unpacked(stamp);
    try {
      return bytes == null
          ? null
          : FileStatistics.read(scene, new DataInputStream(new ByteArrayInputStream(bytes)));
    } catch (IOException e) {
      return null;
    }
  }

  /** Null unless it is there and its checksum holds. */
  private byte @Nullable [] unpacked(String stamp) {
    try (InputStream in =
        new InflaterInputStream(
            new ByteArrayInputStream(Files.readAllBytes(folder.resolve(stamp + ".digest"))))) {
      return in.readAllBytes();
    } catch (IOException e) {
      return null;
    }
  }

  void writeStatistics(String stamp, FileStatistics statistics) {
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
    write(stamp + ".digest", bytes.toByteArray());
  }

  @Nullable LogAverageLuminance exposure(MapTile tile) {
    List<String> words = words(tile, ".exposure");
    return words.size() == 2
        ? new LogAverageLuminance(Double.parseDouble(words.get(0)), Long.parseLong(words.get(1)))
        : null;
  }

  void noteExposure(MapTile tile, LogAverageLuminance exposure) {
    note(tile, ".exposure", exposure.sumOfLogs() + " " + exposure.pixels());
  }

  /** Whether the tile is as it was written, or is known to hold nothing. */
  boolean isDone(MapTile tile) {
    List<String> words = words(tile, ".done");
    if (words.size() != 2) {
      return words.equals(List.of(EMPTY));
    }
    try {
      // A copy has another time, and costs a reading.
      return words.get(0).equals(state(tile)) || words.get(1).equals(checksum(tile));
    } catch (IOException e) {
      return false;
    }
  }

  void noteDone(MapTile tile, boolean empty) {
    try {
      note(tile, ".done", empty ? EMPTY : state(tile) + " " + checksum(tile));
    } catch (IOException e) {
      throw new RelievoException(pathOf(tile) + ": " + IoErrors.describe(e), e);
    }
  }

  Path pathOf(MapTile tile) {
    return tiles.resolve(tile.name());
  }

  private String state(MapTile tile) throws IOException {
    return Files.size(pathOf(tile)) + "@" + Files.getLastModifiedTime(pathOf(tile));
  }

  private String checksum(MapTile tile) throws IOException {
    try (CheckedInputStream in =
        new CheckedInputStream(Files.newInputStream(pathOf(tile)), new CRC32())) {
      return in.transferTo(OutputStream.nullOutputStream()) + "#" + in.getChecksum().getValue();
    }
  }

  private List<String> words(MapTile tile, String kind) {
    try {
      List<String> lines = Files.readAllLines(folder.resolve(tile.name() + kind));
      boolean sound =
          lines.size() == 2 && lines.get(1).equals(Fingerprint.of(tile.stamp() + lines.get(0)));
      return sound ? List.of(lines.get(0).split(" ", -1)) : List.of();
    } catch (IOException e) {
      return List.of();
    }
  }

  private void note(MapTile tile, String kind, String line) {
    write(
        tile.name() + kind,
        (line + "\n" + Fingerprint.of(tile.stamp() + line) + "\n")
            .getBytes(StandardCharsets.UTF_8));
  }

  private void write(String name, byte[] bytes) {
    try (OutputFile file = OutputFile.create(folder.resolve(name))) {
      file.append(ByteBuffer.wrap(bytes));
      file.commit();
    }
  }

  /**
   * Deletes what a killed job left unfinished, and the tiles and fileStamps that are not among
   * these.
   */
  void tidy(Set<String> tileNames, Set<String> fileStamps) throws IOException {
    for (Path place : List.of(tiles, folder)) {
      try (DirectoryStream<Path> unfinished =
          Files.newDirectoryStream(place, OutputFile.TEMPORARY_PREFIX + "*")) {
        unfinished.forEach(OutputFile::delete);
      }
    }
    try (DirectoryStream<Path> entries =
        Files.newDirectoryStream(folder, "*.{done,exposure,digest}")) {
      for (Path entry : entries) {
        String name = String.valueOf(entry.getFileName());
        String subject = name.substring(0, name.lastIndexOf('.'));
        if (!tileNames.contains(subject) && !fileStamps.contains(subject)) {
          if (name.endsWith(".tif.done")) {
            OutputFile.delete(tiles.resolve(subject));
            OutputFile.delete(tiles.resolve(subject + ".aux.xml"));
          }
          OutputFile.delete(entry);
        }
      }
    }
  }
}
