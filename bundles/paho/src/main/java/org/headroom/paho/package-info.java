/** A small MQTT client over Paho, for Headroom's own bundles only. It is no public API. */
@Export(attribute = "x-friends:=\"org.headroom.mqtt,org.headroom.broker,org.headroom.cli.bus\"")
@Version("0.1.0")
package org.headroom.paho;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
