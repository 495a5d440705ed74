package org.relievo.io.internal.web;

import java.io.IOException;
import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import org.relievo.io.internal.source.WebAddress;
import org.relievo.io.internal.util.IoErrors;
import org.relievo.io.internal.util.StringUtils;

/** The causes and remedies of failed requests, in words that hold no secret part of an address. */
final class WebErrors {
  static final String CHANGED = "has changed on the server since it was opened; open it again";
  static final String NO_RANGES =
      "the server ignores range requests, so the file cannot be read in parts; download it, and open the copy";

  private WebErrors() {}

  /** For an HTTP status other than success or a redirect. */
  static String ofStatus(int status, WebAddress address) {
    String code = " (HTTP " + status + "); ";
    boolean refused = status == 401 || status == 403;
    if (status == 401 && address.credentials() != null) {
      return "the server refuses the user name or the password" + code + "check them";
    }
    if (address.hasQuery() && (refused || status == 400 || status == 410)) {
      return "the server refuses the signed address"
          + code
          + "it has expired or is incomplete, so get a new one, and quote it in a shell";
    }
    if (refused) {
      return "the server refuses access"
          + code
          + "give the whole address with any signature or password, which views and recent files do not keep";
    }
    return switch (status) {
      case 404, 410 -> "the server has no such file" + code + "check the address";
      case 407 ->
          "the proxy refuses access"
              + code
              + "name it as http://user:password@host:port in http_proxy and https_proxy";
      case -1 -> "the answer is not HTTP; check the address";
      default ->
          isTemporary(status)
              ? "the server is failing or busy" + code + "try again later"
              : "the server does not send the file" + code + "check the address";
    };
  }

  static boolean isTemporary(int status) {
    return status == 408 || status == 429 || (status >= 500 && status != 501);
  }

  /** For a connection that could not be made, or that broke. */
  static String ofFailure(IOException failure, String server, WebSettings settings) {
    String detail = " (" + WebAddress.redact(IoErrors.describe(failure)) + "); ";
    if (failure instanceof UnknownHostException) {
      return "cannot find " + server + "; check the address and the network";
    }
    if (failure instanceof SocketTimeoutException) {
      return server
          + " has sent nothing for "
          + StringUtils.pluralize(settings.timeout().toSeconds(), "second", "seconds")
          + "; check the network, or allow longer with RELIEVO_HTTP_TIMEOUT";
    }
    if (isUntrusted(failure)) {
      return "the certificate of the server is not trusted, has expired or is for another host; check the address, or add its issuer to Java's trust store";
    }
    if (failure instanceof ConnectException || failure instanceof NoRouteToHostException) {
      return "cannot connect to " + server + detail + "check the address and the network";
    }
    return "the connection to "
        + server
        + " was lost"
        + detail
        + "check the network, and try again";
  }

  static boolean isUntrusted(Throwable failure) {
    Throwable cause = failure.getCause();
    return failure instanceof CertificateException || (cause != null && isUntrusted(cause));
  }
}
