package org.relievo.io.internal.format.e57;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.relievo.io.internal.source.InputFile;

/**
 * Collects a part's bytes of each stream from the packets, for one thread. It verifies the bytes of
 * every field, wanted or not, so that a part has the same points whichever attributes are read.
 */
final class E57PartLoader {
  private static final long DONE = Long.MAX_VALUE;

  /** The progress along one field's stream. Positions count the bytes of that stream. */
  private static final class FieldCursor {
    ByteBuffer buffer = ByteBuffer.allocate(0);
    boolean isWanted;
    int bits;
    long nextPacket;
    long position;
    long from;
    long to;
  }

  private final InputFile file;
  private final E57Pages pages;
  private final List<FieldCursor> cursors = new ArrayList<>();
  private final BitSet damaged = new BitSet();

  E57PartLoader(InputFile file) {
    this.file = file;
    pages = new E57Pages(file);
  }

  /** Loads a part of a scan, and keeps the bytes of some of its fields. */
  void load(E57PacketIndex index, int part, BitSet wanted) {
    List<E57Field> fields = index.scan().fields();
    damaged.clear();
    long offset = DONE;
    for (int i = 0; i < fields.size(); i++) {
      if (i == cursors.size()) {
        cursors.add(new FieldCursor());
      }
      cursors.get(i).isWanted = wanted.get(i);
      offset = Math.min(offset, start(cursors.get(i), index, i, part));
    }
    E57Packet packet = new E57Packet(fields.size());
    while (offset != DONE) {
      if (!packet.read(pages, offset, index.limit())) {
        throw file.error("the file changed while it was read; open it again");
      }
      // With the next header, which saves a read.
      pages.load(offset, packet.length() + packet.headerBytes());
      offset = distribute(packet, offset, fields.size());
    }
  }

  private static long start(FieldCursor cursor, E57PacketIndex index, int stream, int part) {
    E57Field field = index.scan().fields().get(stream);
    int bytes = (int) field.bytes(index.recordsIn(part));
    if (cursor.isWanted && cursor.buffer.capacity() < bytes + E57Field.PADDING) {
      cursor.buffer = ByteBuffer.allocate(bytes + E57Field.PADDING).order(ByteOrder.LITTLE_ENDIAN);
    }
    cursor.bits = field.bits();
    cursor.from = field.bytes(index.firstRecord(part));
    cursor.to = cursor.from + bytes;
    cursor.nextPacket = bytes == 0 ? DONE : index.start(stream, part).packet();
    cursor.position = bytes == 0 ? 0 : index.start(stream, part).bytesBefore();
    return cursor.nextPacket;
  }

  /** Gives a packet to the streams that wait for it, and returns the next that any needs. */
  private long distribute(E57Packet packet, long offset, int streams) {
    long next = DONE;
    long at = offset + packet.headerBytes();
    for (int i = 0; i < streams; i++) {
      FieldCursor cursor = cursors.get(i);
      if (cursor.nextPacket == offset) {
        take(cursor, at, packet.bytesOf(i));
        cursor.nextPacket = cursor.position < cursor.to ? offset + packet.length() : DONE;
      }
      at += packet.bytesOf(i);
      next = Math.min(next, cursor.nextPacket);
    }
    return next;
  }

  private void take(FieldCursor cursor, long at, int length) {
    long partStart = at + cursor.from - cursor.position;
    long from = Math.max(at, partStart);
    long to = at + Math.min(length, cursor.to - cursor.position);
    cursor.position += length;
    if (cursor.isWanted && from < to) {
      pages.copy(from, cursor.buffer.array(), (int) (from - partStart), (int) (to - from));
    }
    for (long bad = pages.nextDamaged(from, to); bad < to; ) {
      long end = Math.min(to, (bad / E57Pages.PAYLOAD_BYTES + 1) * E57Pages.PAYLOAD_BYTES);
      long firstRecord = (bad - partStart) * Byte.SIZE / cursor.bits;
      long endRecord = ((end - partStart) * Byte.SIZE + cursor.bits - 1) / cursor.bits;
      damaged.set((int) firstRecord, (int) endRecord);
      bad = pages.nextDamaged(end, to);
    }
  }

  /** The loaded bytes of a wanted field. */
  ByteBuffer stream(int field) {
    return cursors.get(field).buffer;
  }

  /** The part's records that have bits on a page that fails its checksum. */
  BitSet damaged() {
    return damaged;
  }
}
