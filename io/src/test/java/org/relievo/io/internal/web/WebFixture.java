package org.relievo.io.internal.web;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.source.WebAddress;

/** Gives each test a server of random bytes, and settings that name no proxy. */
abstract class WebFixture {
  static final int SIZE = 3_000_000;
  static final String SIGNATURE = "?X-Signature=SECRET";

  final byte[] content = random(1);
  final List<AutoCloseable> opened = new ArrayList<>();

  @TempDir Path folder;
  MockServer server;
  Map<String, String> environment = Map.of("no_proxy", "*");
  Duration timeout = Duration.ofMinutes(2);
  long cacheLimit = 1 << 30;

  static byte[] random(long seed) {
    byte[] bytes = new byte[SIZE];
    new Random(seed).nextBytes(bytes);
    return bytes;
  }

  @BeforeEach
  void startServer() throws IOException {
    server = newServer(null);
  }

  MockServer newServer(SSLContext tls) throws IOException {
    MockServer started = new MockServer(content, tls);
    opened.add(started);
    return started;
  }

  @AfterEach
  void closeAll() throws Exception {
    for (AutoCloseable each : opened) {
      each.close();
    }
  }

  /** Opens an address as a new process would, with nothing cached in memory. */
  HttpBytes open(String url) {
    SegmentCache cache = new SegmentCache(folder.resolve("cache"), cacheLimit);
    HttpBytes bytes =
        new HttpBytes(
            WebAddress.of(url), new WebSettings(environment, timeout, Duration.ofMillis(1), cache));
    opened.add(bytes);
    return bytes;
  }

  void assertReads(HttpBytes bytes, int from, int to) {
    ByteBuffer buffer = ByteBuffer.allocate(to - from);
    bytes.readFully(from, buffer);
    assertArrayEquals(Arrays.copyOfRange(server.content, from, to), buffer.array());
  }

  /** Asserts an error that names the file and has these words, and that gives away no secret. */
  static void assertFails(String words, Executable action) {
    RelievoException failure = assertThrows(RelievoException.class, action);
    String message = failure.getMessage();
    assertTrue(message.contains("/data/a.laz: ") && message.contains(words), message);
    assertFalse(message.contains("SECRET"), message);
    assertNull(failure.getCause());
  }
}
