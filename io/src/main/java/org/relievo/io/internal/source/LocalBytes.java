package org.relievo.io.internal.source;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.util.FileStamp;
import org.relievo.io.internal.util.IoErrors;
import org.relievo.io.internal.util.PooledChannel;

/**
 * The bytes of a local file. It is never memory-mapped: mapped pages count as resident memory, and
 * lock the file on Windows.
 */
final class LocalBytes implements ByteSource {
  private final Path path;
  private final FileStamp stamp;
  private final PooledChannel channel;

  LocalBytes(Path path, FileStamp stamp) throws IOException {
    this.path = path;
    this.stamp = stamp;
    channel = PooledChannel.of(reopen(path, stamp), () -> reopen(path, stamp));
  }

  private static FileChannel reopen(Path path, FileStamp stamp) throws IOException {
    FileChannel opened = FileChannel.open(path);
    if (!stamp.matches(FileStamp.of(path))) {
      opened.close();
      throw FileStamp.changed(path);
    }
    return opened;
  }

  @Override
  public long size() {
    return stamp.size();
  }

  @Override
  public void readFully(long position, ByteBuffer buffer) {
    try {
      long at = position;
      while (buffer.hasRemaining()) {
        int count = channel.read(buffer, at);
        if (count < 0) {
          requireNotRewritten();
          throw new RelievoException(
              path + ": the file ends at byte " + at + ", sooner than expected; copy it again");
        }
        at += count;
      }
    } catch (IOException e) {
      throw IoErrors.wrap(path, e);
    }
    requireNotRewritten();
  }

  /** A file that was moved, or replaced by another, is still whole behind the open handle. */
  private void requireNotRewritten() {
    FileStamp now = FileStamp.of(path);
    if (now != null && stamp.isSameFile(now) && !stamp.matches(now)) {
      throw FileStamp.changed(path);
    }
  }

  @Override
  public void close() {
    channel.close();
  }
}
