package org.mfbsdft.internal.spectrum;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.SymmetryOperation;
import org.mfbsdft.internal.lapw.bands.AtomShares;
import org.mfbsdft.internal.lapw.bands.Characters;
import org.mfbsdft.internal.lapw.reduced.ReducedBands.Detail;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.BandModel;
import org.mfbsdft.internal.scf.PoleStates;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.scf.mesh.Occupancy;
import org.mfbsdft.internal.spectrum.points.SolvedPoints;

/**
 * Solves points again, for the shares of single atoms. These differ between the points that
 * symmetry relates.
 */
record AtomSpectra(Resolution resolution, BandModel model, List<Atom> atoms, AtomShares shares) {
  /**
   * Collective.
   *
   * @param averaged whether each point stands for all its images
   */
  List<KSpectrum> at(List<Vec3> points, SolvedPoints store, boolean averaged) {
    return store
        .solver()
        .each(
            points,
            at ->
                at.solver()
                    .states(at.k(), store.ceiling(), Detail.CHARACTERS, at.grid())
                    .withCharacters(
                        part ->
                            characters(
                                averaged
                                    ? shares.averaged(part.bands(), part.amplitudes())
                                    : shares.turned(
                                        part.bands(),
                                        part.amplitudes(),
                                        back(part, at.rotation()))),
                        model.occupancy().kind() == Occupancy.Kind.MAGNETIC_SPINORS));
  }

  private Characters characters(double[][] byState) {
    return new Characters(
        Arrays.stream(byState)
            .map(own -> resolution.columns(own, model.elements(), atoms))
            .toArray(double[][]::new));
  }

  /**
   * The operation that takes the states at a point's image under a rotation to its own. Time
   * reversal changes no share.
   */
  private static SymmetryOperation back(PoleStates.Part part, Mat3 rotation) {
    return Stream.of(-1, 1)
        .flatMap(
            sign ->
                part.bands().spheres().geometry().operations().stream()
                    .filter(
                        op -> op.rotation().transpose().plus(rotation.times(sign)).largest() < 0.5))
        .findFirst()
        .orElseThrow();
  }
}
