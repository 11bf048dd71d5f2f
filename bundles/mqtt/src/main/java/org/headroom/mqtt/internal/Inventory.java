package org.headroom.mqtt.internal;

import java.util.List;
import org.headroom.api.model.FamilyId;

/** What is deployed in this process. */
record Inventory(List<String> solvers, List<String> configurationErrors, List<FamilyId> families) {}
