package org.relievo.io.internal.format.e57;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Divides a scan into parts, and knows the packet in which each field's stream reaches each part.
 * It is made from the packets' headers alone. The file's own index is optional, and often trivial.
 */
final class E57PacketIndex {
  private static final int MAX_PART_RECORDS = 1 << 16;
  private static final int MAX_PART_BYTES = 4 << 20;
  private static final int SECTION_HEADER_BYTES = 32;
  private static final int COMPRESSED_VECTOR = 1;

  /**
   * Where a part starts in a stream.
   *
   * @param packet the packet's logical offset
   * @param bytesBefore the stream's bytes in earlier packets
   */
  record StreamStart(long packet, long bytesBefore) {}

  private final E57Scan scan;
  private final long limit;
  private final int partRecords;
  private final List<List<StreamStart>> starts = new ArrayList<>();
  private final long[] streamBytes;

  /** Indexes a scan whose packets lie before a logical offset. */
  E57PacketIndex(E57Scan scan, E57Pages pages, long limit) {
    this.scan = scan;
    this.limit = limit;
    int recordBits = 1;
    for (E57Field field : scan.fields()) {
      recordBits += field.bits();
      starts.add(new ArrayList<>());
    }
    // A multiple of 8, so that each part starts on a byte in every stream.
    partRecords = Math.min(MAX_PART_RECORDS, MAX_PART_BYTES / recordBits * Byte.SIZE);
    streamBytes = new long[starts.size()];
    ByteBuffer header =
        scan.records() == 0 ? null : pages.read(scan.section(), SECTION_HEADER_BYTES);
    if (header != null && header.get(0) == COMPRESSED_VECTOR) {
      long first = E57Pages.logical(header.getLong(16));
      boolean sound = pages.isSound(scan.section(), SECTION_HEADER_BYTES);
      if (sound && first >= scan.section() + SECTION_HEADER_BYTES) {
        walk(pages, first);
      }
    }
  }

  private void walk(E57Pages pages, long first) {
    E57Packet packet = new E57Packet(streamBytes.length);
    E57Packet previous = new E57Packet(streamBytes.length);
    long offset = first;
    while (records() < scan.records() && packet.read(pages, offset, limit)) {
      // A wrong length would shift all later values. Full packets are alike, which vouches for one.
      int headerBytes = Math.min(packet.length(), packet.headerBytes());
      if (!pages.isSound(offset, headerBytes) && !packet.hasSameHeader(previous)) {
        return;
      }
      add(packet, offset);
      offset += packet.length();
      E57Packet spare = previous;
      previous = packet;
      packet = spare;
    }
  }

  private void add(E57Packet packet, long offset) {
    for (int i = 0; i < streamBytes.length; i++) {
      long partBytes = scan.fields().get(i).bytes(partRecords);
      long after = streamBytes[i] + packet.bytesOf(i);
      List<StreamStart> own = starts.get(i);
      while (partBytes > 0 && own.size() * partBytes < after) {
        own.add(new StreamStart(offset, streamBytes[i]));
      }
      streamBytes[i] = after;
    }
  }

  /** The records that every stream holds. Records of no bits are limited to one part. */
  long records() {
    long held = Long.MAX_VALUE;
    for (int i = 0; i < streamBytes.length; i++) {
      int bits = scan.fields().get(i).bits();
      held = bits == 0 ? held : Math.min(held, streamBytes[i] * Byte.SIZE / bits);
    }
    return Math.min(scan.records(), held == Long.MAX_VALUE ? partRecords : held);
  }

  E57Scan scan() {
    return scan;
  }

  long limit() {
    return limit;
  }

  int partCount() {
    return (int) ((records() + partRecords - 1) / partRecords);
  }

  long firstRecord(int part) {
    return (long) part * partRecords;
  }

  int recordsIn(int part) {
    return (int) Math.min(partRecords, records() - firstRecord(part));
  }

  /** The start of a part in the stream of a field that takes some bits. */
  StreamStart start(int field, int part) {
    return starts.get(field).get(part);
  }
}
