package org.relievo.io.internal.source;

import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.ProviderMismatchException;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;

/**
 * The http or https address of an input. It is a {@link Path}, so that it goes wherever the name of
 * an input does, but {@link Files} finds nothing there.
 *
 * <p>The query, the user name and the password may be secret. So {@link #toString} leaves them out,
 * and with it every message, title and saved file. Only {@link #withSecrets} and the parts of a
 * request have them.
 */
public final class WebAddress implements Path {
  /** The scheme, the user, the host, the port, the path and the query. */
  private static final Pattern PARTS =
      Pattern.compile(
          "(?is)(https?)://?(?:([^/?#]*)@)?([\\w.-]+|\\[[0-9a-f:.]+])(?::(\\d{1,5})?)?(/[^?#]*)?(?:\\?([^#]*))?(?:#.*)?");

  private static final Pattern SECRETS =
      Pattern.compile("(://)(?:[^/?#\\s]*@)?([^?#\\s]*)[^\\s']*");
  private static final int MAX_PORT = 0xffff;

  private final String scheme;
  private final @Nullable String user;
  private final String host;
  private final int port;
  private final String path;
  private final @Nullable String query;
  private final boolean allowed;

  private WebAddress(String text, boolean allowed) {
    Matcher parts = PARTS.matcher(text.strip());
    if (!parts.matches()
        || (parts.group(4) != null && Integer.parseInt(parts.group(4)) > MAX_PORT)) {
      // Nothing is quoted, as there is no telling which part of a malformed address is secret.
      throw new RelievoException(
          "an address is not valid; write it as https://host/folder/name.copc.laz");
    }
    scheme = parts.group(1).toLowerCase(Locale.ROOT);
    user = parts.group(2);
    host = parts.group(3).toLowerCase(Locale.ROOT);
    port = parts.group(4) == null ? usualPort() : Integer.parseInt(parts.group(4));
    path = parts.group(5) == null ? "/" : escape(parts.group(5));
    query = parts.group(6) == null || parts.group(6).isEmpty() ? null : escape(parts.group(6));
    this.allowed = allowed;
  }

  /** Whether a name is an address of any scheme, and not the name of a file. */
  public static boolean isAddress(String name) {
    int end = name.indexOf("://");
    // A single letter is a drive of Windows.
    return end > 1 && name.substring(0, end).matches("[a-zA-Z][a-zA-Z0-9+]+");
  }

  /** An address that the user gave. */
  public static WebAddress of(String text) {
    if (isAddress(text) && !text.matches("(?is)https?:.*")) {
      throw new RelievoException(
          redact(text)
              + ": only http and https addresses can be read; give one, or the name of a file");
    }
    return new WebAddress(text, true);
  }

  /** The address that a path made by {@code Path.of(text)} stands for, or else the path itself. */
  public static Path recover(Path path) {
    String text = path.toString();
    boolean misread =
        !path.isAbsolute() && (text.startsWith("http:/") || text.startsWith("https:/"));
    return misread ? of(text) : path;
  }

  /** Text without the query, the user name and the password of any address in it. */
  public static String redact(String text) {
    return SECRETS.matcher(text).replaceAll("$1$2");
  }

  /** Percent-encodes what cannot be sent as it is, such as spaces. A signed address has none. */
  private static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    for (byte code :
        text.replaceAll("%(?!\\p{XDigit}{2})", "%25").getBytes(StandardCharsets.UTF_8)) {
      if (code > ' ' && code < 0x7f && "\"<>[\\]^`{|}".indexOf(code) < 0) {
        escaped.append((char) code);
      } else {
        escaped.append('%').append(HexFormat.of().withUpperCase().toHexDigits(code));
      }
    }
    return escaped.toString();
  }

  private static String unescape(String text) {
    return URLDecoder.decode(escape(text).replace("+", "%2B"), StandardCharsets.UTF_8);
  }

  /** Whether the user has given this address, or has agreed to it. If not, it cannot be opened. */
  public boolean isAllowed() {
    return allowed;
  }

  public WebAddress withAllowed(boolean isAllowed) {
    return new WebAddress(withSecrets(), isAllowed);
  }

  public boolean isSecure() {
    return scheme.equals("https");
  }

  public String host() {
    return host;
  }

  public int port() {
    return port;
  }

  private int usualPort() {
    return isSecure() ? 443 : 80;
  }

  /** The host, with its port if that is not the usual one. */
  public String server() {
    return port == usualPort() ? host : host + ":" + port;
  }

  /** The scheme and the server. */
  public String origin() {
    return scheme + "://" + server();
  }

  public boolean hasQuery() {
    return query != null;
  }

  /** The user name and the password, decoded and joined by any colon that they had; or null. */
  public @Nullable String credentials() {
    return user == null ? null : unescape(user);
  }

  /** The address to request: with the query, but without the user name and the password. */
  public String requestText() {
    return query == null ? toString() : this + "?" + query;
  }

  /** The whole address, which must be neither shown nor stored. */
  public String withSecrets() {
    return user == null
        ? requestText()
        : scheme + "://" + user + "@" + requestText().substring(scheme.length() + 3);
  }

  @Override
  public String toString() {
    return origin() + path;
  }

  @Override
  public URI toUri() {
    return URI.create(toString());
  }

  /** The last name in the address, as the name of a local file, for titles and to name outputs. */
  @Override
  public Path getFileName() {
    String name = unescape(path.substring(path.lastIndexOf('/') + 1));
    name = (name.isBlank() ? host : name).replaceAll("[\\p{Cntrl}/\\\\:*?\"<>|]", "_").strip();
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      return Path.of(name.replaceAll("[^\\w.-]", "_"));
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof WebAddress address && withSecrets().equals(address.withSecrets());
  }

  @Override
  public int hashCode() {
    return withSecrets().hashCode();
  }

  @Override
  public int compareTo(Path other) {
    return withSecrets().compareTo(((WebAddress) other).withSecrets());
  }

  // As a path, an address is like a root: absolute, with no parent and no names to step through.

  @Override
  public FileSystem getFileSystem() {
    return new WebFileSystem(scheme);
  }

  @Override
  public boolean isAbsolute() {
    return true;
  }

  @Override
  public Path getRoot() {
    return this;
  }

  @Override
  public @Nullable Path getParent() {
    return null;
  }

  @Override
  public int getNameCount() {
    return 0;
  }

  @Override
  public Path getName(int index) {
    throw new IllegalArgumentException(this + " has no names");
  }

  @Override
  public Path subpath(int from, int to) {
    return getName(from);
  }

  @Override
  public boolean startsWith(Path other) {
    return equals(other);
  }

  @Override
  public boolean endsWith(Path other) {
    return equals(other);
  }

  @Override
  public Path normalize() {
    return this;
  }

  @Override
  public Path resolve(Path other) {
    throw new ProviderMismatchException(this + " is not a folder");
  }

  @Override
  public Path relativize(Path other) {
    return resolve(other);
  }

  @Override
  public Path toAbsolutePath() {
    return this;
  }

  @Override
  public Path toRealPath(LinkOption... options) throws IOException {
    throw WebPathProvider.notLocal(this);
  }

  @Override
  public WatchKey register(
      WatchService watcher, WatchEvent.Kind<?>[] events, WatchEvent.Modifier... modifiers)
      throws IOException {
    throw WebPathProvider.notLocal(this);
  }
}
