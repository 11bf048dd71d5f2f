package org.headroom.api.plan;

import org.headroom.api.model.Series;

/**
 * One line in one block, at mid-line. Forward is from its {@code from} zone to its {@code to} zone.
 */
public record LineFlow(Series forwardMw, Series backwardMw) {}
