/** How a bundle adds a command to the command line. */
package org.headroom.cli;
