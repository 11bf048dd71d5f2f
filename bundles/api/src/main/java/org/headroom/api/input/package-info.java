/** From a planner's files to a study: importers, converters and clustering. */
@Export
@Version("1.0.0")
package org.headroom.api.input;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
