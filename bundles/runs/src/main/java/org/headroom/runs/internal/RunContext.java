package org.headroom.runs.internal;

import java.util.concurrent.CountDownLatch;

/**
 * What every part of a run's execution works with.
 *
 * @param stopping reaches 0 when the service stops
 */
record RunContext(
    RunStore store,
    RunRegistry registry,
    Stages stages,
    Settings settings,
    CountDownLatch stopping) {}
