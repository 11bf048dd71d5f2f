package org.headroom.api.run;

/**
 * A service that is registered for as long as a configuration is refused.
 *
 * @param pid the configuration's name
 * @param problem what is wrong with it; never a secret
 */
public record SettingsFault(String pid, String problem) {
  public String describe() {
    return pid + ": " + problem;
  }
}
