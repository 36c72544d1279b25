// Zooms the panels of the spectra by their view boxes, numbers their axes, and reads them out.
const byId = (id) => document.getElementById(id);
const [figure, tip] = [byId("spectra"), byId("tip")];
const [bands, dos] = [byId("bands"), byId("dos")];
// The panels have so many units for an eV, and for a state per eV. Energies rise towards -y.
const { unit, usual, limits: [lowest, highest], gap, fermi, mirrored, points } = JSON.parse(figure.dataset.facts);
const legend = [...document.querySelectorAll("#legend input")];
const nameOf = (key) => legend[key].parentElement.lastChild.textContent;
const vertices = (path) => (path.vertices ??= path.getAttribute("d").slice(1).split(/[ML]/).map((pair) => pair.split(" ").map(Number)));
const curves = () => [...dos.querySelectorAll("g:not(.off) > path[stroke]")];
let [from, to, start] = [...usual, null];
const shareOf = (energy) => (to - energy) / (to - from);
const energyAt = (y) => to - ((y - bands.getBoundingClientRect().top) / bands.getBoundingClientRect().height) * (to - from);

/** Fills an axis with round numbers between two, about so many, each at a share of its length. */
function number(axis, side, low, high, count, share, text) {
  const decade = 10 ** Math.floor(Math.log10((high - low) / count));
  const step = decade * [1, 2, 5, 10].find((factor) => factor * decade >= (high - low) / count);
  axis.replaceChildren();
  for (let n = Math.ceil(low / step); n * step <= high; n++) {
    const tick = axis.appendChild(document.createElement("span"));
    tick.textContent = text(+(n * step).toPrecision(10));
    tick.style[side] = `${100 * share(n * step)}%`;
  }
}

/** The end of the DOS's axis. A spike from a flat or a deep band may run past it. */
function height(path) {
  const low = to > 0 ? Math.max(from, -8) : from;
  const inView = vertices(path).filter(([, y]) => -y >= unit * low && -y <= unit * to);
  const values = inView.map(([x]) => Math.abs(x) / unit).sort((a, b) => b - a);
  return Math.min(1.08 * values[0], 1.6 * values[Math.floor(values.length / 60)]) || 0;
}

function zoom(low, high) {
  if (low < high) {
    from = Math.min(Math.max(low, lowest), highest - 0.05);
    to = Math.min(Math.max(high, from + 0.05), highest);
  }
  [byId("from").value, byId("to").value, tip.hidden] = [from.toFixed(2), to.toFixed(2), true];
  const most = Math.max(0.01, ...curves().map(height));
  const least = mirrored ? -most : 0;
  bands.setAttribute("viewBox", `0 ${-unit * to} 100 ${unit * (to - from)}`);
  dos.setAttribute("viewBox", `${unit * least} ${-unit * to} ${unit * (most - least)} ${unit * (to - from)}`);
  number(byId("energies"), "top", from, to, bands.getBoundingClientRect().height / 45, shareOf, (value) => `${value}`.replace("-", "−"));
  const inner = [least + 0.08 * (most - least), 0.9 * most];
  number(byId("states"), "left", ...inner, dos.getBoundingClientRect().width / 36, (value) => (value - least) / (most - least), Math.abs);
  byId("fermi").style.top = `${100 * shareOf(fermi)}%`;
  byId("fermi").hidden = Math.abs(fermi) < 1e-6 || fermi < from || fermi > to;
  // Each name goes into the first row where it meets no other.
  const taken = [];
  for (const name of byId("marks").children) {
    const { left, right } = name.getBoundingClientRect();
    const row = [...taken, -Infinity].findIndex((end) => end + 2 <= left);
    taken[row] = right;
    name.style.paddingTop = `${4 + 17 * row}px`;
  }
  figure.style.marginBottom = `${17 * Math.max(0, taken.length - 2)}px`;
}

/** The mean colour of some keys by their shares. One that is not ticked counts as grey. */
function blend(mixture) {
  const rgb = (key) => (legend[key].checked ? legend[key].nextSibling.style.color.match(/\d+/g) : [204, 204, 204]);
  const total = mixture.reduce((sum, [, shares]) => sum + shares, 0);
  return `rgb(${[0, 1, 2].map((c) => Math.round(mixture.reduce((sum, [key, shares]) => sum + shares * rgb(key)[c], 0) / total))})`;
}

