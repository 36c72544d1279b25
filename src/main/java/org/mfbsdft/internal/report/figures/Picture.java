package org.mfbsdft.internal.report.figures;

import java.util.Map;
import org.mfbsdft.internal.report.plot.Ink;
import org.mfbsdft.internal.report.plot.Legend;
import org.mfbsdft.internal.report.plot.Model;

/**
 * A model with its title and its legend.
 *
 * @param keys what the balls of each ink are
 */
public record Picture(String title, Model model, Map<String, Ink> keys) {
  public String svg() {
    Legend legend = new Legend();
    keys.forEach(legend::disc);
    return model.svg(title, legend);
  }
}
