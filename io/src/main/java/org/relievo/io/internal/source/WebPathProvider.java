package org.relievo.io.internal.source;

import java.io.IOException;
import java.net.URI;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessMode;
import java.nio.file.CopyOption;
import java.nio.file.DirectoryStream;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileAttributeView;
import java.nio.file.spi.FileSystemProvider;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The provider of {@link WebAddress} paths. It is a service, so that {@code Path.of(URI)} gives one
 * to users of the library. It contacts no server: every operation of {@link Files} fails.
 */
public class WebPathProvider extends FileSystemProvider {
  /** The same for https, since a provider has one scheme. */
  public static final class SecureWebPathProvider extends WebPathProvider {
    @Override
    public String getScheme() {
      return "https";
    }
  }

  static IOException notLocal(Path path) {
    return new FileSystemException(path.toString(), null, "is an address, and not a local file");
  }

  @Override
  public String getScheme() {
    return "http";
  }

  @Override
  public Path getPath(URI uri) {
    return WebAddress.of(uri.toString());
  }

  @Override
  public FileSystem getFileSystem(URI uri) {
    return new WebFileSystem(getScheme());
  }

  @Override
  public FileSystem newFileSystem(URI uri, Map<String, ?> environment) {
    return getFileSystem(uri);
  }

  @Override
  public boolean isSameFile(Path path, Path other) {
    return path.equals(other);
  }

  @Override
  public boolean isHidden(Path path) {
    return false;
  }

  @Override
  public <V extends FileAttributeView> @Nullable V getFileAttributeView(
      Path path, Class<V> type, LinkOption... options) {
    return null;
  }

  @Override
  public SeekableByteChannel newByteChannel(
      Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes)
      throws IOException {
    throw notLocal(path);
  }

  @Override
  public DirectoryStream<Path> newDirectoryStream(
      Path path, DirectoryStream.Filter<? super Path> filter) throws IOException {
    throw notLocal(path);
  }

  @Override
  public void createDirectory(Path path, FileAttribute<?>... attributes) throws IOException {
    throw notLocal(path);
  }

  @Override
  public void delete(Path path) throws IOException {
    throw notLocal(path);
  }

  @Override
  public void copy(Path path, Path target, CopyOption... options) throws IOException {
    throw notLocal(path);
  }

  @Override
  public void move(Path path, Path target, CopyOption... options) throws IOException {
    throw notLocal(path);
  }

  @Override
  public FileStore getFileStore(Path path) throws IOException {
    throw notLocal(path);
  }

  @Override
  public void checkAccess(Path path, AccessMode... modes) throws IOException {
    throw notLocal(path);
  }

  @Override
  public <A extends BasicFileAttributes> A readAttributes(
      Path path, Class<A> type, LinkOption... options) throws IOException {
    throw notLocal(path);
  }

  @Override
  public Map<String, Object> readAttributes(Path path, String names, LinkOption... options)
      throws IOException {
    throw notLocal(path);
  }

  @Override
  public void setAttribute(Path path, String name, Object value, LinkOption... options)
      throws IOException {
    throw notLocal(path);
  }
}
