/**
 * Live configuration and threads for long-running components. Shared by Headroom's own bundles, and
 * no part of its API.
 */
@Export(attribute = "x-internal:=true")
@Version("0.1.0")
package org.headroom.runtime;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
