/** What a run gives back: its documents, its folder, and publishers of it. */
package org.headroom.api.results;
