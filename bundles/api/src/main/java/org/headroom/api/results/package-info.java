/** What a run gives back: its documents, its folder, and publishers of it. */
@Export
@Version("1.0.0")
package org.headroom.api.results;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
