/** Durable runs: how another bundle asks for a plan, follows it and cancels it, with no broker. */
package org.headroom.api.run;
