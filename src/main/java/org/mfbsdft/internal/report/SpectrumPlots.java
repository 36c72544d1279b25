package org.mfbsdft.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.crystal.Formula;
import org.mfbsdft.internal.job.Outcome;
import org.mfbsdft.internal.report.Plot.Ink;
import org.mfbsdft.internal.scf.SpinChannel;
import org.mfbsdft.internal.spectrum.dos.DensityOfStates;
import org.mfbsdft.internal.spectrum.path.BandStructure;
import org.mfbsdft.internal.spectrum.path.BandStructure.Pole;
import org.mfbsdft.internal.spectrum.path.BandStructure.Sample;

/** The figures of a run that has spectra, with those of another method underneath in grey. */
public final class SpectrumPlots {
  /** The width of a band and the diameter of a dot at weight 1, in points. */
  private static final double FULL_WIDTH = 2.2;

  private static final double FULL_DOT = 4.5;

  /** A peak that is narrower than so many bins may run out of the frame. */
  private static final int NARROW = 20;

  /** So may a peak below this energy in eV, such as that of a full d shell. */
  private static final double NEAR_GAP = -8;

  private SpectrumPlots() {}

  /** The total DOS, with the comparison's or else with the largest projections. */
  public static Plot dos(Outcome outcome, @Nullable Outcome comparison) {
    SpectrumView view = new SpectrumView(outcome);
    Plot plot = new Plot(title(view), view.axis(), "DOS (states per eV and cell)");
    double bottom = view.bottom(comparison);
    double top = view.top(comparison);
    if (!view.dos().spins().isEmpty()) {
      return bySpin(plot, view, comparison).xRange(bottom, top).tight().verticalRule(0);
    }
    double height = height(view.dos());
    if (comparison != null) {
      SpectrumView other = new SpectrumView(comparison);
      height = 1.15 * Math.max(height, height(other.dos()));
      plot.area(other.name(), other.dos().energies(), other.dos().total(), Ink.GREY);
      plot.line(view.name(), view.dos().energies(), view.dos().total(), Ink.BLUE);
    } else {
      plot.line("total", view.dos().energies(), view.dos().total(), Ink.BLACK);
      List<DensityOfStates.Projection> parts = view.mainProjections();
      for (int i = 0; i < parts.size(); i++) {
        String name = parts.get(i).element() + " " + parts.get(i).letter();
        plot.thinLine(name, view.dos().energies(), parts.get(i).values(), Ink.cycle(i));
      }
    }
    plot.legend(comparison == null ? Plot.Legend.OUTSIDE : Plot.Legend.TOP_LEFT);
    return plot.xRange(bottom, top).yRange(-0.002 * height, height).tight().verticalRule(0);
  }

  /** A magnet's DOS: up above the axis, and down below it. */
  private static Plot bySpin(Plot plot, SpectrumView view, @Nullable Outcome comparison) {
    double height = 0;
    for (int spin = 0; spin < 2; spin++) {
      DensityOfStates own = view.dos().spins().get(spin);
      int sign = 1 - 2 * spin;
      if (comparison != null) {
        SpectrumView other = new SpectrumView(comparison);
        DensityOfStates under = other.dos().spins().get(spin);
        plot.thinLine(
            spin == 0 ? other.name() : "",
            under.energies(),
            Doubles.scaled(sign, under.total()),
            Ink.GREY);
      }
      plot.line(
          "spin " + SpinChannel.NAMES.get(spin),
          own.energies(),
          Doubles.scaled(sign, own.total()),
          Ink.cycle(spin));
      height = Math.max(height, height(own));
    }
    return plot.legend(Plot.Legend.TOP_LEFT).yRange(-height, height);
  }

  /** The bands. A line's width, or a dot's area, is the pole's weight. */
  public static Plot bands(Outcome outcome, @Nullable Outcome comparison) {
    SpectrumView view = new SpectrumView(outcome);
    String under = comparison == null ? "" : "; grey: " + new SpectrumView(comparison).name();
    List<List<BandStructure.Segment>> channels = view.bands().channels();
    Plot plot =
        new Plot(
            title(view) + (channels.size() > 1 ? " (blue up, red down)" : "") + under,
            "",
            view.axis());
    double bottom = view.bottom(comparison);
    double length = view.marks().getLast().distance();
    plot.thinLine("", new double[] {0, length}, new double[] {0, 0}, Ink.GREY);
    if (comparison != null) {
      new SpectrumView(comparison)
          .bands()
          .channels()
          .forEach(own -> draw(plot, own, bottom, 0.6, Ink.GREY));
    }
    // Down is thinner, so that both show where they coincide.
    for (int spin = 0; spin < channels.size(); spin++) {
      draw(plot, channels.get(spin), bottom, 1 - 0.45 * spin, Ink.cycle(spin));
    }
    view.marks().forEach(mark -> plot.xLabel(mark.distance(), mark.label()));
    return plot.xRange(0, length).yRange(bottom, view.top(comparison)).tight();
  }

  private static void draw(
      Plot plot, List<BandStructure.Segment> segments, double bottom, double scale, Ink ink) {
    for (BandStructure.Segment segment : segments) {
      List<Sample> samples = segment.samples();
      double[] x = samples.stream().mapToDouble(Sample::distance).toArray();
      for (int band = 0; band < samples.getFirst().bands().size(); band++) {
        double[] y = new double[x.length];
        double[] widths = new double[x.length];
        for (int i = 0; i < x.length; i++) {
          y[i] = samples.get(i).bands().get(band).energy();
          widths[i] = scale * FULL_WIDTH * samples.get(i).bands().get(band).weight();
        }
        if (DoubleStream.of(y).anyMatch(energy -> energy > bottom)) {
          plot.ribbon(x, y, widths, ink);
        }
      }
      for (Sample sample : samples) {
        for (Pole pole : sample.loose()) {
          if (pole.energy() > bottom && pole.weight() > 0.01) {
            plot.dot(sample.distance(), pole.energy(), FULL_DOT * Math.sqrt(pole.weight()), ink);
          }
        }
      }
    }
  }

  private static double height(DensityOfStates dos) {
    double peak = 0;
    double broad = 0;
    for (int bin = 0; bin + NARROW <= dos.total().length; bin++) {
      if (dos.energies()[bin] > NEAR_GAP) {
        peak = Math.max(peak, dos.total()[bin]);
        broad = Math.max(broad, Arrays.stream(dos.total(), bin, bin + NARROW).sum() / NARROW);
      }
    }
    return Math.max(Math.min(1.1 * peak, 1.6 * broad), 0.01);
  }

  private static String title(SpectrumView view) {
    return Formula.reduced(view.outcome().symmetry().crystal()) + ", " + view.name();
  }
}
