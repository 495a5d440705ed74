package org.relievo.io.internal.util;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A file for positional reads, whose handle is closed while many others are in use, and opened
 * again on demand. So any number of files can be open within the system's limit on handles.
 */
public final class PooledChannel implements AutoCloseable {
  private static final int MAX_HANDLES = 128;

  /** The files that have a handle, least recently used first. It is the lock for all state. */
  private static final Set<PooledChannel> WITH_HANDLE = new LinkedHashSet<>();

  private final ChannelOpener opener;
  private @Nullable FileChannel channel;
  private int readers;
  private boolean closed;

  /** Opens the file again, and throws if it is no longer the same. */
  public interface ChannelOpener {
    FileChannel open() throws IOException;
  }

  /** Takes over an open channel. */
  public static PooledChannel of(FileChannel channel, ChannelOpener opener) {
    PooledChannel pooled = new PooledChannel(opener);
    pooled.acquire(channel);
    pooled.release();
    return pooled;
  }

  private PooledChannel(ChannelOpener opener) {
    this.opener = opener;
  }

  /** Reads as {@link FileChannel#read(ByteBuffer, long)} does. */
  public int read(ByteBuffer buffer, long position) throws IOException {
    FileChannel open = acquire(null);
    // Opening may be slow, and so is done outside the lock.
    open = open != null ? open : acquire(opener.open());
    if (open == null) {
      throw new ClosedChannelException();
    }
    try {
      return open.read(buffer, position);
    } finally {
      release();
    }
  }

  /** Counts a reader and returns the handle, which may be the one offered; or returns null. */
  private @Nullable FileChannel acquire(@Nullable FileChannel offered) {
    synchronized (WITH_HANDLE) {
      if (channel == null && !closed) {
        channel = offered;
      } else {
        closeQuietly(offered);
      }
      if (channel != null) {
        readers++;
        WITH_HANDLE.remove(this);
        WITH_HANDLE.add(this);
      }
      return channel;
    }
  }

  private void release() {
    synchronized (WITH_HANDLE) {
      readers--;
      Iterator<PooledChannel> oldest = WITH_HANDLE.iterator();
      while (WITH_HANDLE.size() > MAX_HANDLES && oldest.hasNext()) {
        PooledChannel file = oldest.next();
        if (file.readers == 0) {
          oldest.remove();
          closeQuietly(file.channel);
          file.channel = null;
        }
      }
    }
  }

  @Override
  public void close() {
    synchronized (WITH_HANDLE) {
      closed = true;
      WITH_HANDLE.remove(this);
      closeQuietly(channel);
      channel = null;
    }
  }

  private static void closeQuietly(@Nullable FileChannel handle) {
    try {
      if (handle != null) {
        handle.close();
      }
    } catch (IOException e) {
      // It is only being read, so nothing is lost.
    }
  }
}
