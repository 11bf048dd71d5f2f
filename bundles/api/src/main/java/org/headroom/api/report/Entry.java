package org.headroom.api.report;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * One plan of a comparison or a sweep.
 *
 * @param role null in a sweep that does not compare
 * @param folder its result, which may say that it is infeasible; null where the run left none
 * @param problem why it has no plan, if it has none
 */
public record Entry(@Nullable Role role, @Nullable Path folder, @Nullable String problem) {}
