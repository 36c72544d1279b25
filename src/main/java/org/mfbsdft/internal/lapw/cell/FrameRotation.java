package org.mfbsdft.internal.lapw.cell;

import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.math.AngularGrid;
import org.mfbsdft.internal.math.Harmonics;
import org.mfbsdft.internal.math.Mat3;

/** What a change of frame does to real harmonics. */
public final class FrameRotation {
  private FrameRotation() {}

  /** ∫ Y_lm(frame · r̂) Y_l′m′(r̂) dΩ, with rows and columns up to some l each. */
  public static Matrix of(Mat3 frame, int ofRows, int ofColumns) {
    AngularGrid grid = AngularGrid.exactTo(ofRows + ofColumns);
    double[] turned =
        Harmonics.table(ofRows, grid.directions().stream().map(frame::times).toList());
    return Matrix.real(Harmonics.count(ofRows), turned)
        .scaleColumns(grid.weights())
        .times(
            Op.PLAIN,
            Op.TRANSPOSE,
            Matrix.real(Harmonics.count(ofColumns), Harmonics.table(ofColumns, grid.directions())));
  }

  /** The block of one l. */
  public static Matrix of(Mat3 frame, int l) {
    return of(frame, l, l).block(l * l, l * l, 2 * l + 1, 2 * l + 1);
  }
}
