// Evenly spaced lines along a vector, after Jobard and Lefer. Unlike arrows to scale, they show a weak eddy beside a strong flow.
// In pixels: the room between lines, a step along one, the way from one arrowhead to the next, and the length of a head.
const [SPACING, STEP, BETWEEN_HEADS, HEAD] = [20, 1.5, 130, 6];
// The widths of a line where the vector vanishes and where it is largest, and what its dark rim adds.
const [FINEST, BOLDEST, RIM] = [0.7, 1.9, 1.2];
// Even a narrow map shows so many across.
const FEWEST_LINES = 6;

// The interval of a rising list that holds a share of the way along it, and the share of that interval.
function located(list, share) {
  const value = list[0] + share * (list.at(-1) - list[0]);
  let [low, high] = [0, list.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (list[middle] <= value) low = middle;
    else high = middle;
  }
  return [low, (value - list[low]) / (list[high] - list[low])];
}

// Gives for a pixel of a map the direction (dx, dy) of a vector on the screen, and its strength as a share of the largest.
// It gives nothing off the map, or where the vector is at rest. The two components are functions of column and row.
function flowOnMap(xs, ys, components, least, largest, width, height) {
  return (x, y) => {
    if (!(x >= 0 && x < width && y >= 0 && y < height)) return;
    const [[i, s], [j, t]] = [located(xs, x / width), located(ys, 1 - y / height)];
    const [u, v] = components.map(at => (1 - t) * ((1 - s) * at(i, j) + s * at(i + 1, j)) + t * ((1 - s) * at(i, j + 1) + s * at(i + 1, j + 1)));
    const [dx, dy] = [u * width / (xs.at(-1) - xs[0]), -v * height / (ys.at(-1) - ys[0])];
    const [magnitude, length] = [Math.hypot(u, v), Math.hypot(dx, dy)];
    if (magnitude > least) return {x, y, dx: dx / length, dy: dy / length, strength: magnitude / largest};
  };
}

// The points of a flow through a seed, both ways by the midpoint rule, for as long as they are free.
function traced(flow, seed, isFree, spacing) {
  const line = [seed];
  // Points that are fewer steps apart are neighbours, and no sign that the line has come round.
  const neighbours = Math.ceil(spacing / STEP);
  for (const step of [STEP, -STEP]) {
    for (;;) {
      const last = line.at(-1);
      const half = flow(last.x + step / 2 * last.dx, last.y + step / 2 * last.dy);
      const next = half && flow(last.x + step * half.dx, last.y + step * half.dy);
      // The direction turns round at a source or a sink.
      if (!next || !isFree(next) || next.dx * last.dx + next.dy * last.dy < 0) break;
      const met = line.findIndex((p, k) => k < line.length - neighbours && (p.x - next.x) ** 2 + (p.y - next.y) ** 2 < (2 * STEP) ** 2);
      line.push(met === 0 ? line[0] : next);
      if (met >= 0) break;
    }
    line.reverse();
  }
  return line;
}

// A line starts a whole spacing away from the others, where the vector is strongest, and ends at half of that.
function streamlines(flow, width, height) {
  const spacing = Math.min(SPACING, width / FEWEST_LINES, height / FEWEST_LINES);
  const distances = new Float32Array(width * height).fill(Infinity);
  const room = ({x, y}) => distances[Math.floor(y) * width + Math.floor(x)];
  const occupy = ({x, y}) => {
    for (let j = Math.max(0, Math.floor(y - spacing)); j < Math.min(height, y + spacing); j++) {
      for (let i = Math.max(0, Math.floor(x - spacing)); i < Math.min(width, x + spacing); i++) {
        distances[j * width + i] = Math.min(distances[j * width + i], Math.sqrt((i + 0.5 - x) ** 2 + (j + 0.5 - y) ** 2));
      }
    }
  };
  const seeds = [];
  for (let y = spacing / 4; y < height; y += spacing / 4) {
    for (let x = spacing / 4; x < width; x += spacing / 4) seeds.push(flow(x, y));
  }
  const lines = [];
  for (const seed of seeds.filter(Boolean).sort((a, b) => b.strength - a.strength)) {
    const line = room(seed) < spacing ? [] : traced(flow, seed, point => room(point) > spacing / 2, spacing);
    if (line.length * STEP < spacing) continue;
    line.forEach(occupy);
    lines.push(line);
  }
  return lines;
}

function arrowheads(lines) {
  const heads = new Path2D();
  for (const line of lines) {
    const count = Math.ceil(line.length * STEP / BETWEEN_HEADS);
    for (let k = 0.5; k < count; k++) {
      const {x, y, dx, dy} = line[Math.floor(line.length * k / count)];
      heads.addPath(new Path2D("M0.6 0L-0.4 0.4V-0.4Z"), new DOMMatrix([dx, dy, -dy, dx, x, y]).scale(HEAD));
    }
  }
  return heads;
}

// White with a dark rim, which shows on every colour of the map.
function drawStreamlines({ctx, bbox}, lines) {
  // A path has one width, so the steps are sorted by theirs, to a tenth of a pixel.
  const paths = new Map();
  for (const line of lines) {
    line.slice(1).forEach(({x, y, strength}, k) => {
      const width = Math.round(10 * (FINEST + (BOLDEST - FINEST) * Math.sqrt(strength))) / 10;
      if (!paths.has(width)) paths.set(width, new Path2D());
      paths.get(width).moveTo(line[k].x, line[k].y);
      paths.get(width).lineTo(x, y);
    });
  }
  const heads = arrowheads(lines);
  ctx.save();
  ctx.clip(new Path2D(`M${bbox.left} ${bbox.top}h${bbox.width}v${bbox.height}h${-bbox.width}Z`));
  ctx.transform(uPlot.pxRatio, 0, 0, uPlot.pxRatio, bbox.left, bbox.top);
  ctx.lineCap = "butt";
  for (const [ink, rim] of [["#0007", RIM], ["#fff", 0]]) {
    ctx.strokeStyle = ctx.fillStyle = ink;
    paths.forEach((path, width) => {
      ctx.lineWidth = width + rim;
      ctx.stroke(path);
    });
    ctx.lineWidth = FINEST + rim;
    ctx.stroke(heads);
    ctx.fill(heads);
  }
  ctx.restore();
}
