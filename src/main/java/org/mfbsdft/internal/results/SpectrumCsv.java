package org.mfbsdft.internal.results;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.io.output.Csv;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.SpinChannel;
import org.mfbsdft.internal.spectrum.dos.DensityOfStates;
import org.mfbsdft.internal.spectrum.optics.Optics;
import org.mfbsdft.internal.spectrum.optics.Tensors;
import org.mfbsdft.internal.spectrum.path.BandStructure;
import org.mfbsdft.internal.spectrum.path.BandStructure.Pole;
import org.mfbsdft.internal.spectrum.path.BandStructure.Sample;
import org.mfbsdft.internal.spectrum.path.UnfoldedBands;

/** The text of the tables that docs/results.md describes. */
public final class SpectrumCsv {
  private SpectrumCsv() {}

  public static String dos(DensityOfStates dos) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    addColumns(columns, dos, "");
    for (int spin = 0; spin < dos.spins().size(); spin++) {
      addColumns(columns, dos.spins().get(spin), "_" + SpinChannel.NAMES.get(spin));
    }
    StringBuilder text = new StringBuilder("energy_eV," + Csv.row(List.copyOf(columns.keySet())));
    for (int bin = 0; bin < dos.total().length; bin++) {
      text.append(decimal(dos.energies()[bin], 2));
      for (double[] column : columns.values()) {
        text.append(',').append(decimal(column[bin], 6));
      }
      text.append('\n');
    }
    return text.toString();
  }

  private static void addColumns(
      Map<String, double[]> columns, DensityOfStates dos, String ending) {
    columns.put("total" + ending, dos.total());
    dos.projections().forEach(part -> columns.put(part.name() + ending, part.values()));
  }

  /** Takes what gives a k-point the user's coordinates. */
  public static String bands(BandStructure bands, UnaryOperator<Vec3> shown) {
    boolean magnet = bands.channels().size() > 1;
    StringBuilder text =
        new StringBuilder("segment,distance_per_A,k1,k2,k3,label,computed,band,energy_eV,weight");
    // The shares of single atoms need more digits to add up.
    int places = bands.orbitals().stream().anyMatch(name -> name.matches(".*\\d_.*")) ? 5 : 3;
    text.append(magnet ? ",spin," : ",").append(Csv.row(bands.orbitals()));
    for (int spin = 0; spin < bands.channels().size(); spin++) {
      append(
          text,
          bands.channels().get(spin),
          magnet ? "," + SpinChannel.NAMES.get(spin) : "",
          places,
          shown);
    }
    return text.toString();
  }

  private static void append(
      StringBuilder text,
      List<BandStructure.Segment> segments,
      String spin,
      int places,
      UnaryOperator<Vec3> shown) {
    for (int number = 1; number <= segments.size(); number++) {
      BandStructure.Segment segment = segments.get(number - 1);
      List<Sample> samples = segment.samples();
      for (int i = 0; i < samples.size(); i++) {
        Sample sample = samples.get(i);
        String label = i == 0 ? segment.from() : i == samples.size() - 1 ? segment.to() : "";
        String point =
            number + "," + place(sample.distance(), shown.apply(sample.k()), label) + ",1";
        for (int band = 0; band < sample.bands().size(); band++) {
          append(text, point, band + 1, sample.bands().get(band), spin, places);
        }
        sample.loose().forEach(pole -> append(text, point, 0, pole, spin, places));
      }
    }
  }

  private static void append(
      StringBuilder text, String point, int band, Pole pole, String spin, int places) {
    text.append(point).append(',').append(band).append(',').append(decimal(pole.energy(), 4));
    text.append(',').append(decimal(pole.weight(), 4)).append(spin);
    for (double share : pole.shares()) {
      text.append(',').append(places > 3 && share < 5e-6 ? "0" : decimal(share, places));
    }
    text.append('\n');
  }

  public static String unfolded(UnfoldedBands bands) {
    boolean magnet = bands.channels().size() > 1;
    StringBuilder text = new StringBuilder("distance_per_A,k1,k2,k3,label,energy_eV,weight");
    text.append(magnet ? ",spin\n" : "\n");
    for (int spin = 0; spin < bands.channels().size(); spin++) {
      for (UnfoldedBands.Point point : bands.channels().get(spin)) {
        String place = place(point.distance(), point.k(), point.label());
        for (int j = 0; j < point.energies().length; j++) {
          text.append(place).append(',').append(decimal(point.energies()[j], 4));
          text.append(',').append(decimal(point.weights()[j], 4));
          text.append(magnet ? "," + SpinChannel.NAMES.get(spin) : "").append('\n');
        }
      }
    }
    return text.toString();
  }

  public static String optics(Optics optics) {
    StringBuilder text = new StringBuilder("energy_eV");
    for (List<Integer> axes : Tensors.AXES) {
      String name = "" + "xyz".charAt(axes.getFirst()) + "xyz".charAt(axes.getLast());
      text.append(",eps1_").append(name).append(",eps2_").append(name);
    }
    text.append(",absorption_per_cm\n");
    for (Optics.Row row : optics.rows()) {
      text.append(decimal(row.energy() * Units.HARTREE_EV, 2));
      for (List<Integer> axes : Tensors.AXES) {
        text.append(',').append(decimal(row.real().get(axes.getFirst(), axes.getLast()), 6));
        text.append(',').append(decimal(row.imaginary().get(axes.getFirst(), axes.getLast()), 6));
      }
      text.append(',')
          .append(decimal(row.absorption() * 1e8 / Units.BOHR_ANGSTROM, 1))
          .append('\n');
    }
    return text.toString();
  }

  /** The cells of a point on a path. */
  private static String place(double distance, Vec3 k, String label) {
    StringBuilder cells = new StringBuilder().append(decimal(distance, 5));
    for (double component : k.toArray()) {
      cells.append(',').append(decimal(component, 5));
    }
    return cells + "," + (label.isEmpty() ? "" : Csv.row(List.of(label)).stripTrailing());
  }

  /** Many times quicker than a format string. */
  private static BigDecimal decimal(double value, int places) {
    return BigDecimal.valueOf(Math.round(value * Math.pow(10, places)), places);
  }
}
