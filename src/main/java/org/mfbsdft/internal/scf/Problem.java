package org.mfbsdft.internal.scf;

import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.lapw.BasisPlan;

/** Everything that defines a self-consistent calculation. */
public record Problem(
    Symmetry symmetry, KMesh mesh, BasisPlan basis, MethodOptions method, ScfOptions scf) {}
