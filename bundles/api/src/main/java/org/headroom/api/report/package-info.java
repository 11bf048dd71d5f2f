/** Sets of plans that answer one question, and the pages that show them. */
package org.headroom.api.report;
