/** What a planner describes: generators, hours and settings. All of it is immutable. */
@Export
@Version("1.0.0")
package org.headroom.api.model;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
