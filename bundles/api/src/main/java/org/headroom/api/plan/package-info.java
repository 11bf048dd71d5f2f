/** Plans, and the services that make and check them. */
package org.headroom.api.plan;
