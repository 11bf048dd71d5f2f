/** Comparisons and sweeps: questions about a case that take several plans to answer. */
@Export
@Version("1.0.0")
package org.headroom.api.inquiry;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