/** Scales the view about the middle of the gap, or about its own middle if the gap is not in it. */
function scale(factor) {
  const pivot = from < gap / 2 && gap / 2 < to ? gap / 2 : (from + to) / 2;
  zoom(pivot + (from - pivot) * factor, pivot + (to - pivot) * factor);
}

/** A vertex's note has its point of the path, its weight, and any largest part with its share. */
function describePole(x, y) {
  const { a, d, e, f } = bands.getScreenCTM();
  let [text, least] = ["", 20];
  for (const run of bands.querySelectorAll(":scope > g:not(.off)")) {
    const places = points[run.dataset.key];
    for (const path of run.querySelectorAll("path")) {
      vertices(path).forEach(([across, down], i) => {
        const miss = Math.hypot(a * across + e - x, d * down + f - y);
        if (miss > least + 2) return;
        const [point, weight, part, share] = (path.notes ??= path.dataset.notes.split(";"))[i].split(" ");
        const bonus = places[point].endsWith("solved") ? 2 : 0;
        if (miss - bonus > least) return;
        least = miss - bonus;
        const name = Object.keys(points).length > 1 ? `${nameOf(run.dataset.key)}\n` : "";
        text = `${name}${(-down / unit).toFixed(3)} eV, weight ${(weight / 1000).toFixed(3)}\n`;
        text += `${part ? `${nameOf(part)} ${share} %\n` : ""}${places[point]}`;
      });
    }
  }
  return text;
}

/** A key with two curves has up first, and then down. */
function describeDos(energy) {
  const nearest = (best, own) => (Math.abs(own[1] / unit + energy) < Math.abs(best[1] / unit + energy) ? own : best);
  const reaches = (path) => -vertices(path)[0][1] <= unit * energy && unit * energy <= -vertices(path).at(-1)[1];
  const rows = legend.map((_, key) => {
    const own = curves().filter(reaches).filter((path) => path.parentElement.dataset.key === `${key}`);
    const values = own.map((path) => Math.abs(vertices(path).reduce(nearest)[0] / unit).toFixed(3));
    return own.length ? `\n${nameOf(key)}: ${values.join(" up, ")}${own.length > 1 ? " down" : ""}` : "";
  });
  return `${energy.toFixed(2)} eV${rows.join("")}`;
}

figure.onpointerdown = (event) => {
  if (event.pointerType === "touch") return figure.onpointermove(event);
  figure.setPointerCapture(event.pointerId);
  start = event.clientY;
};
figure.onpointermove = ({ clientX: x, clientY: y, target }) => {
  const box = figure.getBoundingClientRect();
  const [top, height] = start === null ? [0, 0] : [Math.min(start, y) - box.top, Math.abs(y - start)];
  Object.assign(byId("chosen").style, { top: `${top}px`, height: `${height}px` });
  tip.textContent = bands.contains(target) ? describePole(x, y) : dos.contains(target) ? describeDos(energyAt(y)) : "";
  tip.hidden = !tip.textContent;
  const left = x + 14 + tip.offsetWidth > box.right ? x - 14 - tip.offsetWidth : x + 14;
  Object.assign(tip.style, { left: `${Math.max(0, left - box.left)}px`, top: `${y + 12 - box.top}px` });
};
figure.onpointerup = figure.onpointercancel = ({ clientY: y, type }) => {
  const far = type === "pointerup" && start !== null && Math.abs(y - start) > 6;
  if (far) zoom(energyAt(Math.max(start, y)), energyAt(Math.min(start, y)));
  [start, byId("chosen").style.height] = [null, 0];
};
figure.onpointerleave = (event) => (tip.hidden ||= event.pointerType !== "touch");
figure.ondblclick = byId("zoom-reset").onclick = () => zoom(...usual);
byId("zoom-in").onclick = () => scale(0.5);
byId("zoom-out").onclick = () => scale(2);
byId("zoom-gap").onclick = () => zoom(-2, gap + 2);
byId("zoom-all").onclick = () => zoom(lowest, highest);
byId("from").onchange = byId("to").onchange = () => zoom(byId("from").valueAsNumber, byId("to").valueAsNumber);
byId("legend").onchange = () => {
  legend.forEach((box, key) => {
    for (const group of figure.querySelectorAll(`[data-key="${key}"]`)) group.classList.toggle("off", !box.checked);
  });
  for (const group of bands.querySelectorAll("[data-mixture]")) group.firstElementChild.style.stroke = blend(JSON.parse(group.dataset.mixture));
  zoom();
};
new ResizeObserver(byId("legend").onchange).observe(figure);
