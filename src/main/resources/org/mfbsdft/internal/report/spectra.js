// Bands and DOS on one energy axis, with zoom and hover.
if (data.spectra) {
  const scene = data.spectra;
  const canvas = byId("spectra");
  const tip = byId("tip");
  const NARROWEST = 0.05;
  const DEEP = -8;
  const keys = scene.keys.map(([name, [colour, width, dashed], shown]) => ({ name, colour, width, dashed, shown }));
  const curves = scene.curves.map(([key, total, first, bin, values]) =>
    ({ key: keys[key], total, first, bin, values: values.map((value) => value / 1000) }));
  const runs = scene.lines.map(([key, coloured, segments]) => {
    const size = coloured ? 4 : 2;
    const poles = (numbers) => Array.from({ length: numbers.length / size }, (_, i) => {
      const [energy, weight, part, share] = numbers.slice(size * i, size * (i + 1));
      return { energy: energy / 1000, weight: weight / 1000, part: keys[scene.firstPart + part], share: share / 1000 };
    });
    const point = ([distance, k, solved, bands, loose]) => ({ distance, k, solved, bands: poles(bands), loose: poles(loose) });
    return { key: keys[key], coloured, segments: segments.map((points) => points.map(point)) };
  });
  const [lowest, highest] = scene.limits;
  const pathLength = scene.marks.at(-1)[0];
  let [from, to] = scene.range;
  let box = null;
  let drag = null;

  const yOf = (energy) => box.bottom - ((energy - from) / (to - from)) * (box.bottom - box.top);
  const energyAt = (y) => from + ((box.bottom - y) / (box.bottom - box.top)) * (to - from);
  const xOf = (distance) => box.left + (distance / pathLength) * (box.split - box.left);
  const binOf = (curve, energy) => Math.round((energy - curve.first) / curve.bin);
  const visible = (all) => all.filter((one) => one.key.shown);

  function clipped(pen, left, right, draw) {
    pen.save();
    pen.beginPath();
    pen.rect(left, box.top, right - left, box.bottom - box.top);
    pen.clip();
    for (const level of new Set([0, scene.gap])) line(pen, [[left, yOf(level)], [right, yOf(level)]], GREY, 1, DASHES);
    draw();
    pen.restore();
    frame(pen, left, box.top, right, box.bottom);
  }

  function drawBands(pen, { key, segments }) {
    const full = 1.2 * key.width * Math.min(1, 0.4 + (box.split - box.left) / 900);
    const colourOf = ({ part }) => (!part ? key.colour : part.shown ? part.colour : GREY);
    for (const points of segments) {
      points[0].bands.forEach((_, band) => {
        // The dashes go on from one step to the next.
        pen.lineDashOffset = 0;
        for (let i = 1; i < points.length; i++) {
          const [before, pole] = [points[i - 1].bands[band], points[i].bands[band]];
          if (Math.max(before.energy, pole.energy) < from || Math.min(before.energy, pole.energy) > to) continue;
          const [a, b] = [[xOf(points[i - 1].distance), yOf(before.energy)], [xOf(points[i].distance), yOf(pole.energy)]];
          line(pen, [a, b], colourOf(pole), full * pole.weight, key.dashed ? DASHES : []);
          pen.lineDashOffset += Math.hypot(b[0] - a[0], b[1] - a[1]);
        }
      });
      for (const { distance, loose } of points) {
        for (const pole of loose) disc(pen, xOf(distance), yOf(pole.energy), full * Math.sqrt(pole.weight), colourOf(pole));
      }
    }
  }

  function inView(curve, low = from) {
    const start = Math.max(binOf(curve, low) - 1, 0);
    return [start, curve.values.slice(start, Math.max(binOf(curve, to) + 2, 0))];
  }

  /** The end of the DOS axis. A spike from a flat or a deep band may run past it. */
  function dosLimit() {
    let limit = 0.01;
    for (const curve of visible(curves)) {
      const values = inView(curve, to > 0 ? Math.max(from, DEEP) : from)[1].map(Math.abs);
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

  /** Totals go underneath, the first run's last. */
  function drawDos(pen, dosX) {
    for (const curve of visible(curves).reverse().sort((a, b) => b.total - a.total)) {
      const [start, values] = inView(curve);
      const points = values.map((value, i) => [dosX(value), yOf(curve.first + (start + i) * curve.bin)]);
      if (curve.total && points.length) {
        line(pen, [[dosX(0), points[0][1]], ...points, [dosX(0), points.at(-1)[1]]], "#0000", 1);
        pen.fillStyle = curve.key.colour + "1a";
        pen.fill();
      }
      line(pen, points, curve.key.colour, 1.2, curve.key.dashed ? DASHES : []);
    }
  }

  const repaint = painter(canvas, (pen, width, height) => {
    box = { left: 52, split: 52 + 0.7 * (width - 62), right: width - 2, top: 8, bottom: height - 44 };
    const dosLeft = box.split + 12;
    const limit = dosLimit();
    const least = scene.mirrored ? -limit : 0;
    const dosX = (value) => dosLeft + ((value - least) / (limit - least)) * (box.right - dosLeft);
    clipped(pen, box.left, box.split, () => {
      for (const [at] of scene.marks) line(pen, [[xOf(at), box.top], [xOf(at), box.bottom]], "#ccc", 1);
      for (const run of visible(runs).reverse()) drawBands(pen, run);
    });
    for (const [, colour, energy, distances] of scene.edges) {
      for (const at of from <= energy && energy <= to ? distances : []) rimmed(pen, xOf(at), yOf(energy), 4.5, colour);
    }
    clipped(pen, dosLeft, box.right, () => {
      drawDos(pen, dosX);
      if (scene.mirrored) {
        label(pen, "down", dosLeft + 4, box.top + 10, "left");
        label(pen, "up", box.right - 4, box.top + 10, "right");
      }
      if (Math.abs(scene.fermi) > 1e-6) {
        line(pen, [[dosLeft, yOf(scene.fermi)], [box.right, yOf(scene.fermi)]], "#000", 1, [1, 3]);
        label(pen, "Fermi level", box.right - 4, yOf(scene.fermi) - 8, "right");
      }
    });
    for (const energy of ticks(from, to, height / 45)) {
      line(pen, [[box.left - 4, yOf(energy)], [box.left, yOf(energy)]], "#000", 1);
      label(pen, energy, box.left - 7, yOf(energy), "right");
    }
    // A name that would run into the one before it goes a line lower.
    let taken = -Infinity;
    for (const [at, name] of scene.marks) {
      const half = pen.measureText(name).width / 2;
      const crowded = xOf(at) - half < taken + 2;
      label(pen, name, xOf(at), box.bottom + (crowded ? 29 : 14));
      if (!crowded) taken = xOf(at) + half;
    }
    for (const value of ticks(0.85 * least, 0.9 * limit, (box.right - dosLeft) / 36)) {
      line(pen, [[dosX(value), box.bottom], [dosX(value), box.bottom + 4]], "#000", 1);
      if (value > least) label(pen, Math.abs(value), dosX(value), box.bottom + 14);
    }
    label(pen, width > 700 ? "DOS (states per eV and cell)" : "DOS (1/eV)", (dosLeft + box.right) / 2, height - 9);
    label(pen, scene.axis, 8, (box.top + box.bottom) / 2, "center", -Math.PI / 2);
    if (drag) {
      pen.fillStyle = BLUE + "30";
      pen.fillRect(box.left, drag.start, box.right - box.left, drag.end - drag.start);
    }
  });

  function zoom(low, high) {
    if (Number.isFinite(low) && Number.isFinite(high) && low < high) {
      from = Math.min(Math.max(low, lowest), highest - NARROWEST);
      to = Math.min(Math.max(high, from + NARROWEST), highest);
    }
    byId("from").value = from.toFixed(2);
    byId("to").value = to.toFixed(2);
    tip.hidden = true;
    repaint();
  }

  /** Scales the view about the middle of the gap, or about its own middle if the gap is not in it. */
  function scale(factor) {
    const pivot = from < scene.gap / 2 && scene.gap / 2 < to ? scene.gap / 2 : (from + to) / 2;
    zoom(pivot + (from - pivot) * factor, pivot + (to - pivot) * factor);
  }

  function describePole(x, y) {
    let [best, least] = ["", 20];
    for (const { key, segments } of visible(runs)) {
      for (const { distance, k, solved, bands, loose } of segments.flat()) {
        if (Math.abs(xOf(distance) - x) > 20) continue;
        for (const { energy, weight, part, share } of [...bands, ...loose]) {
          const miss = Math.hypot(xOf(distance) - x, yOf(energy) - y) - (solved ? 2 : 0);
          if (miss <= least) {
            least = miss;
            best = [
              runs.length > 1 && key.name,
              `${energy.toFixed(3)} eV, weight ${weight.toFixed(3)}`,
              part && `${part.name} ${(100 * share).toFixed(0)} %`,
              `k = (${k.map((c) => (c / 1000).toFixed(3)).join(", ")})`,
              solved ? "solved" : "interpolated",
            ].filter(Boolean).join("\n");
          }
        }
      }
    }
    return best;
  }

  /** A key with two curves has up first, and then down. */
  function describeDos(energy) {
    const rows = keys.filter((key) => key.shown).map((key) => {
      const values = curves.filter((curve) => curve.key === key).map((curve) => curve.values[binOf(curve, energy)]);
      return values[0] !== undefined && `${key.name}: ${values.map((value) => Math.abs(value).toFixed(3)).join(" up, ")}${values.length > 1 ? " down" : ""}`;
    });
    return [`${energy.toFixed(2)} eV`, ...rows.filter(Boolean)].join("\n");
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
  canvas.ondblclick = byId("zoom-reset").onclick = () => zoom(...scene.range);
  byId("zoom-in").onclick = () => scale(0.5);
  byId("zoom-out").onclick = () => scale(2);
  byId("zoom-gap").onclick = () => zoom(-2, scene.gap + 2);
  byId("zoom-all").onclick = () => zoom(lowest, highest);
  byId("zoom-gap").textContent = scene.gap ? "Gap" : "Near zero";
  byId("from").onchange = byId("to").onchange = () => zoom(byId("from").valueAsNumber, byId("to").valueAsNumber);

  for (const key of keys) {
    const entry = document.createElement("label");
    const tick = Object.assign(document.createElement("input"), { type: "checkbox", checked: key.shown });
    tick.onchange = () => {
      key.shown = tick.checked;
      repaint();
    };
    entry.append(tick, swatch(key.colour, key.dashed ? "╍" : "━"), key.name);
    byId("legend").append(entry);
  }
  for (const [name, colour, , distances] of scene.edges) {
    const entry = document.createElement("label");
    if (distances.length) entry.append(swatch("#000", colour === "#ffffff" ? "○" : "●"), name);
    else entry.append(`The ${name} is off the path.`);
    byId("legend").append(entry);
  }
  byId("hues").hidden = !runs.some((run) => run.coloured);
  zoom(from, to);
}

