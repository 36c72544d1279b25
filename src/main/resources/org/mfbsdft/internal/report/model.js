// Turns the cell and the Brillouin zone by dragging. Each piece has its vectors in tenths of a point.
for (const model of document.querySelectorAll("[data-view]")) {
  let [turn, tilt, left, top] = JSON.parse(model.dataset.view);
  const project = ([x, y, z]) => {
    const [across, away] = [x * Math.cos(turn) - y * Math.sin(turn), x * Math.sin(turn) + y * Math.cos(turn)];
    const [up, depth] = [z * Math.cos(tilt) + away * Math.sin(tilt), away * Math.cos(tilt) - z * Math.sin(tilt)];
    return [left + across / 10, top - up / 10, depth / 10];
  };
  const pieces = [...model.children].map((group) => {
    const [vectors, shape] = [JSON.parse(group.dataset.at), group.firstElementChild];
    // A name keeps its distance from its ball.
    const aside = ["x", "y"].map((name, i) => shape.getAttribute(name) - project(vectors[0])[i]);
    return { group, shape, vectors, aside };
  });

  /** Moves a piece to its place, and returns its depth. */
  const place = ({ shape, vectors, aside }) => {
    const [[x, y, depth], end, ...faces] = vectors.map(project);
    const set = (values) => Object.entries(values).forEach((entry) => shape.setAttribute(...entry));
    if (faces.length) shape.setAttribute("class", faces.every((face) => face[2] > 0) ? "behind" : "before");
    if (end) set({ d: `M${x} ${y}L${end[0]} ${end[1]}` });
    else set(shape.r ? { cx: x, cy: y } : { x: x + aside[0], y: y + aside[1] });
    return end ? (depth + end[2]) / 2 : shape.r ? depth - shape.r.baseVal.value : -1e6;
  };
  const svg = model.ownerSVGElement;
  svg.onpointermove = (event) => {
    if (!event.buttons) return;
    [turn, tilt] = [turn + event.movementX / 100, tilt + event.movementY / 100];
    const layers = pieces.map((piece) => [place(piece), piece.group]).sort((a, b) => b[0] - a[0]);
    for (const [, group] of layers) model.append(group);
    // The picture shrinks where it would leave its box.
    const [{ x, y, width, height }, box] = [model.getBBox(), svg.viewBox.baseVal];
    const more = Math.max(0, box.x - x, box.y - y, x + width - box.x - box.width, y + height - box.y - box.height);
    svg.setAttribute("viewBox", `${box.x - more} ${box.y - more} ${box.width + 2 * more} ${box.height + 2 * more}`);
  };
}
