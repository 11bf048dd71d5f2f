/** Solver-neutral linear programs, and the service that a solver adapter provides. */
package org.headroom.api.solver;
