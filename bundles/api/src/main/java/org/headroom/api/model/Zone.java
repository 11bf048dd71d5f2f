package org.headroom.api.model;

import org.jspecify.annotations.Nullable;

/**
 * A part of the grid with its own balance and its own price.
 *
 * @param demand the column of the time series that holds its demand, or null if it has none
 */
public record Zone(String name, @Nullable String demand) {}
