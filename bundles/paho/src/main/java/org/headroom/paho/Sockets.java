package org.headroom.paho;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.SocketFactory;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** Makes an endpoint's sockets, with TLS from its PEM files. */
final class Sockets {
  private static final Pattern KEY = Pattern.compile("-----BEGIN PRIVATE KEY-----([^-]+)-----END");

  private Sockets() {}

  static SocketFactory factory(Endpoint endpoint) throws IOException {
    if (!endpoint.secure()) {
      return SocketFactory.getDefault();
    }
    try {
      SSLContext tls = SSLContext.getInstance("TLS");
      tls.init(identity(endpoint), trust(endpoint), null);
      return tls.getSocketFactory();
    } catch (GeneralSecurityException e) {
      throw new IOException("The TLS files cannot be used: " + e.getMessage(), e);
    }
  }

  private static TrustManager @Nullable [] trust(Endpoint endpoint)
      throws IOException, GeneralSecurityException {
    if (endpoint.caFile().isEmpty()) {
      return null;
    }
    KeyStore store = emptyStore();
    for (Certificate authority : certificates(endpoint.caFile())) {
      store.setCertificateEntry("authority" + store.size(), authority);
    }
    TrustManagerFactory factory =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    factory.init(store);
    return factory.getTrustManagers();
  }

  private static KeyManager @Nullable [] identity(Endpoint endpoint)
      throws IOException, GeneralSecurityException {
    if (endpoint.keyFile().isEmpty()) {
      return null;
    }
    Certificate[] chain = certificates(endpoint.certificateFile());
    Matcher pem = KEY.matcher(new String(read(endpoint.keyFile()), UTF_8));
    if (!pem.find()) {
      throw new IOException(
          endpoint.keyFile()
              + " holds no unencrypted PKCS #8 key. Convert it with: openssl pkcs8 -topk8 -nocrypt");
    }
    PKCS8EncodedKeySpec key = new PKCS8EncodedKeySpec(Base64.getMimeDecoder().decode(pem.group(1)));
    KeyStore store = emptyStore();
    char[] none = new char[0];
    store.setKeyEntry(
        "client",
        KeyFactory.getInstance(chain[0].getPublicKey().getAlgorithm()).generatePrivate(key),
        none,
        chain);
    KeyManagerFactory factory =
        KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    factory.init(store, none);
    return factory.getKeyManagers();
  }

  private static Certificate[] certificates(String file)
      throws IOException, GeneralSecurityException {
    Certificate[] found =
        CertificateFactory.getInstance("X.509")
            .generateCertificates(new ByteArrayInputStream(read(file)))
            .toArray(Certificate[]::new);
    if (found.length == 0) {
      throw new IOException(file + " holds no certificate.");
    }
    return found;
  }

  private static byte[] read(String file) throws IOException {
    if (!Files.isReadable(Path.of(file))) {
      throw new IOException(file + " cannot be read.");
    }
    return Files.readAllBytes(Path.of(file));
  }

  private static KeyStore emptyStore() throws IOException, GeneralSecurityException {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    return store;
  }
}
