package org.relievo.io.internal.web;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.source.ByteRange;
import org.relievo.io.internal.source.ByteSource;
import org.relievo.io.internal.source.Fingerprint;
import org.relievo.io.internal.source.WebAddress;
import org.relievo.io.internal.util.Cancellation;
import org.relievo.io.internal.util.ThreadPool;

/**
 * The bytes of a file on a server. They are fetched and cached in <i>segments</i>, whose limits are
 * the same in every run: the parts that the format names, and small blocks elsewhere. Adjacent
 * segments share a request, and requests run on other threads, so that a reader can be cancelled
 * while it waits.
 */
public final class HttpBytes implements ByteSource {
  private static final int BLOCK_BYTES = 16 << 10;

  /** The longest segment, and the longest request. More is sooner done over several connections. */
  private static final int MAX_REQUEST_BYTES = 1 << 20;

  /** The most that one call fetches ahead, whatever lengths a damaged file states. */
  private static final long MAX_PREFETCH_BYTES = 24 << 20;

  private static final long POLL_MILLIS = 50;

  private final WebAddress address;
  private final RangeClient client;
  private final SegmentCache cache;
  private final byte[] head;
  private final FileVersion stated;
  private final String version;
  private final Map<ByteRange, CompletableFuture<byte[]>> pending = new ConcurrentHashMap<>();
  private volatile long[] boundaries = {};
  private volatile boolean closed;

  /** The last request's failure, which also ends those that were made before it failed. */
  private volatile @Nullable RelievoException lastFailure;

  /** Opens a file with one request, which gets its first bytes, its length and its version. */
  public static HttpBytes open(WebAddress address) {
    return new HttpBytes(address, WebSettings.forUser());
  }

  HttpBytes(WebAddress address, WebSettings settings) {
    if (!address.isAllowed()) {
      throw new RelievoException(
          address
              + ": comes from a view, and is not contacted without consent; give --allow-remote");
    }
    this.address = address;
    client = new RangeClient(address, settings);
    cache = settings.cache();
    head = fetchHead();
    stated = client.version();
    // The first bytes tell apart files whose addresses differ only in their queries.
    version =
        Fingerprint.of(
            address + " " + (stated.isReusable() ? stated.validator() : UUID.randomUUID()),
            ByteBuffer.wrap(head));
  }

  private byte[] fetchHead() {
    ByteBuffer bytes = ByteBuffer.allocate(BLOCK_BYTES);
    Runnable checkWanted = checkOfCaller();
    Supplier<byte[]> request =
        () -> {
          client.fetch(new ByteRange(0, BLOCK_BYTES), bytes::put, checkWanted);
          return Arrays.copyOf(bytes.array(), bytes.position());
        };
    byte[] fetched = await(CompletableFuture.supplyAsync(request, ThreadPool::execute));
    if (fetched == null) {
      throw new CancellationException();
    }
    return fetched;
  }

  /** A check, for a request's thread, that throws once the caller's job no longer needs it. */
  @SuppressWarnings("ReferenceEquality") // A new failure may have the same message as the last.
  private Runnable checkOfCaller() {
    BooleanSupplier cancelled = Cancellation.signal();
    RelievoException earlier = lastFailure;
    return () -> {
      RelievoException failure = lastFailure;
      if (failure != null && failure != earlier) {
        throw failure;
      }
      if (closed || cancelled.getAsBoolean()) {
        throw new CancellationException();
      }
    };
  }

  /** A hash that changes whenever the file may have. It holds no secret part of the address. */
  public String version() {
    return version;
  }

  @Override
  public long size() {
    return stated.size();
  }

  /** Makes a segment of what lies between each of these ascending offsets and the next. */
  public void divideAt(long[] offsets) {
    boundaries = offsets.clone();
  }

  private ByteRange segmentAt(long position) {
    long[] offsets = boundaries;
    int found = Arrays.binarySearch(offsets, position);
    int index = found < 0 ? -found - 2 : found;
    if (index < 0 || index >= offsets.length - 1) {
      long start = position - position % BLOCK_BYTES;
      return new ByteRange(start, Math.min(size(), start + BLOCK_BYTES));
    }
    long start = position - (position - offsets[index]) % MAX_REQUEST_BYTES;
    return new ByteRange(start, Math.min(offsets[index + 1], start + MAX_REQUEST_BYTES));
  }

  @Override
  public void readFully(long position, ByteBuffer buffer) {
    long end = position + buffer.remaining();
    if (position < 0 || end > size()) {
      throw new RelievoException(
          address + ": the file is cut off at byte " + size() + "; tell its publisher");
    }
    if (end <= head.length) {
      buffer.put(head, (int) position, buffer.remaining());
      return;
    }
    if (segmentAt(position).end() < end) {
      request(missingSegments(List.of(new ByteRange(position, end))), true);
    }
    for (long at = position; at < end; ) {
      ByteRange segment = segmentAt(at);
      int count = (int) (Math.min(end, segment.end()) - at);
      buffer.put(bytesOf(segment), (int) (at - segment.start()), count);
      at += count;
    }
  }

