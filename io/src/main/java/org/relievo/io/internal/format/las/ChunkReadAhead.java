package org.relievo.io.internal.format.las;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.relievo.io.internal.format.las.laz.LazChunk;
import org.relievo.io.internal.source.ByteRange;
import org.relievo.io.internal.web.HttpBytes;

/**
 * Fetches the chunks of a remote file ahead of their readers. They go in groups, so that adjacent
 * ones share a request, and only two groups at a time, so that none is evicted before it is read.
 */
final class ChunkReadAhead implements IntConsumer {
  private static final long GROUP_BYTES = 8 << 20;

  private final HttpBytes bytes;
  private final List<List<ByteRange>> groups = new ArrayList<>();
  private final Map<Integer, Integer> groupOfPart = new HashMap<>();
  private int current = -1;

  ChunkReadAhead(HttpBytes bytes, List<LazChunk> chunks, int[] parts) {
    this.bytes = bytes;
    long filled = GROUP_BYTES;
    for (int part : parts) {
      if (filled >= GROUP_BYTES) {
        groups.add(new ArrayList<>());
        filled = 0;
      }
      ByteRange range = new ByteRange(chunks.get(part).start(), chunks.get(part).end());
      groups.get(groups.size() - 1).add(range);
      groupOfPart.put(part, groups.size() - 1);
      filled += range.length();
    }
  }

  @Override
  public synchronized void accept(int part) {
    Integer group = groupOfPart.get(part);
    if (group != null && group != current) {
      current = group;
      groups.subList(group, Math.min(group + 2, groups.size())).forEach(bytes::prefetch);
    }
  }
}
