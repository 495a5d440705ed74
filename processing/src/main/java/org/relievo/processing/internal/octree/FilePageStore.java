package org.relievo.processing.internal.octree;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.zip.CRC32C;

/** Pages stored at the start of a cache file. Every read is verified against its checksum. */
final class FilePageStore extends PageStore {
  private static final int TRANSFER_WORDS = 16 << 10;

  /** Direct buffers are pooled, because only garbage collection frees them. */
  private static final Deque<TransferBuffer> BUFFER_POOL = new ConcurrentLinkedDeque<>();

  private final IndexCacheFile file;

  private static final class TransferBuffer {
    final ByteBuffer bytes =
        ByteBuffer.allocateDirect(TRANSFER_WORDS * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    final IntBuffer words = bytes.asIntBuffer();
    final CRC32C checksum = new CRC32C();

    ByteBuffer first(int count) {
      return bytes.clear().limit(count * Integer.BYTES);
    }
  }

  FilePageStore(IndexCacheFile file, int words) {
    super(words);
    this.file = file;
  }

  @Override
  int write(int page, int[] from, int start, int length) {
    TransferBuffer transfer = borrow();
    try {
      for (int done = 0; done < length; done += TRANSFER_WORDS) {
        int count = Math.min(TRANSFER_WORDS, length - done);
        transfer.words.put(0, from, start + done, count);
        transfer.checksum.update(transfer.first(count));
        file.write(offset(page, start + done), transfer.first(count));
      }
      return (int) transfer.checksum.getValue();
    } finally {
      release(transfer);
    }
  }

  @Override
  void read(int page, int start, int length, int checksum, int[] into) {
    TransferBuffer transfer = borrow();
    try {
      for (int done = 0; done < length; done += TRANSFER_WORDS) {
        int count = Math.min(TRANSFER_WORDS, length - done);
        file.read(offset(page, start + done), transfer.first(count));
        transfer.checksum.update(transfer.first(count));
        transfer.words.get(0, into, done, count);
      }
      if ((int) transfer.checksum.getValue() != checksum) {
        throw file.discardAsDamaged();
      }
    } finally {
      release(transfer);
    }
  }

  /** The offset after the last page. */
  long end() {
    return offset(pageCount(), 0);
  }

  private long offset(int page, int word) {
    return ((long) page * wordsPerPage + word) * Integer.BYTES;
  }

  private static TransferBuffer borrow() {
    return Objects.requireNonNullElseGet(BUFFER_POOL.poll(), TransferBuffer::new);
  }

  private static void release(TransferBuffer transfer) {
    transfer.checksum.reset();
    BUFFER_POOL.push(transfer);
  }

  @Override
  long heapBytes() {
    return 0;
  }

  @Override
  boolean isDamaged() {
    return file.isDamaged();
  }

  @Override
  public void close() {
    file.close();
  }
}
