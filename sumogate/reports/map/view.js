// The roads' geometry, and the view onto it that all panels of a map share.

const CELL_COUNT = 128; // across the index that finds the road under the pointer
const FRAME_PX = 34; // around what is fitted, for the gates' labels

function bytes(base64) {
  return Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
}

// Text from the user's files only ever goes into textContent or onto a canvas.
function element(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function distanceToSegment(x, y, ax, ay, bx, by) {
  const dx = bx - ax, dy = by - ay;
  const along = Math.max(0, Math.min(1, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(x - ax - along * dx, y - ay - along * dy);
}

class Roads {
  constructor(data) {
    Object.assign(this, data);
    this.points = new Float32Array(bytes(data.points).buffer);
    this.firsts = new Uint32Array(bytes(data.firsts).buffer);
    this.ends = new Float32Array(bytes(data.ends).buffer);
    this.count = this.names.length;
    this.boxes = this.names.map((_, road) => this.boxOf([road]));
    this.box = this.boxOf(this.names.keys());
    this.cell = Math.max(this.box[2] - this.box[0], this.box[3] - this.box[1], 1) / CELL_COUNT;
    this.cells = new Map();
    this.boxes.forEach((box, road) => {
      for (const key of this.cellsOf(box)) {
        if (!this.cells.has(key)) this.cells.set(key, []);
        this.cells.get(key).push(road);
      }
    });
  }

  boxOf(roads) {
    const box = [Infinity, Infinity, -Infinity, -Infinity];
    for (const road of roads) {
      for (let at = 2 * this.firsts[road]; at < 2 * this.firsts[road + 1]; at++) {
        box[at % 2] = Math.min(box[at % 2], this.points[at]);
        box[2 + (at % 2)] = Math.max(box[2 + (at % 2)], this.points[at]);
      }
    }
    return box;
  }

  *cellsOf(box) {
    const [x0, y0, x1, y1] = box.map((value, at) =>
      Math.max(0, Math.min(CELL_COUNT, Math.floor((value - this.box[at % 2]) / this.cell))));
    for (let x = x0; x <= x1; x++) for (let y = y0; y <= y1; y++) yield x * (CELL_COUNT + 1) + y;
  }

  // Each straight piece of a road, moved `aside` metres to its right.
  pieces(road, aside, visit) {
    const points = this.points;
    for (let at = 2 * this.firsts[road]; at + 2 < 2 * this.firsts[road + 1]; at += 2) {
      const dx = points[at + 2] - points[at], dy = points[at + 3] - points[at + 1];
      const shift = aside / (Math.sqrt(dx * dx + dy * dy) || 1), x = dy * shift, y = -dx * shift;
      visit(points[at] + x, points[at + 1] + y, points[at + 2] + x, points[at + 3] + y);
    }
  }

  nearest(x, y, reach, aside) {
    let best = -1, least = reach;
    for (const key of this.cellsOf([x - 2 * reach, y - 2 * reach, x + 2 * reach, y + 2 * reach])) {
      for (const road of this.cells.get(key) || []) {
        this.pieces(road, aside, (...piece) => {
          const distance = distanceToSegment(x, y, ...piece);
          if (distance < least) [best, least] = [road, distance];
        });
      }
    }
    return best;
  }
}

class View {
  constructor() {
    Object.assign(this, { x: 0, y: 0, zoom: 1, width: 1, height: 1 }); // the centre; pixels a metre
  }

  fit([x0, y0, x1, y1]) {
    [this.x, this.y] = [(x0 + x1) / 2, (y0 + y1) / 2];
    this.zoom = Math.min(
      Math.max(this.width - 2 * FRAME_PX, 50) / (x1 - x0 + 20),
      Math.max(this.height - 2 * FRAME_PX, 50) / (y1 - y0 + 20));
  }

  pixel(x, y) {
    return [this.width / 2 + (x - this.x) * this.zoom, this.height / 2 - (y - this.y) * this.zoom];
  }

  place(left, top) {
    return [this.x + (left - this.width / 2) / this.zoom, this.y - (top - this.height / 2) / this.zoom];
  }

  pan(right, down) {
    this.x -= right / this.zoom;
    this.y += down / this.zoom;
  }

  zoomBy(factor, left = this.width / 2, top = this.height / 2) {
    const [x, y] = this.place(left, top);
    this.zoom = Math.max(1e-4, Math.min(40, this.zoom * factor));
    const [movedLeft, movedTop] = this.pixel(x, y);
    this.pan(left - movedLeft, top - movedTop);
  }
}
