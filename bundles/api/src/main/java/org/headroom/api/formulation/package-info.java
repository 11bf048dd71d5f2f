/** How the MILP is written, by the built-in constraint families and by those of other bundles. */
@Export
@Version("1.2.0")
package org.headroom.api.formulation;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
