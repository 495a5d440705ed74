package org.relievo.viewer.internal;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.relievo.io.internal.source.ByteRange;

/** Serves the files of a folder by ranges on loopback, and records what it is asked for. */
public final class FileServer implements AutoCloseable {
  /** The query without which a file whose name starts with "signed" is refused. */
  public static final String SIGNATURE = "sig=SECRET&name=x.png";

  public final List<ByteRange> requests = new CopyOnWriteArrayList<>();

  private final Path folder;
  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private volatile UUID version = UUID.randomUUID();
  private volatile boolean stalls;

  public FileServer(Path folder) throws IOException {
    // Commands that run in this process must not take a proxy from the machine's environment.
    System.setProperty("http.nonProxyHosts", "127.0.0.1");
    this.folder = folder;
    server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.setExecutor(threads);
    server.createContext("/", this::answer);
    server.start();
  }

  private void answer(HttpExchange exchange) throws IOException {
    String name = exchange.getRequestURI().getPath().substring(1);
    byte[] content = Files.readAllBytes(folder.resolve(name));
    String[] asked = exchange.getRequestHeaders().getFirst("Range").split("[=-]", -1);
    int start = Integer.parseInt(asked[1]);
    int end = (int) Math.min(Long.parseLong(asked[2]) + 1, content.length);
    requests.add(new ByteRange(start, end));
    if (stalls) {
      return;
    }
    try (exchange) {
      if (name.startsWith("signed") && !SIGNATURE.equals(exchange.getRequestURI().getQuery())) {
        exchange.sendResponseHeaders(403, -1);
        return;
      }
      exchange.getResponseHeaders().set("ETag", "\"" + version + "\"");
      exchange
          .getResponseHeaders()
          .set("Content-Range", "bytes " + start + "-" + (end - 1) + "/" + content.length);
      exchange.sendResponseHeaders(206, (long) end - start);
      exchange.getResponseBody().write(content, start, end - start);
    }
  }

  public String host() {
    return "127.0.0.1:" + server.getAddress().getPort();
  }

  public String url(String name) {
    return "http://" + host() + "/" + name;
  }

  public long bytesSent() {
    return requests.stream().mapToLong(ByteRange::length).sum();
  }

  /** Forgets the requests, and gives every file a new ETag, so that nothing cached is used. */
  public void reset() {
    requests.clear();
    version = UUID.randomUUID();
  }

  /** Whether to leave requests unanswered. */
  public void setStalls(boolean stalls) {
    this.stalls = stalls;
  }

  @Override
  public void close() {
    threads.shutdownNow();
    server.stop(0);
  }
}
