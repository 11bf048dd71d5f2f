/** What a planner describes: generators, hours and settings. All of it is immutable. */
package org.headroom.api.model;
