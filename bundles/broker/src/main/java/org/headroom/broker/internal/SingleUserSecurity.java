package org.headroom.broker.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.Set;
import org.apache.activemq.artemis.core.security.CheckType;
import org.apache.activemq.artemis.core.security.Role;
import org.apache.activemq.artemis.spi.core.security.ActiveMQSecurityManager;
import org.jspecify.annotations.Nullable;

/** Lets in the one configured user, who may use every topic. */
final class SingleUserSecurity implements ActiveMQSecurityManager {
  private final String username;
  private final byte[] password;

  SingleUserSecurity(String username, String password) {
    this.username = username;
    this.password = password.getBytes(UTF_8);
  }

  @Override
  public boolean validateUser(@Nullable String user, @Nullable String given) {
    return username.equals(user)
        && given != null
        && MessageDigest.isEqual(password, given.getBytes(UTF_8));
  }

  @Override
  public boolean validateUserAndRole(
      @Nullable String user, @Nullable String given, Set<Role> roles, CheckType check) {
    return validateUser(user, given);
  }
}
