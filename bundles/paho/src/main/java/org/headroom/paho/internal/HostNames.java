package org.headroom.paho.internal;

import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.util.Collection;
import java.util.List;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;

/** Checks a certificate against a host name with an underscore, which the JDK will not do. */
final class HostNames {
  private static final Integer DNS_NAME = 2;

  private HostNames() {}

  /** Whether the peer's certificate has the host among its subject's alternative names. */
  static boolean certified(String host, SSLSession session) {
    try {
      Collection<List<?>> names =
          ((X509Certificate) session.getPeerCertificates()[0]).getSubjectAlternativeNames();
      return names != null
          && names.stream()
              .anyMatch(name -> DNS_NAME.equals(name.get(0)) && covers("" + name.get(1), host));
    } catch (SSLPeerUnverifiedException | CertificateParsingException e) {
      return false;
    }
  }

  /** A wildcard stands for the whole first label, and needs two more after it. */
  static boolean covers(String certified, String host) {
    return certified.equalsIgnoreCase(host)
        || (certified.matches("\\*(\\.[^.]+){2,}")
            && certified.equalsIgnoreCase(host.replaceFirst("^[^.]+", "*")));
  }
}
