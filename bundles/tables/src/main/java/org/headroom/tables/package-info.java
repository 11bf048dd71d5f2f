/** Tables as people save them. Shared by Headroom's own bundles, and no part of its API. */
@Export(attribute = "x-internal:=true")
@Version("0.2.0")
package org.headroom.tables;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
