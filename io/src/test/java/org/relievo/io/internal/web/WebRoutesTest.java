package org.relievo.io.internal.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relievo.io.internal.source.WebAddress;

/** Redirects, passwords, https and proxies. Every server here is a mock on loopback. */
class WebRoutesTest extends WebFixture {
  @Test
  void aRedirectIsRememberedUntilItExpiresAndGetsNoPassword() throws IOException {
    MockServer store = newServer(null);
    server.handler =
        (exchange, number) -> MockServer.redirect(exchange, store.url() + "?ticket=" + number);
    HttpBytes bytes = open(server.url().replace("//", "//ann:SECRET%21@"));
    assertReads(bytes, 100_000, 100_001);
    assertEquals(1, server.requests.size());

    store.handler =
        (exchange, number) -> {
          if (exchange.getRequestURI().getQuery().equals("ticket=0")) {
            exchange.sendResponseHeaders(403, -1);
          } else {
            store.sendRange(exchange);
          }
        };
    assertReads(bytes, 200_000, 200_001);
    assertEquals(2, server.requests.size());
    assertEquals(
        "Basic YW5uOlNFQ1JFVCE=",
        server.requests.get(0).getRequestHeaders().getFirst("Authorization"));
    store.requests.forEach(
        request -> assertNull(request.getRequestHeaders().getFirst("Authorization")));
  }

  @Test
  void redirectsAreBoundedAndStayOnTheWeb() throws IOException {
    server.handler =
        (exchange, number) -> MockServer.redirect(exchange, "../again/" + number + SIGNATURE);
    assertFails("redirects more than", () -> open(server.url()));
    assertEquals(9, server.requests.size());
    Path local = Files.write(folder.resolve("local.laz"), content);
    for (String target :
        List.of(local.toUri().toString(), "file:" + local, "ftp://" + server.host() + "/SECRET")) {
      server.handler = (exchange, number) -> MockServer.redirect(exchange, target);
      assertFails("not an http or https address", () -> open(server.url()));
    }
  }

  private SSLContext selfSigned() throws Exception {
    Path file = folder.resolve("keys.p12");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-keystore",
                file.toString()));
    command.addAll(
        List.of(
            "-genkeypair -keyalg EC -storepass testing -dname CN=test -ext san=ip:127.0.0.1"
                .split(" ", -1)));
    assertEquals(0, new ProcessBuilder(command).start().waitFor());
    KeyStore store = KeyStore.getInstance(file.toFile(), "testing".toCharArray());
    KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
    keys.init(store, "testing".toCharArray());
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(store);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    return context;
  }

  @Test
  void httpsNeedsATrustedCertificateAndNeverFallsBackToHttp() throws Exception {
    SSLContext tls = selfSigned();
    MockServer secure = newServer(tls);
    assertFails("certificate", () -> open(secure.url() + SIGNATURE));

    SSLSocketFactory usual = HttpsURLConnection.getDefaultSSLSocketFactory();
    HttpsURLConnection.setDefaultSSLSocketFactory(tls.getSocketFactory());
    opened.add(() -> HttpsURLConnection.setDefaultSSLSocketFactory(usual));
    assertReads(open(secure.url()), 100_000, 300_000);

    environment = Map.of("https_proxy", server.host(), "no_proxy", "");
    assertFails("proxy", () -> open(secure.url() + SIGNATURE));
    environment = Map.of("no_proxy", "*");
    server.requests.clear();

    secure.handler = (exchange, number) -> MockServer.redirect(exchange, server.url() + SIGNATURE);
    assertFails("from https to http", () -> open(secure.url()));
    assertEquals(List.of(), server.requests);
  }

  @Test
  void requestsGoThroughTheProxyWithItsPassword() throws IOException {
    MockServer proxy = newServer(null);
    proxy.handler =
        (exchange, number) -> {
          if ("Basic YW5uOlNFQ1JFVA=="
              .equals(exchange.getRequestHeaders().getFirst("Proxy-Authorization"))) {
            proxy.sendRange(exchange);
          } else {
            exchange.getResponseHeaders().set("Proxy-Authenticate", "Basic realm=\"office\"");
            exchange.sendResponseHeaders(407, -1);
          }
        };
    environment = Map.of("http_proxy", proxy.host());
    assertFails("the proxy refuses", () -> open(server.url()));
    environment = Map.of("HTTP_PROXY", "http://ann:SECRET@" + proxy.host() + "/");
    assertReads(open(server.url()), 100_000, 200_000);
    assertEquals(server.url(), proxy.requests.get(0).getRequestURI().toString());
    assertEquals(List.of(), server.requests);
  }

  @Test
  void javasProxyServesWhereNoVariableNamesOne() throws IOException {
    MockServer proxy = newServer(null);
    ProxySelector usual = ProxySelector.getDefault();
    opened.add(() -> ProxySelector.setDefault(usual));
    ProxySelector.setDefault(
        ProxySelector.of(new InetSocketAddress("127.0.0.1", WebAddress.of(proxy.url()).port())));
    environment = Map.of();
    assertReads(open(server.url()), 100_000, 200_000);
    assertTrue(server.requests.isEmpty() && !proxy.requests.isEmpty());
  }

  /** Choosing a proxy contacts nothing, so these names are never looked up. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "https://data.example | | proxy.example:3128",
        "https://data.example | other.example, ata.example | proxy.example:3128",
        "https://data.example | other.example, .example |",
        "https://a.data.example | DATA.example |",
        "https://data.example:8443 | data.example:8443 |",
        "https://data.example | data.example:8443 | proxy.example:3128",
        "https://192.0.2.7 | 192.0.2.0/24 |",
        "https://192.0.2.130 | 192.0.2.0/25 | proxy.example:3128",
        "https://localhost | |",
        "http://data.example | | socks.example:1080"
      })
  void theVariablesChooseTheProxy(String address, String exceptions, String expected) {
    Map<String, String> variables =
        Map.of(
            "https_proxy",
            "proxy.example:3128",
            "ALL_PROXY",
            "socks5://socks.example",
            "no_proxy",
            Objects.toString(exceptions, ""));
    assertEquals(expected, ProxyChoice.of(WebAddress.of(address), variables).server());
  }
}
