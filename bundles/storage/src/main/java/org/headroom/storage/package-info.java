/**
 * Stored formats, and files that survive a crash. Shared by Headroom's own bundles, and no part of
 * its API.
 */
@Export(attribute = "x-internal:=true")
@Version("0.1.0")
package org.headroom.storage;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
