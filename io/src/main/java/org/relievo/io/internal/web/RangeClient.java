package org.relievo.io.internal.web;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.source.ByteRange;
import org.relievo.io.internal.source.WebAddress;

/**
 * Makes the range requests for one file, from any thread. It follows redirects, resumes a transfer
 * that breaks, and checks that every answer is of the same version of the file.
 *
 * <p>Its errors have no causes, since Java's own exceptions quote the whole address.
 */
final class RangeClient {
  private static final int MAX_REDIRECTS = 8;

  /**
   * A request fails after this many attempts in a row that bring little. A time-out counts as two.
   */
  private static final int MAX_FAILURES = 4;

  private static final int MAX_ATTEMPTS = 64;
  private static final int BUFFER_BYTES = 32 << 10;
  private static final long POLL_NANOS = 50_000_000;
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
  private static final Pattern CONTENT_RANGE =
      Pattern.compile("(?i)bytes[ =]+(\\d{1,18})-(\\d{1,18})/(\\d{1,18})");

  private final WebAddress address;
  private final WebSettings settings;

  /** Where the redirects last led, so that each request need not follow them again. */
  private volatile WebAddress location;

  private @Nullable FileVersion version;

  /** An attempt that failed, and that may succeed if it is made again. */
  private static final class TemporaryFailure extends Exception {
    private static final long serialVersionUID = 1;

    private final int weight;
    private final long waitSeconds;

    TemporaryFailure(String message, int weight, long waitSeconds) {
      super(message);
      this.weight = weight;
      this.waitSeconds = waitSeconds;
    }
  }

  RangeClient(WebAddress address, WebSettings settings) {
    this.address = address;
    this.settings = settings;
    location = address;
  }

  /** The version of the file, once a request has succeeded. */
  synchronized FileVersion version() {
    return Objects.requireNonNull(version);
  }

  /**
   * Passes on the bytes of a range in order, up to the end of the file.
   *
   * @param checkWanted throws if the bytes are no longer wanted
   */
  void fetch(ByteRange range, Consumer<ByteBuffer> sink, Runnable checkWanted) {
    RangeTransfer transfer = new RangeTransfer(range, sink, checkWanted);
    int failures = 0;
    for (int attempt = 0; transfer.position < transfer.end; attempt++) {
      checkWanted.run();
      if (attempt == MAX_ATTEMPTS) {
        throw error(
            "the server keeps sending less than it is asked for; try again later, or download the file");
      }
      long before = transfer.position;
      try {
        transfer.attempt();
      } catch (TemporaryFailure e) {
        failures = (transfer.position - before >= BUFFER_BYTES ? 0 : failures) + e.weight;
        if (failures >= MAX_FAILURES) {
          throw error(String.valueOf(e.getMessage()));
        }
        pause(
            Math.max(
                settings.backoff().toNanos() << (failures - 1),
                TimeUnit.SECONDS.toNanos(e.waitSeconds)),
            checkWanted);
      }
    }
  }

  private static void pause(long nanos, Runnable checkWanted) {
    for (long end = System.nanoTime() + nanos; end - System.nanoTime() > 0; ) {
      LockSupport.parkNanos(Math.min(nanos, POLL_NANOS));
      checkWanted.run();
    }
  }

  private synchronized void requireSameVersion(FileVersion stated) {
    if (version == null) {
      version = stated;
    } else if (version.conflictsWith(stated)) {
      throw error(WebErrors.CHANGED);
    }
  }

  private synchronized boolean isFirstRequest() {
    return version == null;
  }

  private RelievoException error(String causeAndRemedy) {
    return new RelievoException(address + ": " + causeAndRemedy);
  }

  private WebAddress redirect(WebAddress from, String target) {
    WebAddress to;
    try {
      to =
          WebAddress.of(
              WebAddress.isAddress(target)
                  ? target
                  : URI.create(from.requestText()).resolve(target.replace(" ", "%20")).toString());
    } catch (RelievoException | IllegalArgumentException e) {
      throw error(
          "the server redirects to something that is not an http or https address; check the address");
    }
    if (from.isSecure() && !to.isSecure()) {
      throw error(
          "the server redirects from https to http, which is not secure; if you accept that, give the http address of "
              + to.server()
              + " yourself");
    }
    return to;
  }

  /** The password goes only to the server that it was given for. */
  private @Nullable String credentialsFor(WebAddress target) {
    boolean upgraded = target.isSecure() && target.server().equals(address.server());
    return upgraded || target.origin().equals(address.origin()) ? address.credentials() : null;
  }

  /** One range, and how far it has come. */
  private final class RangeTransfer {
    private final Consumer<ByteBuffer> sink;
    private final Runnable checkWanted;
    private long position;
    private long end;

    RangeTransfer(ByteRange range, Consumer<ByteBuffer> sink, Runnable checkWanted) {
      this.sink = sink;
      this.checkWanted = checkWanted;
      position = range.start();
      end = range.end();
    }

    void attempt() throws TemporaryFailure {
      WebAddress target = location;
      boolean remembered = !target.equals(address);
      for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
        WebAddress next = request(target, remembered);
        if (next == null) {
          location = target;
          return;
        }
        target = next;
        remembered = false;
      }
      throw error("the server redirects more than " + MAX_REDIRECTS + " times; check the address");
    }

