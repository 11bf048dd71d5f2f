/** Sets of plans that answer one question, and the pages that show them. */
@Export
@Version("1.0.0")
package org.headroom.api.report;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
