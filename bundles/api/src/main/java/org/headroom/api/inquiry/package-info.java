/** Comparisons and sweeps: questions about a case that take several plans to answer. */
package org.headroom.api.inquiry;
