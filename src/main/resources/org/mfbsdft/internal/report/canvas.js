// What the figures share: the data, the colours and the drawing of a canvas.
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const BLUE = "#0072b2";
const GREY = "#8c8c8c";
const DASHES = [5, 4];

/** Calls paint(pen, width, height) whenever the canvas changes size; returns a way to ask for it. */
function painter(canvas, paint) {
  const repaint = () => {
    canvas.width = canvas.clientWidth * devicePixelRatio;
    canvas.height = canvas.clientHeight * devicePixelRatio;
    const pen = canvas.getContext("2d");
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.font = "13px system-ui, sans-serif";
    pen.textBaseline = "middle";
    pen.lineJoin = "round";
    paint(pen, canvas.clientWidth, canvas.clientHeight);
  };
  new ResizeObserver(repaint).observe(canvas);
  return repaint;
}

function line(pen, points, colour, width, dashes = []) {
  pen.beginPath();
  for (const [x, y] of points) pen.lineTo(x, y);
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.setLineDash(dashes);
  pen.lineCap = dashes.length ? "butt" : "round";
  pen.stroke();
}

function disc(pen, x, y, radius, colour) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fillStyle = colour;
  pen.fill();
}

function rimmed(pen, x, y, radius, colour) {
  disc(pen, x, y, radius + 0.5, "#000");
  disc(pen, x, y, radius - 0.5, colour);
}

function label(pen, text, x, y, align = "center", angle = 0) {
  pen.save();
  pen.translate(x, y);
  pen.rotate(angle);
  pen.fillStyle = "#1a1a1a";
  pen.textAlign = align;
  pen.fillText(text, 0, 0);
  pen.restore();
}

function frame(pen, left, top, right, bottom) {
  line(pen, [[left, top], [right, top], [right, bottom], [left, bottom], [left, top]], "#000", 1);
}

/** Round numbers between two ends, at most about count of them. */
function ticks(from, to, count) {
  const rough = (to - from) / Math.max(count, 1);
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * [1, 2, 5, 10].find((factor) => factor * decade >= rough);
  const values = [];
  for (let n = Math.ceil(from / step); n * step <= to; n++) values.push(+(n * step).toPrecision(10));
  return values;
}

function swatch(colour, sign = "●") {
  const mark = document.createElement("span");
  mark.textContent = ` ${sign} `;
  mark.style.color = colour;
  return mark;
}