  private byte[] bytesOf(ByteRange segment) {
    if (segment.end() <= head.length) {
      return Arrays.copyOfRange(head, (int) segment.start(), (int) segment.end());
    }
    while (true) {
      // A segment enters the cache before it stops being pending, so the order of these matters.
      CompletableFuture<byte[]> coming = pending.get(segment);
      byte[] bytes = cache.get(version, segment);
      if (bytes == null) {
        bytes = await(coming != null ? coming : request(List.of(segment), true).get(0));
      }
      if (bytes != null) {
        return bytes;
      }
    }
  }

  /** Waits for bytes. Returns null if another job had asked for them, and was cancelled. */
  private byte @Nullable [] await(CompletableFuture<byte[]> coming) {
    try {
      while (!closed && !Cancellation.signal().getAsBoolean()) {
        try {
          return coming.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
          // The request has time limits of its own.
        }
      }
    } catch (CancellationException e) {
      return null;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw closed
        ? new RelievoException(address + ": has been closed; open it again")
        : new CancellationException();
  }

  /** Starts to fetch ranges that are about to be read, and returns at once. */
  public void prefetch(List<ByteRange> ranges) {
    request(missingSegments(ranges), false);
  }

  /** The segments of some ranges that are not cached, in the file's order. */
  private List<ByteRange> missingSegments(List<ByteRange> ranges) {
    Set<ByteRange> missing =
        new TreeSet<>(Comparator.comparingLong(ByteRange::start).thenComparingLong(ByteRange::end));
    long bytes = 0;
    for (ByteRange range : ranges) {
      long end = Math.min(size(), range.end());
      for (long at = Math.max(0, range.start()); at < end && bytes < MAX_PREFETCH_BYTES; ) {
        ByteRange segment = segmentAt(at);
        if (end > head.length
            && segment.end() > head.length
            && !pending.containsKey(segment)
            && !cache.contains(version, segment)) {
          missing.add(segment);
        }
        bytes += Math.min(end, segment.end()) - at;
        at = segment.end();
      }
    }
    return List.copyOf(missing);
  }

  /**
   * Requests those of some ascending segments that are not pending, and returns each one's result.
   */
  private List<CompletableFuture<byte[]>> request(List<ByteRange> segments, boolean urgent) {
    List<CompletableFuture<byte[]>> results = new ArrayList<>();
    List<MergedRequest> requests = new ArrayList<>();
    for (ByteRange segment : segments) {
      CompletableFuture<byte[]> result = new CompletableFuture<>();
      CompletableFuture<byte[]> earlier = pending.putIfAbsent(segment, result);
      results.add(earlier == null ? result : earlier);
      if (earlier == null
          && (requests.isEmpty() || !requests.get(requests.size() - 1).extend(segment))) {
        requests.add(new MergedRequest(segment));
      }
    }
    requests.forEach(request -> RequestQueue.of(address).add(request, urgent));
    return results;
  }

  @Override
  public void close() {
    closed = true;
    if (!stated.isReusable()) {
      cache.discard(version);
    }
  }

  /** One request for adjacent segments, each of which can be read as soon as it has arrived. */
  private final class MergedRequest implements Runnable {
    private final Deque<ByteRange> segments = new ArrayDeque<>();
    private final Runnable checkWanted = checkOfCaller();
    private ByteRange range;
    private @Nullable ByteBuffer arriving;

    MergedRequest(ByteRange first) {
      segments.add(first);
      range = first;
    }

    boolean extend(ByteRange next) {
      boolean fits = next.start() == range.end() && next.end() - range.start() <= MAX_REQUEST_BYTES;
      if (fits) {
        segments.add(next);
        range = new ByteRange(range.start(), next.end());
      }
      return fits;
    }

    @Override
    public void run() {
      try {
        client.fetch(range, this::accept, checkWanted);
      } catch (RuntimeException | Error e) {
        if (e instanceof RelievoException failure) {
          lastFailure = failure;
        }
        segments.forEach(segment -> finish(segment).completeExceptionally(e));
      }
    }

    private void accept(ByteBuffer bytes) {
      while (bytes.hasRemaining()) {
        ByteRange segment = segments.getFirst();
        ByteBuffer filled =
            arriving != null ? arriving : ByteBuffer.allocate((int) segment.length());
        int count = Math.min(bytes.remaining(), filled.remaining());
        bytes.get(filled.array(), filled.position(), count);
        arriving = filled.position(filled.position() + count).hasRemaining() ? filled : null;
        if (arriving == null) {
          cache.put(version, segment, filled.array());
          finish(segments.removeFirst()).complete(filled.array());
        }
      }
    }

    private CompletableFuture<byte[]> finish(ByteRange segment) {
      return Objects.requireNonNull(pending.remove(segment));
    }
  }
}
