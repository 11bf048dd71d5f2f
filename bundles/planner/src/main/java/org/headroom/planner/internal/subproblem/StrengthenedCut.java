package org.headroom.planner.internal.subproblem;

/**
 * A cut whose constant allows for integer commitment.
 *
 * @param ceiling no search can raise the constant above this
 * @param dispatch the best integer solution found, which may be for any fleet
 */
public record StrengthenedCut(Cut cut, double ceiling, Dispatch dispatch) {}
