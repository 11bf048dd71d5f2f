package org.headroom.api.input;

/**
 * A scenario's JSON text.
 *
 * @param name what faults call it, such as its file's name
 */
public record ScenarioLayer(String name, String json) {}
