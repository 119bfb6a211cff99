// One canvas of a map: streets coloured by a layer's values, with the region and its gates on top.

const INK = "#222222", BLUE = "#0072b2", ORANGE = "#e69f00", RED = "#d55e00", GREEN = "#009e73";
const PURPLE = "#7b61c9";
const HAIRLINES_FROM = 5000; // roads in view; wide lines take a browser many times as long
const MARK_PX = 9;
const whole = (value) => Math.round(value).toLocaleString("en");

function sized(canvas) {
  const ratio = window.devicePixelRatio || 1, context = canvas.getContext("2d");
  const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((px) => Math.round(px * ratio));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  context.setTransform(ratio, 0, 0, ratio, 0, 0);
  context.clearRect(0, 0, width, height);
  context.font = "11px system-ui, sans-serif";
  return context;
}

class Panel {
  constructor(map, parent, layer) {
    Object.assign(this, { map, layer, values: layer.values && bytes(layer.values) });
    this.box = element(parent, "div", { className: "panel" });
    if (layer.title) element(this.box, "b", { textContent: layer.title, title: layer.title });
    this.canvas = element(this.box, "canvas", { className: "streets", tabIndex: 0 });
    this.canvas.setAttribute("aria-label", "Map. Arrow keys pan, and plus and minus zoom.");
    this.backdrop = document.createElement("canvas");
  }

  // A run that has ended stays at its last frame.
  get frame() {
    return Math.min(Math.floor(this.map.time / this.layer.frame_s), this.layer.frames - 1);
  }

  value(road) {
    return this.values ? this.values[this.frame * this.map.roads.count + road] : 0;
  }

  stroke(context, roads, colour, width, aside) {
    const view = this.map.view, zoom = view.zoom, [left, top] = view.pixel(0, 0);
    Object.assign(context, { strokeStyle: colour, lineWidth: width, lineCap: width > 1 ? "round" : "butt" });
    context.beginPath();
    roads.forEach((road, drawn) => {
      this.map.roads.pieces(road, aside, (ax, ay, bx, by) => {
        context.moveTo(left + ax * zoom, top - ay * zoom);
        context.lineTo(left + bx * zoom, top - by * zoom);
      });
      if (drawn % 200 === 199) { // short paths are drawn much faster than one long one
        context.stroke();
        context.beginPath();
      }
    });
    context.stroke();
  }

  // While the view moves, the last picture of the streets is only shifted and scaled.
  drawStreets(context, moving) {
    const { view, roads, region, data } = this.map;
    if (moving && this.drawnView) {
      const [left, top] = view.pixel(...this.drawnView.corner), factor = view.zoom / this.drawnView.zoom;
      context.drawImage(this.backdrop, left, top, view.width * factor, view.height * factor);
      return;
    }
    const [x0, y1] = view.place(0, 0), [x1, y0] = view.place(view.width, view.height);
    const seen = (road) => {
      const box = roads.boxes[road];
      return box[2] >= x0 && box[0] <= x1 && box[3] >= y0 && box[1] <= y1;
    };
    const visible = [...roads.names.keys()].filter(seen), { colours, limits } = data.scale;
    const width = visible.length > HAIRLINES_FROM ? 1 : Math.max(1.5, Math.min(6, 7 * view.zoom));
    this.aside = (data.left_hand ? -1 : 1) * Math.max(0, (width / 2 + 0.2) / view.zoom - 1.6);
    if (region) {
      const halo = width > 1 ? width + 6 : 1;
      for (const part of region.parts) this.stroke(context, part.roads.filter(seen), part.colour, halo, this.aside);
      const storage = region.gates.flatMap((gate) => gate.roads);
      this.stroke(context, storage.filter(seen), "#d9cdf7", width + 6, this.aside);
    }
    const classes = colours.map(() => []);
    for (const road of visible) {
      let at = 0;
      while (at < limits.length && this.value(road) >= limits[at]) at++;
      classes[at].push(road);
    }
    for (const at of data.scale.order) this.stroke(context, classes[at], colours[at], width, this.aside);
    drawStreetNames(context, this.map, visible);
    Object.assign(this.backdrop, { width: this.canvas.width, height: this.canvas.height });
    if (this.canvas.width && this.canvas.height) this.backdrop.getContext("2d").drawImage(this.canvas, 0, 0);
    this.drawnView = { corner: [x0, y1], zoom: view.zoom };
  }

  draw(moving) {
    const context = sized(this.canvas), map = this.map;
    this.drawStreets(context, moving);
    if (map.hovered >= 0) this.stroke(context, [map.hovered], INK, 4, this.aside);
    this.drawOffMap(context);
    for (const mark of map.marks) this.drawMark(context, mark);
    this.drawGates(context);
    map.outline?.draw(context);
    this.drawRuler(context);
    this.replay?.draw();
  }

