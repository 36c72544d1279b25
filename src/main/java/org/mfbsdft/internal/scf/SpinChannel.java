package org.mfbsdft.internal.scf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mfbsdft.internal.lapw.cell.Density;
import org.mfbsdft.internal.scf.mesh.FermiDirac;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.scf.mesh.MeshBands;
import org.mfbsdft.internal.scf.mesh.Occupancy;

/**
 * The bands of one spin in a magnet, and else those of both, or spinors.
 *
 * @param mesh the poles at the irreducible k-points, in the order of the problem's mesh
 * @param electrons the valence electrons that it holds
 * @param exact those of the mesh that do not come from a reduced basis. They include all that lie
 *     near a band edge.
 */
public record SpinChannel(
    BandModel bands, List<KSpectrum> mesh, double electrons, List<KSpectrum> exact) {
  /** Those of a magnet's channels. */
  public static final List<String> NAMES = List.of("up", "down");

  /** A spin whose electrons are further from filling whole bands is metallic. */
  private static final double WHOLE = 0.1;

  /** One whose mesh is all exact. */
  public SpinChannel(BandModel bands, List<KSpectrum> mesh, double electrons) {
    this(bands, mesh, electrons, mesh);
  }

  /** A channel that holds all electrons. */
  public static SpinChannel of(BandModel bands, List<KSpectrum> mesh) {
    return new SpinChannel(bands, mesh, bands.occupancy().electrons());
  }

  /**
   * Whether its electrons fill other bands than the valence bands of its host, or leave levels
   * between those and the conduction bands.
   */
  public boolean departsFromHost() {
    Occupancy counted = bands.occupancy();
    return counted.defectBands().isPresent()
        && (counted.defectBands().getAsInt() > 0
            || Math.abs(counted.electrons() - electrons) > 1e-3);
  }

  /** The channels of one step of the loop. */
  static List<SpinChannel> of(
      Density density, Occupancy occupancy, Filled filled, double tolerance) {
    List<SpinChannel> channels = new ArrayList<>();
    for (Density own : density.channels()) {
      MeshBands bands = filled.bands().channel(channels.size());
      int points = bands.weights().length;
      List<KSpectrum> mesh =
          filled.spectra().subList(channels.size() * points, (channels.size() + 1) * points);
      boolean shared = occupancy.channels() == 1;
      double electrons = shared ? occupancy.electrons() : electrons(bands, filled.filling());
      Occupancy counted =
          shared
              ? occupancy
              : counted(bands.countsBelow(filled.filling().level()), electrons, occupancy);
      channels.add(
          new SpinChannel(
              new FixedDensityBands(
                      own.charge(), counted, bands, filled.rule(), filled.filling(), tolerance)
                  .model(),
              mesh,
              electrons));
    }
    return channels;
  }

  private static double electrons(MeshBands bands, FermiDirac filling) {
    return IntStream.range(0, bands.weights().length)
        .mapToDouble(
            k ->
                bands.weights()[k]
                    * Arrays.stream(bands.energies()[k]).map(filling::occupation).sum())
        .sum();
  }

  private static Occupancy counted(int[] filled, double electrons, Occupancy all) {
    double slack =
        all.electrons() % 1 == 0
            ? WHOLE
            : Math.abs(all.electrons() - Math.rint(all.electrons())) / 4;
    return IntStream.of(filled).allMatch(count -> Math.abs(count - electrons) < slack)
        ? new Occupancy(filled[0], Occupancy.Kind.GAPPED_SPIN)
        : new Occupancy((int) Math.round(electrons), Occupancy.Kind.METALLIC_SPIN);
  }
}
