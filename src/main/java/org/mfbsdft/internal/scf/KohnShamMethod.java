package org.mfbsdft.internal.scf;

import java.util.Optional;
import org.mfbsdft.internal.electrongas.Functional;
import org.mfbsdft.internal.lapw.Bands;
import org.mfbsdft.internal.lapw.Cell;
import org.mfbsdft.internal.lapw.Field;
import org.mfbsdft.internal.moments.Poles;
import org.mfbsdft.internal.parallel.Team;

/** Kohn-Sham density-functional theory: each band is one pole of weight 1. */
record KohnShamMethod(Functional functional) implements Method, PoleRule {
  /** This many kT above the Fermi level, a band holds under 1e-8 electrons. */
  private static final double EMPTY = 20;

  @Override
  public boolean hasEnergy() {
    return true;
  }

  @Override
  public int emptyBands(int atoms) {
    return 4 + atoms;
  }

  @Override
  public PoleRule rule(Cell cell, Field density, MeshBands bands, Freezing before, Team team) {
    return this;
  }

  @Override
  public Freezing freezing() {
    return Freezing.NONE;
  }

  @Override
  public int poleCount() {
    return 1;
  }

  @Override
  public Poles poles(Bands bands) {
    return Poles.sharp(bands.numbers(), bands.energies());
  }

  @Override
  public double capacity(double weight) {
    return 2;
  }

  @Override
  public double ceiling(FermiDirac filling) {
    return filling.level() + EMPTY * filling.smearing();
  }

  @Override
  public boolean fillsHighBands() {
    return false;
  }

  @Override
  public Optional<SpectralFacts> facts(Team team) {
    return Optional.empty();
  }
}
