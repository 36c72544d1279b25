package org.mfbsdft.internal.report.figures;

import static org.mfbsdft.internal.io.output.Text.fixed;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.report.plot.Ink;
import org.mfbsdft.internal.report.plot.Outline;
import org.mfbsdft.internal.report.plot.Pen;
import org.mfbsdft.internal.report.plot.Svg;
import org.mfbsdft.internal.results.Setup;
import org.mfbsdft.internal.results.StateMap;

/** A state's |ψ|², summed along one lattice vector, with the atoms over it. */
public final class StatePicture {
  private static final int SIZE = 440;
  private static final int MARGIN = 20;
  private static final int TITLE = 44;

  /** Each of so many shades lies over the last, and they rise with the root of the density. */
  private static final int SHADES = 12;

  /** The map is drawn so many times finer than it is stored. */
  private static final int FINER = 3;

  private final StateMap state;
  private final List<Setup.Position> atoms;

  /**
   * The cell's two other vectors on the page, its corner there, and the place in the cell that this
   * corner has.
   */
  private final Mat3 page;

  private final Vec3 start;

  private StatePicture(StateMap state, Setup.Cell cell) {
    this.state = state;
    atoms = cell.positions();
    Mat3 lattice = Mat3.ofRows(cell.lattice());
    Vec3 along = lattice.row(state.axis() - 1);
    UnaryOperator<Vec3> flat = v -> v.minus(along.times(along.dot(v) / along.dot(along)));
    Vec3 first = flat.apply(lattice.row(state.axis() % 3));
    Vec3 second = flat.apply(lattice.row((state.axis() + 1) % 3));
    double across = second.norm() * Math.cos(first.angleTo(second));
    double up = second.norm() * Math.sin(first.angleTo(second));
    double scale = (SIZE - 2 * MARGIN) / Math.max(first.norm() + Math.abs(across), up);
    page =
        new Mat3(
            new Vec3(scale * first.norm(), 0, 0),
            new Vec3(scale * across, -scale * up, 0),
            new Vec3(MARGIN + scale * Math.max(0, -across), TITLE + scale * up, 0));
    start = new Vec3(centre(true) - 0.5, centre(false) - 0.5, 0);
  }

  public static String svg(StateMap state, Setup.Cell cell) {
    return new StatePicture(state, cell).drawn();
  }

  private String drawn() {
    Svg svg = new Svg();
    int rows = FINER * state.map().size();
    int columns = FINER * state.map().getFirst().length;
    for (int shade = 1; shade <= SHADES; shade++) {
      double least = 1000 * Math.pow((shade - 0.5) / SHADES, 2);
      Outline runs = new Outline();
      for (int column = 0; column < columns; column++) {
        for (int row = 0, from = 0; row <= rows; row++) {
          if (row == rows || value((row + 0.5) / rows, (column + 0.5) / columns) < least) {
            if (row > from) {
              box(
                  runs,
                  (double) from / rows,
                  (double) row / rows,
                  (double) column / columns,
                  (column + 1.0) / columns);
            }
            from = row + 1;
          }
        }
      }
      svg.fill(runs, Ink.BLUE, 0.17);
    }
    svg.stroke(box(new Outline(), 0, 1, 0, 1), new Pen(Ink.BLACK, 1));
    atoms(svg);
    svg.text(
        state.name()
            + ", at "
            + fixed(state.energy(), 2)
            + " eV, seen along "
            + "abc".charAt(state.axis() - 1),
        MARGIN,
        20,
        Svg.Anchor.START,
        15);
    return svg.document(SIZE, (int) page.c().y() + 2 * MARGIN + 6);
  }

  private void atoms(Svg svg) {
    List<String> elements = atoms.stream().map(Setup.Position::element).distinct().toList();
    IntFunction<Ink> ink = e -> e == 0 ? Ink.WHITE : Ink.cycle(1 + (e - 1) % (Ink.HUES - 1));
    for (Setup.Position atom : atoms) {
      Vec3 own = new Vec3(atom.x(), atom.y(), atom.z());
      Vec3 inCell =
          new Vec3(own.get(state.axis() % 3), own.get((state.axis() + 1) % 3), 0)
              .minus(start)
              .minus(new Vec3(0.5, 0.5, 0))
              .centred();
      Vec3 at = page.combine(inCell.plus(new Vec3(0.5, 0.5, 1)));
      int e = elements.indexOf(atom.element());
      svg.disc(at.x(), at.y(), 3.5, ink.apply(e), Ink.BLACK);
    }
    for (int e = 0; e < elements.size(); e++) {
      svg.disc(MARGIN + 4 + 48 * e, page.c().y() + 24, 3.5, ink.apply(e), Ink.BLACK);
      svg.text(
          elements.get(e), MARGIN + 12 + 48 * e, page.c().y() + 24, Svg.Anchor.START, Svg.FONT);
    }
  }

  private Outline box(Outline outline, double left, double right, double bottom, double top) {
    double[][] corners = {
      {left, bottom}, {right, bottom}, {right, top}, {left, top}, {left, bottom}
    };
    for (int i = 0; i < corners.length; i++) {
      Vec3 at = page.combine(new Vec3(corners[i][0], corners[i][1], 1));
      if (i == 0) {
        outline.move(at.x(), at.y());
      } else {
        outline.line(at.x(), at.y());
      }
    }
    return outline;
  }

  /** At a place in the drawn cell, between the four nearest points. */
  private double value(double first, double second) {
    List<int[]> map = state.map();
    double row = (first + start.x()) * map.size();
    double column = (second + start.y()) * map.getFirst().length;
    double sum = 0;
    for (int i = (int) Math.floor(row); i < row + 1; i++) {
      for (int j = (int) Math.floor(column); j < column + 1; j++) {
        sum +=
            (1 - Math.abs(row - i))
                * (1 - Math.abs(column - j))
                * map.get(Math.floorMod(i, map.size()))[Math.floorMod(j, map.getFirst().length)];
      }
    }
    return sum;
  }

  /**
   * Where the state is centred along the rows or the columns, so that the frame does not cut it.
   */
  private double centre(boolean ofRows) {
    List<int[]> map = state.map();
    double cos = 0;
    double sin = 0;
    for (int i = 0; i < map.size(); i++) {
      for (int j = 0; j < map.get(i).length; j++) {
        double angle =
            2 * Math.PI * (ofRows ? (double) i / map.size() : (double) j / map.get(i).length);
        cos += map.get(i)[j] * Math.cos(angle);
        sin += map.get(i)[j] * Math.sin(angle);
      }
    }
    return Math.atan2(sin, cos) / (2 * Math.PI);
  }
}
