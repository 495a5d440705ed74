package org.relievo.io.internal.web;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.util.ByteSizes;
import org.relievo.io.internal.util.UserFolders;

/**
 * How servers are contacted, and where what they send is kept.
 *
 * @param environment the variables that name proxies
 * @param timeout the longest wait for a connection, or for the next bytes of an answer
 * @param backoff the wait before the first retry, which doubles with each further one
 */
record WebSettings(
    Map<String, String> environment, Duration timeout, Duration backoff, SegmentCache cache) {
  private static final String TIMEOUT = "RELIEVO_HTTP_TIMEOUT";
  private static final String CACHE_SIZE = "RELIEVO_HTTP_CACHE_SIZE";

  private static @Nullable WebSettings ofProcess;

  static synchronized WebSettings forUser() {
    if (ofProcess == null) {
      ofProcess = of(System.getenv(), UserFolders.cache().resolve("http"));
    }
    return ofProcess;
  }

  static WebSettings of(Map<String, String> environment, Path cacheFolder) {
    String seconds = valueOf(environment, TIMEOUT, "15");
    if (!seconds.matches("[1-9]\\d{0,4}")) {
      throw new RelievoException(
          TIMEOUT + ": \"" + seconds + "\" is not a number of seconds; give one such as 60");
    }
    long limit = ByteSizes.parse(CACHE_SIZE, valueOf(environment, CACHE_SIZE, "2G"));
    return new WebSettings(
        environment,
        Duration.ofSeconds(Long.parseLong(seconds)),
        Duration.ofMillis(300),
        new SegmentCache(cacheFolder, limit));
  }

  private static String valueOf(Map<String, String> environment, String name, String usual) {
    String value = environment.getOrDefault(name, "").strip();
    return value.isEmpty() ? usual : value;
  }
}
