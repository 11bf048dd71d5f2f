/** From a planner's files to a study: importers, converters and clustering. */
package org.headroom.api.input;
