/** How the MILP is written, by the built-in constraint families and by those of other bundles. */
package org.headroom.api.formulation;
