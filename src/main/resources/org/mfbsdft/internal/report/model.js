// The cell and the Brillouin zone as balls and sticks, to be turned by dragging.
for (const name of ["cell", "zone"]) {
  const canvas = byId(name);
  if (!data[name]) {
    canvas.parentElement.remove();
    continue;
  }
  const { view, keys, balls, sticks } = data[name];
  let [turn, tilt] = view;
  const reach = Math.max(
    ...balls.map(([at, radius]) => Math.hypot(...at) + radius),
    ...sticks.map(([from, to]) => Math.max(Math.hypot(...from), Math.hypot(...to))));

  const repaint = painter(canvas, (pen, width, height) => {
    const scale = (Math.min(width, height) - 28) / (2 * reach);
    const project = ([x, y, z]) => {
      const across = x * Math.cos(turn) - y * Math.sin(turn);
      const away = x * Math.sin(turn) + y * Math.cos(turn);
      const up = z * Math.cos(tilt) + away * Math.sin(tilt);
      return [width / 2 + scale * across, height / 2 - scale * up, away * Math.cos(tilt) - z * Math.sin(tilt)];
    };
    const layers = sticks.map(([from, to, [colour, thickness], faces]) => {
      const ends = [project(from), project(to)];
      const hidden = faces.length && faces.every((face) => project(face)[2] > 0);
      const paint = () => (hidden ? line(pen, ends, GREY, 0.8, DASHES) : line(pen, ends, colour, thickness));
      return [(ends[0][2] + ends[1][2]) / 2, paint];
    });
    for (const [at, size, colour, text] of balls) {
      const [x, y, depth] = project(at);
      const radius = scale * size;
      const aside = radius ? radius + 7 : 0;
      if (radius) layers.push([depth - size, () => rimmed(pen, x, y, radius, colour)]);
      layers.push([-2 * reach, () => label(pen, text, x + aside, y - aside)]);
    }
    for (const [, paint] of layers.sort((a, b) => b[0] - a[0])) paint();
  });
  canvas.onpointermove = (event) => {
    if (!event.buttons) return;
    turn += event.movementX / 100;
    tilt += event.movementY / 100;
    repaint();
  };
  for (const [text, colour] of keys) canvas.nextElementSibling.append(swatch(colour), text);
}

