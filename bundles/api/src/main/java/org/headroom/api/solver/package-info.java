/** Solver-neutral linear programs, and the service that a solver adapter provides. */
@Export
@Version("1.1.0")
package org.headroom.api.solver;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