  // The queues that wait to enter the map in the frame on view, the longest first.
  get offMap() {
    return (this.layer.off_map || [])
      .map((queue) => ({ ...queue, count: queue.vehicles[this.frame], metres: queue.vehicles[this.frame] * queue.spacing_m }))
      .filter((queue) => queue.count)
      .sort((a, b) => b.metres - a.metres);
  }

  // To scale, so the longest leave the view. The corner says how long they are.
  drawOffMap(context) {
    const view = this.map.view, queues = this.offMap;
    if (!queues.length) return;
    context.save();
    Object.assign(context, { strokeStyle: RED, lineWidth: 3, lineCap: "butt" }).setLineDash([5, 3]);
    context.beginPath();
    for (const { x, y, back, metres } of queues) {
      context.moveTo(...view.pixel(x, y));
      context.lineTo(...view.pixel(x + metres * back[0], y + metres * back[1]));
    }
    context.stroke();
    const text = `${whole(this.layer.waiting[this.frame])} wait off the map; longest queue ${whole(queues[0].metres)} m`;
    context.fillStyle = "#fff";
    context.fillRect(4, 4, context.measureText(text).width + 8, 17);
    Object.assign(context, { fillStyle: RED, textAlign: "left", textBaseline: "top" }).fillText(text, 8, 7);
    context.restore();
  }

  drawMark(context, mark) {
    context.beginPath();
    context.arc(...this.map.view.pixel(mark.x, mark.y), mark.kind === "ungated" ? 4 : 8, 0, 2 * Math.PI);
    Object.assign(context, { strokeStyle: INK, fillStyle: INK, lineWidth: 2 });
    mark.kind === "ungated" ? context.fill() : context.stroke();
  }

  // A label that would cover another is left out until the view is close enough.
  drawGates(context) {
    const taken = [];
    (this.map.region?.gates || []).forEach((gate, index) => {
      const [x, y] = this.map.view.pixel(gate.x, gate.y), width = context.measureText(gate.id).width + 6;
      const middle = gateLabelAt(this.map.view, gate), [left, top] = [middle[0] - width / 2, middle[1] - 7];
      context.beginPath();
      context.arc(x, y, 3.5, 0, 2 * Math.PI);
      context.fillStyle = PURPLE;
      context.fill();
      if (taken.some(([a, b, wide]) => left < a + wide && a < left + width && Math.abs(top - b) < 15)) return;
      taken.push([left, top, width]);
      Object.assign(context, { fillStyle: "#fff", strokeStyle: PURPLE, lineWidth: 1 });
      context.fillRect(left, top, width, 14);
      context.strokeRect(left, top, width, 14);
      Object.assign(context, { fillStyle: INK, textAlign: "center", textBaseline: "middle" });
      context.fillText(gate.id, left + width / 2, top + 7.5);
      this.replay?.drawGate(context, index, left + width / 2, top + 15);
    });
  }

  drawRuler(context) {
    const view = this.map.view, power = 10 ** Math.floor(Math.log10(100 / view.zoom));
    const metres = power * [5, 2, 1].find((step) => step * power * view.zoom <= 100.001);
    Object.assign(context, { fillStyle: INK, textAlign: "left", textBaseline: "bottom" });
    context.fillRect(8, view.height - 10, metres * view.zoom, 2);
    context.fillText(`${metres.toLocaleString("en")} m`, 8, view.height - 12);
    context.textAlign = "right";
    context.fillText(this.map.data.credit, view.width - 6, view.height - 4);
  }

  // What lies under a pixel: its text, and the road if it is one.
  under(left, top) {
    const { view, roads, region, marks, data } = this.map;
    const near = (thing) => {
      const [x, y] = view.pixel(thing.x, thing.y);
      return Math.hypot(x - left, y - top) < MARK_PX;
    };
    const gates = region?.gates || [], gate = gates.findIndex(near), mark = marks.find(near);
    const told = (at) => [gates[at].text, this.replay?.gateText(at)].filter(Boolean).join("\n");
    if (gate >= 0 || mark) return [gate >= 0 ? told(gate) : mark.text, -1];
    const queue = this.offMap.find(near);
    if (queue) return [`${queue.count} vehicles wait to enter ${queue.road}\n${Math.round(queue.metres)} m off the map`, -1];
    const road = roads.nearest(...view.place(left, top), MARK_PX / view.zoom, this.aside);
    if (road < 0) return ["", -1];
    const street = roads.streets[road], name = roads.names[road];
    const lines = [street ? `${street} (${name})` : name], { zero, step, digits, unit } = data.scale;
    if (this.values) lines.push(`${((this.value(road) - zero) * step).toFixed(digits)} ${unit}`);
    if (data.notes) lines.push(data.notes[road]);
    const part = region?.parts.find((own) => own.roads.includes(road));
    if (part) lines.push(`in ${part.name || "the region"}`);
    const storing = gates.findIndex((own) => own.roads.includes(road));
    return [[...lines, ...(storing < 0 ? [] : [told(storing)])].filter(Boolean).join("\n"), road];
  }
}
