/**
 * The topics and payloads of the MQTT protocol, for both workers and clients. What travels on the
 * bus is public, and docs/events.md describes it. These classes are for Headroom's own bundles.
 */
@Export(attribute = "x-internal:=true")
@Version("1.0.0")
package org.headroom.protocol;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
