/** Plans, and the services that make and check them. */
@Export
@Version("1.2.0")
package org.headroom.api.plan;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