    /** Makes one request, and returns null if it was answered, or else where to ask next. */
    private @Nullable WebAddress request(WebAddress target, boolean remembered)
        throws TemporaryFailure {
      ProxyChoice proxy = ProxyChoice.of(target, settings.environment());
      HttpURLConnection answer = null;
      try {
        answer = connect(target, proxy);
        int status = answer.getResponseCode();
        if (status == HttpURLConnection.HTTP_PARTIAL || status == HttpURLConnection.HTTP_OK) {
          receive(
              answer, status == HttpURLConnection.HTTP_OK ? checkWhole(answer) : checkPart(answer));
          // A connection that was read to its end is kept for the next request.
          answer = null;
          return null;
        }
        String moved = FileVersion.header(answer, "Location");
        if (REDIRECTS.contains(status) && !moved.isEmpty()) {
          return redirect(target, moved);
        }
        if (remembered) {
          // A redirect often leads to an address that is signed for a few minutes.
          return address;
        }
        throw refusal(answer, status);
      } catch (IOException e) {
        String server = proxy.server() == null ? target.server() : "the proxy " + proxy.server();
        String message = WebErrors.ofFailure(e, server, settings);
        location = address;
        throw new TemporaryFailure(
            message,
            WebErrors.isUntrusted(e) ? MAX_FAILURES : e instanceof SocketTimeoutException ? 2 : 1,
            0);
      } finally {
        if (answer != null) {
          answer.disconnect();
        }
      }
    }

    private HttpURLConnection connect(WebAddress target, ProxyChoice proxy) throws IOException {
      HttpURLConnection request =
          (HttpURLConnection)
              URI.create(target.requestText()).toURL().openConnection(proxy.proxy());
      request.setInstanceFollowRedirects(false);
      request.setConnectTimeout((int) settings.timeout().toMillis());
      request.setReadTimeout((int) settings.timeout().toMillis());
      request.setRequestProperty("Range", "bytes=" + position + "-" + (end - 1));
      request.setRequestProperty("Accept", "*/*");
      request.setRequestProperty("Accept-Encoding", "identity");
      request.setRequestProperty("User-Agent", "Relievo");
      String credentials = credentialsFor(target);
      if (credentials != null) {
        byte[] pair =
            (credentials.contains(":") ? credentials : credentials + ":")
                .getBytes(StandardCharsets.UTF_8);
        request.setRequestProperty(
            "Authorization", "Basic " + Base64.getEncoder().encodeToString(pair));
      }
      if (proxy.login() != null) {
        request.setAuthenticator(proxy.login());
      }
      return request;
    }

    private TemporaryFailure refusal(HttpURLConnection answer, int status) {
      if (status == 416) {
        throw error(isFirstRequest() ? "the file is empty; check the address" : WebErrors.CHANGED);
      }
      String after = FileVersion.header(answer, "Retry-After");
      return new TemporaryFailure(
          WebErrors.ofStatus(status, address),
          WebErrors.isTemporary(status) ? 1 : MAX_FAILURES,
          after.matches("\\d{1,9}")
              ? Math.min(Long.parseLong(after), settings.timeout().toSeconds())
              : 0);
    }

    /** Accepts a whole file only if it is no more than was asked for. Returns where it ends. */
    private long checkWhole(HttpURLConnection answer) {
      if (FileVersion.header(answer, "Content-Type").startsWith("text/html")) {
        throw error("is a web page, and not a COPC file; give the address of the file itself");
      }
      long size = answer.getContentLengthLong();
      if (size >= 0) {
        requireSameVersion(FileVersion.of(answer, size));
      }
      if (position > 0 || size < 0 || size > end) {
        throw error(WebErrors.NO_RANGES);
      }
      end = size;
      return size;
    }

    /** Checks that a partial answer starts where it should, and returns where it ends. */
    private long checkPart(HttpURLConnection answer) {
      Matcher range = CONTENT_RANGE.matcher(FileVersion.header(answer, "Content-Range"));
      if (range.matches()) {
        long size = Long.parseLong(range.group(3));
        requireSameVersion(FileVersion.of(answer, size));
        end = Math.min(end, size);
        long last = Long.parseLong(range.group(2));
        long length = answer.getContentLengthLong();
        if (Long.parseLong(range.group(1)) == position
            && last >= position
            && last < end
            && (length < 0 || length == last + 1 - position)) {
          return last + 1;
        }
      }
      throw error(
          "the server sends other bytes than were asked for, or not the file's length; download the file, and open the copy");
    }

    private void receive(HttpURLConnection answer, long stop) throws IOException {
      if (!FileVersion.header(answer, "Content-Encoding").matches("(?i)|identity")) {
        throw error(
            "the server compresses the file again, so it cannot be read in parts; download it, and open the copy");
      }
      byte[] buffer = new byte[BUFFER_BYTES];
      try (InputStream body = answer.getInputStream()) {
        while (position < stop) {
          checkWanted.run();
          int count = body.read(buffer, 0, (int) Math.min(buffer.length, stop - position));
          if (count < 0) {
            throw new EOFException("the answer was cut off");
          }
          sink.accept(ByteBuffer.wrap(buffer, 0, count));
          position += count;
        }
      }
    }
  }
}
