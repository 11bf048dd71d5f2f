package org.headroom.api.model;

/** A constraint family from another bundle, with a value for every setting that it declares. */
public record AppliedFamily(FamilyId id, FamilySettings settings) {}
