// Where names go: the gates', and the streets', which are written along them.

const GATE_CLEAR_PX = 28;
const NAME_SHARE = 0.6; // of its name's width, that a street must have in view
const NAME_STEP_PX = 10;

function gateLabelAt(view, gate) {
  const [x, y] = view.pixel(gate.x, gate.y);
  return [x + 24 * gate.back[0], y - 24 * gate.back[1]];
}

// The visible streets, the longest first, each with its straight pieces in pixels.
function streetsInView({ view, roads }, visible) {
  const streets = new Map();
  for (const road of visible) {
    const name = roads.streets[road];
    if (!name) continue;
    if (!streets.has(name)) streets.set(name, { name, length: 0, pieces: [] });
    const street = streets.get(name);
    roads.pieces(road, 0, (ax, ay, bx, by) => {
      const [x, y] = view.pixel((ax + bx) / 2, (ay + by) / 2), length = Math.hypot(bx - ax, by - ay) * view.zoom;
      street.length += length;
      street.pieces.push({ x, y, length, angle: Math.atan((ay - by) / (bx - ax)) || 0 });
    });
  }
  return [...streets.values()].sort((a, b) => b.length - a.length);
}

// Each street gets one name, at the most central of its longer pieces where no other name is near.
function drawStreetNames(context, map, visible) {
  const { width, height, zoom } = map.view;
  // From afar, names keep further apart, or they would hide the colours of the streets.
  const apart = Math.max(22, Math.min(110, 22 / zoom));
  const taken = (map.region?.gates || []).map((gate) => [...gateLabelAt(map.view, gate), GATE_CLEAR_PX]);
  const free = ([x, y]) => x > 6 && y > 6 && x < width - 6 && y < height - 6 &&
    taken.every(([a, b, clear]) => Math.hypot(a - x, b - y) > clear);
  context.save();
  Object.assign(context, { textAlign: "center", textBaseline: "bottom", lineWidth: 3, lineJoin: "round" });
  Object.assign(context, { strokeStyle: "#ffffffd0", fillStyle: "#444", font: "10px system-ui, sans-serif" });
  for (const { name, length, pieces } of streetsInView(map, visible).slice(0, 80)) {
    const half = context.measureText(name).width / 2;
    if (length < 2 * half * NAME_SHARE) continue;
    const centre = ["x", "y"].map((key) => pieces.reduce((sum, own) => sum + own[key] * own.length, 0) / length);
    const distance = ({ x, y }) => Math.hypot(x - centre[0], y - centre[1]);
    const longer = pieces.filter((own) => own.length * pieces.length >= 0.99 * length);
    for (const { x, y, angle } of longer.sort((a, b) => distance(a) - distance(b)).slice(0, 24)) {
      const along = [];
      for (let at = -half; at < half + NAME_STEP_PX; at += NAME_STEP_PX) {
        along.push([x + at * Math.cos(angle), y + at * Math.sin(angle), apart]);
      }
      if (!along.every(free)) continue;
      taken.push(...along);
      context.save();
      context.translate(x, y);
      context.rotate(angle);
      context.strokeText(name, 0, -3);
      context.fillText(name, 0, -3);
      context.restore();
      break;
    }
  }
  context.restore();
}
