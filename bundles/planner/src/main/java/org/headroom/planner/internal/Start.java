package org.headroom.planner.internal;

import java.util.Optional;
import org.headroom.planner.internal.master.Point;

/**
 * Where the decomposition begins.
 *
 * @param integer an integer fleet to make a first plan from
 * @param wantsFirstPlan whether a plan is wanted before the relaxation is solved
 */
record Start(Point point, Optional<Point> integer, boolean wantsFirstPlan) {}
