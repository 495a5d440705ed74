package org.relievo.io.internal.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relievo.io.internal.source.ByteRange;
import org.relievo.io.internal.source.WebAddress;
import org.relievo.io.internal.util.Cancellation;
import org.relievo.io.internal.util.Workers;

class HttpBytesTest extends WebFixture {
  private static final long[] EVERY_100_KB =
      LongStream.rangeClosed(1, 29).map(i -> i * 100_000).toArray();

  private List<String> ranges() {
    return server.requests.stream()
        .skip(1)
        .map(request -> request.getRequestHeaders().getFirst("Range"))
        .sorted()
        .toList();
  }

  private List<Path> cachedFiles() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).toList();
    }
  }

  @Test
  void anyRangeFromAnyThreadHasTheFilesBytes() {
    HttpBytes bytes = open(server.url());
    bytes.divideAt(new long[] {700, 701, 40_000, 2_500_001});
    assertEquals(SIZE, bytes.size());
    new Workers(4)
        .forEach(
            60,
            i -> {
              Random random = new Random(i);
              int from = i % 5 == 0 ? random.nextInt(50_000) : random.nextInt(SIZE);
              assertReads(bytes, from, Math.min(SIZE, from + random.nextInt(1 << (i % 21 + 1))));
            });
  }

  @Test
  void adjacentSegmentsShareARequestAndRequestsRunAtOnce() {
    HttpBytes bytes = open(server.url());
    bytes.divideAt(EVERY_100_KB);
    CountDownLatch together = new CountDownLatch(3);
    server.handler =
        (exchange, number) -> {
          together.countDown();
          together.await();
          server.sendRange(exchange);
        };
    bytes.prefetch(
        IntStream.of(3, 1, 2, 5, 8, 7)
            .mapToObj(i -> new ByteRange(i * 100_000L, (i + 1) * 100_000L))
            .toList());
    assertReads(bytes, 100_000, 400_000);
    assertReads(bytes, 500_000, 600_000);
    assertReads(bytes, 700_000, 900_000);
    assertEquals(
        List.of("bytes=100000-399999", "bytes=500000-599999", "bytes=700000-899999"), ranges());
  }

  @ParameterizedTest
  @CsvSource({"ETag, 1, 2", "Last-Modified, 1 Jan 2020, 2 Jan 2020"})
  void theCacheServesALaterRunUntilTheFileChanges(String header, String before, String after)
      throws IOException {
    server.headers = Map.of(header, before);
    assertReads(open(server.url() + SIGNATURE), 100_000, 200_000);
    server.requests.clear();
    HttpBytes again = open(server.url() + "?X-Signature=renewed");
    assertReads(again, 100_000, 200_000);
    assertEquals(List.of(), ranges());
    assertFalse(cachedFiles().toString().contains("SECRET"));

    server.content = content.clone();
    server.content[150_000]++;
    server.headers = Map.of(header, after);
    assertFails("has changed on the server", () -> assertReads(again, 500_000, 500_001));
    assertReads(open(server.url()), 100_000, 200_000);
  }

  @Test
  void filesThatDifferOnlyInTheirQueryDoNotShareTheCache() {
    assertReads(open(server.url() + "?id=1"), 100_000, 200_000);
    server.content = random(2);
    assertReads(open(server.url() + "?id=2"), 100_000, 200_000);
  }

  @Test
  void whatCannotBeCheckedOrMayNotBeStoredIsNotKept() throws IOException {
    for (Map<String, String> headers :
        List.of(Map.<String, String>of(), Map.of("ETag", "1", "Cache-Control", "no-store"))) {
      server.headers = headers;
      try (HttpBytes bytes = open(server.url())) {
        assertReads(bytes, 100_000, 200_000);
      }
      assertEquals(List.of(), cachedFiles());
    }
  }

  @Test
  void theCacheKeepsItsLimitAndSurvivesDamage() throws IOException {
    cacheLimit = 1_000_000;
    HttpBytes bytes = open(server.url());
    bytes.divideAt(EVERY_100_KB);
    for (int at = 100_000; at < 2_900_000; at += 100_000) {
      assertReads(bytes, at, at + 100_000);
    }
    long total = 0;
    for (Path file : cachedFiles()) {
      byte[] stored = Files.readAllBytes(file);
      total += stored.length;
      stored[77]++;
      Files.write(file, stored);
    }
    assertTrue(total > cacheLimit / 2 && total <= cacheLimit, total + " bytes");
    HttpBytes again = open(server.url());
    again.divideAt(EVERY_100_KB);
    assertReads(again, 1_900_000, SIZE);
  }

  @Test
  void runsShareASmallCacheOrDoWithoutOne() throws IOException {
    cacheLimit = 500_000;
    List<HttpBytes> runs = List.of(open(server.url()), open(server.url()), open(server.url()));
    runs.forEach(run -> run.divideAt(EVERY_100_KB));
    new Workers(3).forEach(3, run -> assertReads(runs.get(run), 0, SIZE));
    folder = Files.writeString(folder.resolve("file"), "not a folder");
    assertReads(open(server.url()), 0, 200_000);
  }

  @Test
  void aBusyServerIsAskedAgainAndABrokenTransferResumes() {
    HttpBytes bytes = open(server.url());
    bytes.divideAt(EVERY_100_KB);
    server.handler =
        (exchange, number) -> {
          if (number <= 2) {
            exchange.sendResponseHeaders(number == 1 ? 503 : 429, -1);
          } else {
            server.sendRange(exchange, 60_000);
          }
        };
    assertReads(bytes, 100_000, 200_000);
    assertEquals("bytes=160000-199999", ranges().get(3));
  }

  @ParameterizedTest
  @CsvSource({
    "404, '', no such file, 1",
    "403, ?X-Signature=SECRET, expired, 1",
    "403, '', refuses access, 1",
    "500, ?SECRET, failing or busy, 4",
    "416, '', empty, 1"
  })
  void aRefusalIsExplainedAndRetriesAreBounded(
      int status, String query, String words, int requests) {
    server.handler = (exchange, number) -> exchange.sendResponseHeaders(status, -1);
    assertFails(words, () -> open(server.url() + query));
    assertEquals(requests, server.requests.size());
  }

  @Test
  void aLineThatDropsOrStallsIsAnErrorAndReadingRecovers() {
    HttpBytes bytes = open(server.url() + SIGNATURE);
    server.handler = (exchange, number) -> server.sendRange(exchange, 10);
    assertFails("was lost", () -> assertReads(bytes, 100_000, 200_000));
    server.handler = (exchange, number) -> server.sendRange(exchange);
    assertReads(bytes, 100_000, 200_000);

    timeout = Duration.ofMillis(100);
    server.handler =
        (exchange, number) -> {
          server.sendRange(exchange, 10);
          new CountDownLatch(1).await();
        };
    assertFails("has sent nothing", () -> open(server.url() + SIGNATURE));
  }

  @Test
  void aServerThatIgnoresRangesIsNotReadToItsEnd() {
    server.handler =
        (exchange, number) -> {
          exchange.sendResponseHeaders(200, 1L << 40);
          exchange.getResponseBody().write(content, 0, 1000);
          exchange.getResponseBody().flush();
          new CountDownLatch(1).await();
        };
    assertFails("ignores range requests", () -> open(server.url() + SIGNATURE));
    assertEquals(1, server.requests.size());
  }

  @ParameterizedTest
  @CsvSource({
    "Content-Range, bytes 1-16384/3000000, other bytes",
    "Content-Range, bytes 0-99999/3000000, other bytes",
    "Content-Range, bytes 0-100/3000000, other bytes",
    "Content-Range, bytes 0-16383/*, other bytes",
    "Content-Range, bytes 0-16383/99999999999999999999, other bytes",
    "Content-Range, bytes 0-16383/5, other bytes",
    "Content-Encoding, gzip, compresses"
  })
  void otherBytesThanWereAskedForAreRefused(String header, String value, String words) {
    server.headers = Map.of(header, value);
    assertFails(words, () -> open(server.url()));
  }

  @Test
  void aReaderThatWaitsCanBeCancelledAndOthersCarryOn() {
    HttpBytes bytes = open(server.url());
    AtomicBoolean cancelled = new AtomicBoolean();
    CountDownLatch released = new CountDownLatch(1);
    server.handler =
        (exchange, number) -> {
          cancelled.set(true);
          released.await();
          server.sendRange(exchange);
        };
    Runnable job = () -> new Workers(2).forEach(2, i -> assertReads(bytes, 100_000, 200_000));
    assertThrows(CancellationException.class, Cancellation.under(cancelled::get, job)::run);
    released.countDown();
    job.run();
  }

  @Test
  void anAddressFromAViewIsNotContacted() {
    assertFails("consent", () -> HttpBytes.open(WebAddress.of(server.url()).withAllowed(false)));
    assertEquals(List.of(), server.requests);
  }
}
