package org.relievo.io.internal.web;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ssl.SSLContext;

/** A server of one file on loopback, which a test can make misbehave. It also acts as a proxy. */
final class MockServer implements AutoCloseable {
  /** Answers a request, given how many came before it. */
  interface MockHandler {
    void answer(HttpExchange exchange, int number) throws IOException, InterruptedException;
  }

  final List<HttpExchange> requests = new CopyOnWriteArrayList<>();
  volatile MockHandler handler = (exchange, number) -> sendRange(exchange);
  volatile byte[] content;
  volatile Map<String, String> headers = Map.of("ETag", "\"1\"");

  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final AtomicInteger count = new AtomicInteger();

  /** A server that speaks https if it is given a context. */
  MockServer(byte[] content, SSLContext tls) throws IOException {
    this.content = content;
    InetSocketAddress loopback = new InetSocketAddress("127.0.0.1", 0);
    server = tls == null ? HttpServer.create(loopback, 0) : HttpsServer.create(loopback, 0);
    if (server instanceof HttpsServer secure) {
      secure.setHttpsConfigurator(new HttpsConfigurator(tls));
    }
    server.setExecutor(threads);
    server.createContext(
        "/",
        exchange -> {
          requests.add(exchange);
          try (exchange) {
            handler.answer(exchange, count.getAndIncrement());
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          }
        });
    server.start();
  }

  String host() {
    return "127.0.0.1:" + server.getAddress().getPort();
  }

  String url() {
    return (server instanceof HttpsServer ? "https://" : "http://") + host() + "/data/a.laz";
  }

  void sendRange(HttpExchange exchange) throws IOException {
    sendRange(exchange, Integer.MAX_VALUE);
  }

  /** Promises the range that was asked for, and sends no more than some bytes of it. */
  void sendRange(HttpExchange exchange, int most) throws IOException {
    String[] range = exchange.getRequestHeaders().getFirst("Range").split("[=-]", -1);
    int start = Integer.parseInt(range[1]);
    int last = Math.min(Integer.parseInt(range[2]), content.length - 1);
    headers.forEach(exchange.getResponseHeaders()::set);
    exchange
        .getResponseHeaders()
        .putIfAbsent(
            "Content-range", List.of("bytes " + start + "-" + last + "/" + content.length));
    exchange.sendResponseHeaders(206, last + 1L - start);
    exchange.getResponseBody().write(content, start, Math.min(most, last + 1 - start));
    exchange.getResponseBody().flush();
  }

  static void redirect(HttpExchange exchange, String target) throws IOException {
    exchange.getResponseHeaders().set("Location", target);
    exchange.sendResponseHeaders(302, -1);
  }

  @Override
  public void close() {
    threads.shutdownNow();
    server.stop(0);
  }
}
