package org.headroom.api.plan;

/**
 * A rule of the model that a schedule breaks.
 *
 * @param rule the rule's short name, such as "minimum up time"
 * @param message where, and by how much
 */
public record Violation(String rule, String message) {}
