/** How a bundle adds a command to the command line. */
@Export
@Version("1.2.0")
package org.headroom.cli;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
