package org.headroom.studies.internal;

import java.util.List;
import org.headroom.api.input.Fault;
import org.headroom.api.model.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * One point of a sweep, or the only one of a comparison.
 *
 * @param labels one for each axis
 * @param name safe as the name of a folder; empty for a comparison
 * @param turn its place, from 0, on a walk that goes from neighbour to neighbour
 * @param loaded null if it is not a valid case, as the faults say
 * @param solves the solver settings of each kind of plan that it needs
 */
record Point(
    List<String> labels,
    String name,
    int turn,
    Cases.@Nullable Loaded loaded,
    List<Scenario.Solve> solves,
    List<Fault> faults) {}
