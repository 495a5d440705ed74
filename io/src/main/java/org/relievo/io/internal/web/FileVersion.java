package org.relievo.io.internal.web;

import java.net.HttpURLConnection;
import java.util.Objects;

/**
 * What a server says of a file, which tells whether the file has changed.
 *
 * @param etag its entity tag, or an empty string
 * @param modified its Last-Modified date, or an empty string
 * @param storable whether the server lets it be kept in a cache
 */
record FileVersion(long size, String etag, String modified, boolean storable) {
  static FileVersion of(HttpURLConnection answer, long size) {
    // A cache on the way may pass on a strong tag as a weak one.
    String etag = header(answer, "ETag").replaceFirst("^W/", "");
    return new FileVersion(
        size,
        etag,
        header(answer, "Last-Modified"),
        !header(answer, "Cache-Control").contains("no-store"));
  }

  static String header(HttpURLConnection answer, String name) {
    return Objects.requireNonNullElse(answer.getHeaderField(name), "").strip();
  }

  boolean conflictsWith(FileVersion other) {
    if (!etag.isEmpty() && !other.etag.isEmpty()) {
      return size != other.size || !etag.equals(other.etag);
    }
    return size != other.size
        || (!modified.isEmpty() && !other.modified.isEmpty() && !modified.equals(other.modified));
  }

  /** Whether a later run may use what was fetched, because it can tell that it is still current. */
  boolean isReusable() {
    return storable && !(etag.isEmpty() && modified.isEmpty());
  }

  String validator() {
    return size + " " + (etag.isEmpty() ? modified : etag);
  }
}
