package org.mfbsdft.internal.scf;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.mfbsdft.internal.lapw.cell.Density;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldLayout;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.cell.FieldTransfer;
import org.mfbsdft.internal.lapw.cell.HarmonicExpansion;
import org.mfbsdft.internal.lapw.cell.Rayleigh;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.scf.method.Freezing;

/**
 * A density to start from, with all that is needed to evaluate it. Only the first rank has all of
 * it.
 *
 * @param freeAtoms the charge of the overlapping free atoms, in the same layout
 * @param position where the loop stood; only a snapshot of the very same problem may have it, or
 *     one that is {@link #forMovedAtoms}
 */
public record Snapshot(
    FieldLayout layout, Density density, Field freeAtoms, Optional<Position> position) {
  /** All that the loop needs besides the density to go on as if it had not stopped. */
  public record Position(LoopState loop, Mixer.Memory mixer) {}

  /**
   * The first rank's snapshot, if it has one. Each rank keeps only those spheres that its own sites
   * of a space start from. Collective.
   */
  public static Optional<Snapshot> handedOut(Optional<Snapshot> first, FieldSpace space) {
    Team team = space.team();
    if (team.ranks() == 1) {
      return first;
    }
    return team.agreed(first.map(Snapshot::withoutSpheres))
        .map(
            outline -> {
              boolean[] needed = new boolean[outline.layout.radii().size()];
              for (int s = 0; s < space.sites().size(); s++) {
                needed[outline.layout.atoms().get(space.sites().get(s).atom()).site()] |=
                    team.holds(s);
              }
              return new Snapshot(
                  outline.layout,
                  outline.density.map(
                      (component, field) ->
                          withSpheres(
                              field,
                              () -> first.orElseThrow().density.get(component),
                              needed,
                              team)),
                  withSpheres(outline.freeAtoms, () -> first.orElseThrow().freeAtoms, needed, team),
                  outline.position);
            });
  }

  private Snapshot withoutSpheres() {
    UnaryOperator<Field> waves = field -> new Field(List.of(), field.waves());
    return new Snapshot(
        layout, density.map((_, field) -> waves.apply(field)), waves.apply(freeAtoms), position);
  }

  /** They come one by one, so that no rank has to hold them all. */
  private static Field withSpheres(
      Field outline, Supplier<Field> whole, boolean[] needed, Team team) {
    return new Field(
        IntStream.range(0, needed.length)
            .mapToObj(
                s -> {
                  HarmonicExpansion sphere = team.fromFirst(() -> whole.get().sphere(s));
                  return needed[s] ? sphere : HarmonicExpansion.ELSEWHERE;
                })
            .toList(),
        outline.waves());
  }

  /** The density alone, as the start of another problem with the same atoms. */
  public Snapshot densityAlone() {
    return new Snapshot(layout, density, freeAtoms, Optional.empty());
  }

  /** The same for a method that needs no τ. */
  public Snapshot withoutKineticEnergy() {
    Map<Density.Component, Field> kept = new EnumMap<>(density.components());
    kept.remove(Density.Component.KINETIC_ENERGY);
    kept.remove(Density.Component.SPIN_KINETIC_ENERGY);
    return new Snapshot(layout, new Density(kept), freeAtoms, Optional.empty());
  }

  /** The same for a problem without spin. */
  public Snapshot withoutSpin() {
    Map<Density.Component, Field> kept = new EnumMap<>(density.components());
    kept.keySet().retainAll(density.channels().getFirst().components().keySet());
    return new Snapshot(layout, new Density(kept), freeAtoms, Optional.empty());
  }

  /**
   * The start of the same problem with its atoms a little moved. The mixer's knowledge still holds.
   */
  public Snapshot forMovedAtoms() {
    return new Snapshot(
        layout,
        density,
        freeAtoms,
        position.map(
            old ->
                new Position(
                    new LoopState(0, false, old.loop.bandCount(), Freezing.NONE),
                    old.mixer.slopesAlone())));
  }

  /**
   * The density in another space. Only its difference from the free atoms is carried over, so the
   * steep parts near the nuclei are exact wherever those now lie. Collective.
   */
  Density carriedTo(FieldSpace space, Rayleigh rayleigh, Field newFreeAtoms, Team team) {
    FieldTransfer transfer = new FieldTransfer(layout, space, rayleigh);
    return density.map(
        (component, field) -> {
          if (component != Density.Component.CHARGE) {
            return transfer.carry(field, team);
          }
          Field bonding = transfer.carry(field.plus(-1, freeAtoms), team);
          return newFreeAtoms
              .plus(1, bonding)
              .plus(
                  -space.integral(bonding) - space.geometry().charge(),
                  space.uniform(1 / space.geometry().volume()));
        });
  }
}
