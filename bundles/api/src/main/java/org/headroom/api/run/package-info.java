/** Durable runs: how another bundle asks for a plan, follows it and cancels it, with no broker. */
@Export
@Version("1.1.0")
package org.headroom.api.run;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
