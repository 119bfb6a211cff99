// What a replay adds to a panel: each gate's queue and green, and a point that moves on each region's NFD.

const BAR_PX = 26;

class Replay {
  constructor(panel) {
    Object.assign(this, { panel, ...panel.layer.replay });
    const plots = element(panel.box, "div", { className: "nfds" });
    this.canvases = this.regions.map(() => element(plots, "canvas", { className: "nfd" }));
    this.caption = element(panel.box, "output");
  }

  // The last period of the frame on view.
  get row() {
    const { layer, frame } = this.panel;
    return Math.min(this.queues.length, Math.round(((frame + 1) * layer.frame_s) / this.period_s)) - 1;
  }

  gateText(gate) {
    if (this.row < 0) return "";
    const green = this.greens[this.row][gate];
    return `queue ${this.queues[this.row][gate]} vehicles` + (green === null ? "" : `, green ${green} s a cycle`);
  }

  drawGate(context, gate, x, top) {
    if (this.row < 0) return;
    const bars = [
      [this.queues[this.row][gate] / this.storage[gate], RED],
      [this.greens[this.row][gate] / this.most_green[gate], GREEN],
    ];
    bars.forEach(([share, colour], at) => {
      context.fillStyle = "#e4e6e8";
      context.fillRect(x - BAR_PX / 2, top + 5 * at, BAR_PX, 4);
      context.fillStyle = colour;
      context.fillRect(x - BAR_PX / 2, top + 5 * at, BAR_PX * Math.min(1, share || 0), 4);
    });
  }

  draw() {
    const row = this.row;
    this.regions.forEach((region, at) => this.drawNfd(this.canvases[at], region));
    if (row < 0) return;
    const over = this.panel.map.time >= this.queues.length * this.period_s ? " The run has ended." : "";
    const queued = this.queues[row].reduce((sum, queue) => sum + queue, 0), several = this.regions.length > 1;
    const held = this.regions.map(({ n, name }, at) => `${whole(n[row])}${at ? "" : " vehicles"} in ${name || "the region"}`);
    this.caption.textContent = `${held.join(", ")}, by ${several ? "their" : "its"} detectors, and ${whole(queued)} at the gates.${over}`;
  }

  drawNfd(canvas, { name, n, flow, curve, set_point }) {
    const context = sized(canvas), { clientWidth: width, clientHeight: height } = canvas;
    const [mostN, mostFlow] = this.panel.map.data.nfd_limits, row = this.row;
    const pixel = (n, flow) => [50 + ((width - 60) * n) / mostN, height - 30 - ((height - 46) * flow) / mostFlow];
    const line = (points, colour, dash = []) => {
      context.beginPath();
      for (const point of points) context.lineTo(...pixel(...point));
      Object.assign(context, { strokeStyle: colour, lineWidth: 1.2 }).setLineDash(dash);
      context.stroke();
    };
    const label = (text, x, y, textAlign, fillStyle = INK) =>
      Object.assign(context, { textAlign, fillStyle, textBaseline: "middle" }).fillText(text, x, y);
    line([[0, mostFlow], [0, 0], [mostN, 0]], INK);
    for (const share of [0, 0.5, 1]) {
      label(whole(share * mostFlow), 45, pixel(0, share * mostFlow)[1], "right");
      label(whole(share * mostN), pixel(share * mostN, 0)[0], height - 21, share < 1 ? "center" : "right");
    }
    label(name ? `n in ${name} (veh)` : "accumulation n (veh)", width / 2 + 20, height - 7, "center");
    label("circulating flow (veh/h)", 4, 6, "left");
    line(curve, "#a8adb3");
    if (set_point) {
      line([[set_point, 0], [set_point, mostFlow]], GREEN, [4, 3]);
      label("set point", pixel(set_point, 0)[0] + 4, height - 38, "left", GREEN);
    }
    const path = n.slice(0, row + 1).map((own, at) => [own, flow[at]]).filter((point) => point[1] !== null);
    line(path, BLUE);
    if (!path.length) return;
    context.beginPath();
    context.arc(...pixel(...path.at(-1)), 5, 0, 2 * Math.PI);
    context.fillStyle = RED;
    context.fill();
  }
}
