package org.mfbsdft.internal.crystal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

class LandmarksTest {
  /** Hexagonal cells come with 120° or 60° between a and b. */
  @ParameterizedTest
  @ValueSource(doubles = {-0.5, 0.5})
  void everyImageOfAPointGetsThePathsCoordinates(double cosine) {
    Mat3 cell =
        new Mat3(new Vec3(1, 0, 0), new Vec3(cosine, Math.sqrt(0.75), 0), new Vec3(0, 0, 1.6))
            .times(5);
    Symmetry symmetry =
        Symmetry.find(
            new Crystal(
                new Lattice(cell), List.of(new Atom(Element.find("C").orElseThrow(), Vec3.ZERO))));
    Landmarks landmarks = new Landmarks(new WorkingCell(symmetry, symmetry, Mat3.IDENTITY));
    for (BandPath.Point point : BandPath.standard(symmetry).branches().getFirst()) {
      for (Mat3 rotation : symmetry.kRotations()) {
        Landmarks.Place place = landmarks.of(rotation.times(point.k()).centred()).orElseThrow();
        assertEquals(point.label(), place.name());
        assertEquals(0, place.k().minus(point.k()).norm(), 1e-9);
      }
    }
  }
}
