// Bands and DOS on one energy axis, with zoom and hover.
{
  const canvas = byId("spectra");
  const tip = byId("tip");
  const NARROWEST = 0.05;
  const runs = data.runs.map((run, index) => ({
    ...run,
    shown: true,
    colour: !run.main ? GREY : index ? INKS[0] : BLUE,
    // A sample is [distance, k, computed, bands, loose poles]; poles are energy, weight, energy, …
    samples: run.segments.flat(),
  }));
  const mains = runs.filter((run) => run.main);
  const parts = mains.flatMap((run) => run.parts).map(([name, large, values]) => ({
    name,
    values,
    shown: large && runs.length === 1,
  }));
  parts.toSorted((a, b) => b.shown - a.shown).forEach((part, i) => (part.colour = INKS[(i + mains.length - 1) % INKS.length]));
  const lowest = Math.min(data.bottom, ...runs.map((run) => run.first));
  const pathLength = data.marks.at(-1)[0];
  let [from, to] = [data.bottom, data.top];
  let box = null;
  let drag = null;

  const yOf = (energy) => box.bottom - ((energy - from) / (to - from)) * (box.bottom - box.top);
  const energyAt = (y) => from + ((box.bottom - y) / (box.bottom - box.top)) * (to - from);
  const xOf = (distance) => box.left + (distance / pathLength) * (box.split - box.left);
  const binOf = (run, energy) => Math.round((energy - run.first) / run.bin);
  const visible = () => runs.filter((run) => run.shown).reverse();

  function clipped(pen, left, right, draw) {
    pen.save();
    pen.beginPath();
    pen.rect(left, box.top, right - left, box.bottom - box.top);
    pen.clip();
    line(pen, [[left, yOf(0)], [right, yOf(0)]], "#777", 1, [4, 4]);
    draw();
    pen.restore();
    frame(pen, left, box.top, right, box.bottom);
  }

  function drawBands(pen, run) {
    const scale = (run === mains.at(-1) ? 1 : 0.6) * Math.min(1, 0.4 + (box.split - box.left) / 900);
    for (const samples of run.segments) {
      samples.forEach(([distance, , , bands, loose], i) => {
        for (let j = 0; i > 0 && j < bands.length; j += 2) {
          const [before, , , earlier] = samples[i - 1];
          if (Math.max(earlier[j], bands[j]) < from || Math.min(earlier[j], bands[j]) > to) continue;
          const ends = [[xOf(before), yOf(earlier[j])], [xOf(distance), yOf(bands[j])]];
          line(pen, ends, run.colour, 2.6 * scale * bands[j + 1]);
        }
        for (let j = 0; j < loose.length; j += 2) {
          disc(pen, xOf(distance), yOf(loose[j]), 2.8 * scale * Math.sqrt(loose[j + 1]), run.colour);
        }
      });
    }
  }

  function inView(run, values) {
    const start = Math.max(binOf(run, from) - 1, 0);
    return [start, values.slice(start, Math.max(binOf(run, to) + 2, 0))];
  }

  /** The end of the DOS axis. A spike from a flat band may run past it. */
  function dosLimit() {
    let limit = 0.01;
    for (const run of visible()) {
      const [, values] = inView(run, run.total);
      const span = Math.ceil(values.length / 60);
      let [sum, broad, peak] = [0, 0, 0];
      values.forEach((value, i) => {
        sum += value - (values[i - span] ?? 0);
        broad = Math.max(broad, sum / span);
        peak = Math.max(peak, value);
      });
      limit = Math.max(limit, Math.min(1.08 * peak, 1.6 * broad));
    }
    return limit;
  }

  function drawDos(pen, dosX) {
    const curve = (run, all) => {
      const [start, values] = inView(run, all);
      return values.map((value, i) => [dosX(value), yOf(run.first + (start + i) * run.bin)]);
    };
    for (const run of visible()) {
      const points = curve(run, run.total);
      if (!points.length) continue;
      line(pen, [[dosX(0), points[0][1]], ...points, [dosX(0), points.at(-1)[1]]], "#0000", 1);
      pen.fillStyle = run.colour + (run.main ? "20" : "60");
      pen.fill();
      line(pen, points, run.colour, run.main ? 1.6 : 1);
    }
    for (const part of parts.filter((part) => part.shown)) {
      line(pen, curve(runs[0], part.values), part.colour, 1.2);
    }
  }

  const repaint = painter(canvas, (pen, width, height) => {
    box = { left: 52, split: 52 + 0.7 * (width - 62), right: width - 2, top: 8, bottom: height - 44 };
    const dosLeft = box.split + 12;
    const limit = dosLimit();
    const dosX = (value) => dosLeft + (value / limit) * (box.right - dosLeft);
    clipped(pen, box.left, box.split, () => {
      for (const [at] of data.marks) line(pen, [[xOf(at), box.top], [xOf(at), box.bottom]], "#ccc", 1);
      for (const run of visible()) drawBands(pen, run);
    });
    clipped(pen, dosLeft, box.right, () => {
      drawDos(pen, dosX);
      if (Math.abs(data.fermi) > 1e-6) {
        line(pen, [[dosLeft, yOf(data.fermi)], [box.right, yOf(data.fermi)]], "#000", 1, [1, 3]);
        label(pen, "Fermi level", box.right - 4, yOf(data.fermi) - 8, "right");
      }
    });
    for (const energy of ticks(from, to, height / 45)) {
      line(pen, [[box.left - 4, yOf(energy)], [box.left, yOf(energy)]], "#000", 1);
      label(pen, energy, box.left - 7, yOf(energy), "right");
    }
    // A name that would run into the one before it goes a line lower.
    let taken = -Infinity;
    for (const [at, name] of data.marks) {
      const half = pen.measureText(name).width / 2;
      const crowded = xOf(at) - half < taken + 2;
      label(pen, name, xOf(at), box.bottom + (crowded ? 29 : 14));
      if (!crowded) taken = xOf(at) + half;
    }
    for (const value of ticks(0, 0.92 * limit, (box.right - dosLeft) / 40)) {
      line(pen, [[dosX(value), box.bottom], [dosX(value), box.bottom + 4]], "#000", 1);
      if (value > 0) label(pen, value, dosX(value), box.bottom + 14);
    }
    label(pen, width > 700 ? "DOS (states per eV and cell)" : "DOS (1/eV)", (dosLeft + box.right) / 2, height - 9);
    label(pen, data.axis, 8, (box.top + box.bottom) / 2, "center", -Math.PI / 2);
    if (drag) {
      pen.fillStyle = BLUE + "30";
      pen.fillRect(box.left, drag.start, box.right - box.left, drag.end - drag.start);
    }
  });

  function zoom(low, high) {
    if (Number.isFinite(low) && Number.isFinite(high) && low < high) {
      from = Math.min(Math.max(low, lowest), data.top - NARROWEST);
      to = Math.min(Math.max(high, from + NARROWEST), data.top);
    }
    byId("from").value = from.toFixed(2);
    byId("to").value = to.toFixed(2);
    tip.hidden = true;
    repaint();
  }

  /** Scales the view about the middle of the gap, or about its own middle if the gap is not in it. */
  function scale(factor) {
    const pivot = from < data.gap / 2 && data.gap / 2 < to ? data.gap / 2 : (from + to) / 2;
    zoom(pivot + (from - pivot) * factor, pivot + (to - pivot) * factor);
  }

  function describePole(x, y) {
    let [best, least] = ["", 20];
    for (const run of visible()) {
      for (const [distance, k, computed, bands, loose] of run.samples) {
        if (Math.abs(xOf(distance) - x) > 20) continue;
        const poles = [...bands, ...loose];
        for (let j = 0; j < poles.length; j += 2) {
          const miss = Math.hypot(xOf(distance) - x, yOf(poles[j]) - y) - (computed ? 2 : 0);
          if (miss <= least) {
            least = miss;
            best = `${run.name}\n${poles[j].toFixed(3)} eV, weight ${poles[j + 1].toFixed(3)}\n` +
              `k = (${k.map((c) => c.toFixed(3)).join(", ")})\n${computed ? "solved" : "interpolated"}`;
          }
        }
      }
    }
    return best;
  }

  function describeDos(energy) {
    const rows = visible().reverse().map((run) => [run.name, run.total[binOf(run, energy)]]);
    for (const part of parts) if (part.shown) rows.push([part.name, part.values[binOf(runs[0], energy)]]);
    const known = rows.filter(([, value]) => value !== undefined);
    return [`${energy.toFixed(2)} eV`, ...known.map(([name, value]) => `${name}: ${value.toFixed(3)}`)].join("\n");
  }

  canvas.onpointerdown = (event) => {
    if (event.pointerType === "touch") return canvas.onpointermove(event);
    canvas.setPointerCapture(event.pointerId);
    drag = { start: event.offsetY, end: event.offsetY };
  };
  canvas.onpointermove = ({ offsetX: x, offsetY: y }) => {
    if (drag) {
      drag.end = y;
      tip.hidden = true;
      return repaint();
    }
    const inside = y >= box.top && y <= box.bottom;
    tip.textContent = !inside ? "" : x < box.split + 6 ? describePole(x, y) : describeDos(energyAt(y));
    tip.hidden = !tip.textContent;
    tip.style.left = `${Math.max(0, x + 14 + tip.offsetWidth > box.right ? x - 14 - tip.offsetWidth : x + 14)}px`;
    tip.style.top = `${y + 12}px`;
  };
  canvas.onpointerup = canvas.onpointercancel = () => {
    if (!drag) return;
    const { start, end } = drag;
    drag = null;
    if (Math.abs(end - start) > 6) zoom(energyAt(Math.max(start, end)), energyAt(Math.min(start, end)));
    else repaint();
  };
  canvas.onpointerleave = (event) => (tip.hidden ||= event.pointerType !== "touch");
  canvas.ondblclick = byId("zoom-reset").onclick = () => zoom(data.bottom, data.top);
  byId("zoom-in").onclick = () => scale(0.5);
  byId("zoom-out").onclick = () => scale(2);
  byId("zoom-gap").onclick = () => zoom(-2, data.gap + 2);
  byId("zoom-all").onclick = () => zoom(lowest, data.top);
  byId("zoom-gap").textContent = data.gap ? "Gap" : "Near zero";
  byId("from").onchange = byId("to").onchange = () => zoom(byId("from").valueAsNumber, byId("to").valueAsNumber);

  for (const curve of [...runs, ...parts]) {
    const entry = document.createElement("label");
    const tick = Object.assign(document.createElement("input"), { type: "checkbox", checked: curve.shown });
    tick.onchange = () => {
      curve.shown = tick.checked;
      repaint();
    };
    entry.append(tick, swatch(curve.colour), curve.name);
    byId("legend").append(entry);
  }
  zoom(from, to);
}

