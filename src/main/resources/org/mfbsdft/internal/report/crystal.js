// The cell with its atoms and bonds, to be turned by dragging.
{
  const canvas = byId("crystal");
  const [rows, atoms] = data.crystal;
  const symbols = [...new Set(atoms.map(([symbol]) => symbol))];
  const colourOf = (symbol) => [BLUE, ...INKS][symbols.indexOf(symbol) % (INKS.length + 1)];
  const place = (f) => [0, 1, 2].map((i) => rows.reduce((sum, row, j) => sum + (f[j] - 0.5) * row[i], 0));
  const apart = (p, q) => Math.hypot(p[0] - q[0], p[1] - q[1], p[2] - q[2]);
  const triples = (n) => [...Array(n ** 3).keys()].map((i) => [i % n, Math.floor(i / n) % n, Math.floor(i / n / n)]);

  const corners = triples(2);
  const cellRadius = Math.max(...corners.map((corner) => Math.hypot(...place(corner))));
  // A small cell is shown within a ball of its neighbours, and a large one by itself.
  const small = atoms.length <= 4;
  const images = atoms.flatMap(([symbol, position]) =>
    triples(small ? 5 : 2)
      .map((shift) => position.map((c, i) => c - Math.floor(c + 1e-3) + shift[i] - (small ? 2 : 0)))
      .map((f) => ({ at: place(f), inside: f.every((c) => c > -1e-3 && c < 1.001), colour: colourOf(symbol) })));
  const distances = images.map((image) => Math.hypot(...image.at)).sort((a, b) => a - b);
  const extent = small ? distances[24] + 0.01 : 0;
  const balls = images.filter((image) => image.inside || Math.hypot(...image.at) < extent);
  let shortest = Infinity;
  balls.forEach((a, i) => balls.slice(0, i).forEach((b) => (shortest = Math.min(shortest, apart(a.at, b.at)))));
  const bonds = balls.flatMap((a, i) =>
    balls.slice(0, i).filter((b) => apart(a.at, b.at) < 1.2 * shortest).map((b) => [a.at, b.at]));
  const edges = corners.flatMap((a, i) =>
    corners.slice(0, i).filter((b) => apart(a, b) === 1).map((b) => [place(a), place(b)]));
  const radius = 0.14 * shortest;
  const reach = radius + Math.max(cellRadius, extent);
  let [turn, tilt] = [0.35, 0.3];

  const repaint = painter(canvas, (pen, width, height) => {
    const scale = Math.min(width, height) / (2 * reach);
    const project = ([x, y, z]) => {
      const across = x * Math.cos(turn) - y * Math.sin(turn);
      const away = x * Math.sin(turn) + y * Math.cos(turn);
      const up = z * Math.cos(tilt) + away * Math.sin(tilt);
      return [width / 2 + scale * across, height / 2 - scale * up, away * Math.cos(tilt) - z * Math.sin(tilt)];
    };
    for (const bond of bonds) line(pen, bond.map(project), "#ccc", 2);
    for (const edge of edges) line(pen, edge.map(project), "#000", 1);
    const furthestFirst = balls.map((ball) => [...project(ball.at), ball.colour]).sort((a, b) => b[2] - a[2]);
    for (const [x, y, , colour] of furthestFirst) {
      disc(pen, x, y, scale * radius + 1, "#fff");
      disc(pen, x, y, scale * radius, colour);
    }
  });
  canvas.onpointermove = (event) => {
    if (!event.buttons) return;
    turn += event.movementX / 100;
    tilt += event.movementY / 100;
    repaint();
  };
  for (const symbol of symbols) byId("elements").append(swatch(colourOf(symbol)), symbol);
}

