// The residual of each iteration, on a logarithmic axis.
painter(byId("convergence"), (pen, width, height) => {
  const logs = data.residuals.map((residual) => Math.log10(Math.max(residual ?? 1, 1e-16)));
  const low = Math.floor(Math.min(-1, ...logs));
  const high = Math.ceil(Math.max(0, ...logs));
  const [left, right, top, bottom] = [62, width - 2, 10, height - 44];
  const xOf = (iteration) => left + (iteration / (logs.length + 1)) * (right - left);
  const yOf = (log) => bottom - ((log - low) / (high - low)) * (bottom - top);
  for (const log of ticks(low, high, 8).filter(Number.isInteger)) {
    line(pen, [[left, yOf(log)], [right, yOf(log)]], "#e5e5e5", 1);
    label(pen, log ? `1e${log}` : "1", left - 6, yOf(log), "right");
  }
  for (const iteration of ticks(0.5, logs.length + 0.5, width / 45).filter(Number.isInteger)) {
    label(pen, iteration, xOf(iteration), bottom + 14);
  }
  const points = logs.map((log, i) => [xOf(i + 1), yOf(log)]);
  line(pen, points, BLUE, 1.5);
  for (const [x, y] of points) disc(pen, x, y, 3, BLUE);
  frame(pen, left, top, right, bottom);
  label(pen, "Iteration", (left + right) / 2, height - 9);
  label(pen, "Change of the density", 8, (top + bottom) / 2, "center", -Math.PI / 2);
});
