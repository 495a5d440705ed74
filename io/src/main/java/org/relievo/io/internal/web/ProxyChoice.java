package org.relievo.io.internal.web;

import java.net.Authenticator;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.ProxySelector;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.source.WebAddress;
import org.relievo.io.internal.util.StringUtils;

/**
 * The proxy for an address: the one that the usual environment variables name, or else Java's.
 *
 * @param login what answers the proxy if it asks for a password, or null
 */
record ProxyChoice(Proxy proxy, @Nullable Authenticator login) {
  private static final ProxyChoice DIRECT = new ProxyChoice(Proxy.NO_PROXY, null);
  private static final int SOCKS_PORT = 1080;
  private static final String IPV4 = "\\d{1,3}(\\.\\d{1,3}){3}";

  /** Java reuses a connection only with the same authenticator. */
  private static final Map<String, Authenticator> LOGINS = new ConcurrentHashMap<>();

  static ProxyChoice of(WebAddress address, Map<String, String> environment) {
    String exceptions =
        variable(environment, "no_proxy") + "," + System.getProperty("http.nonProxyHosts", "");
    if (StringUtils.splitWords(exceptions.replaceAll("[,|]", " ").toLowerCase(Locale.ROOT)).stream()
        .anyMatch(entry -> covers(entry, address))) {
      return DIRECT;
    }
    for (String name : List.of(address.isSecure() ? "https_proxy" : "http_proxy", "all_proxy")) {
      String value = variable(environment, name);
      if (!value.isEmpty()) {
        return parse(name, value, address);
      }
    }
    ProxySelector selector = ProxySelector.getDefault();
    List<Proxy> system = selector == null ? List.of() : selector.select(address.toUri());
    return system.isEmpty() ? DIRECT : new ProxyChoice(system.get(0), null);
  }

  private static String variable(Map<String, String> environment, String name) {
    String value = environment.getOrDefault(name, "").strip();
    return value.isEmpty()
        ? environment.getOrDefault(name.toUpperCase(Locale.ROOT), "").strip()
        : value;
  }

  /**
   * Whether an exception covers an address: as a domain, a host and port, a pattern or a subnet.
   */
  private static boolean covers(String entry, WebAddress address) {
    String host = address.host();
    if (entry.matches(IPV4 + "/\\d\\d?")) {
      String[] subnet = entry.split("/", 2);
      int freeBits = Math.max(0, Integer.SIZE - Integer.parseInt(subnet[1]));
      return host.matches(IPV4) && (number(host) ^ number(subnet[0])) >> freeBits == 0;
    }
    String name = entry.replaceFirst(":" + address.port() + "$", "").replaceFirst("^\\*?\\.", "");
    return host.equals(name)
        || host.equals("[" + entry + "]")
        || host.endsWith("." + name)
        || (name.endsWith("*") && host.startsWith(name.substring(0, name.length() - 1)));
  }

  private static long number(String dotted) {
    return Stream.of(dotted.split("\\.", -1))
        .mapToLong(Long::parseLong)
        .reduce(0, (high, low) -> high << 8 | low);
  }

  private static ProxyChoice parse(String name, String value, WebAddress address) {
    String rest = value.replaceFirst("(?i)^(http|socks5?h?)://", "");
    WebAddress server;
    try {
      server = rest.contains("://") ? null : WebAddress.of("http://" + rest);
    } catch (RelievoException e) {
      server = null;
    }
    if (server == null) {
      throw new RelievoException(
          address
              + ": the variable "
              + name
              + " names no proxy that Relievo can use; set it to http://host:port or socks5://host:port");
    }
    if (isLoopback(address.host()) && !isLoopback(server.host())) {
      // A proxy on another machine would look for the server on that machine.
      return DIRECT;
    }
    boolean socks = !rest.equals(value) && value.regionMatches(true, 0, "socks", 0, 5);
    int port = socks && !rest.matches(".*:\\d+/?") ? SOCKS_PORT : server.port();
    String credentials = server.credentials();
    return new ProxyChoice(
        new Proxy(
            socks ? Proxy.Type.SOCKS : Proxy.Type.HTTP,
            InetSocketAddress.createUnresolved(server.host(), port)),
        credentials == null ? null : LOGINS.computeIfAbsent(credentials, ProxyLogin::new));
  }

  private static boolean isLoopback(String host) {
    return host.equals("localhost")
        || host.equals("[::1]")
        || (host.startsWith("127.") && host.matches(IPV4));
  }

  /** The proxy's host and port, or null if the connection is direct. */
  @Nullable String server() {
    return proxy.address() instanceof InetSocketAddress at
        ? at.getHostString() + ":" + at.getPort()
        : null;
  }

  /** Gives a password to the proxy, and never to the server behind it. */
  private static final class ProxyLogin extends Authenticator {
    private final String[] nameAndPassword;

    ProxyLogin(String credentials) {
      nameAndPassword = (credentials.contains(":") ? credentials : credentials + ":").split(":", 2);
    }

    @Override
    protected @Nullable PasswordAuthentication getPasswordAuthentication() {
      return getRequestorType() == RequestorType.PROXY
          ? new PasswordAuthentication(nameAndPassword[0], nameAndPassword[1].toCharArray())
          : null;
    }
  }
}
