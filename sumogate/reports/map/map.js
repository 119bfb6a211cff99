// A map: its controls, and the panels that they move together.

const SETTLE_MS = 120; // after the last move, before the streets are drawn anew
const PLAY_MS = 350;

class StreetMap {
  constructor(root, data) {
    Object.assign(this, { root, data, roads: new Roads(data.roads), view: new View(), hovered: -1 });
    this.time = data.start_s;
    this.addControls(element(root, "div", { className: "bar" }));
    const panels = element(root, "div", { className: "panels" });
    this.panels = data.layers.slice(0, 2).map((layer) => this.addPanel(panels, layer));
    this.addSlider(element(root, "div", { className: "bar" }));
    const key = element(root, "div", { className: "bar key" });
    for (const [text, background, className] of data.key) {
      const entry = element(key, "span");
      if (background) element(entry, "i", { className }).style.background = background;
      entry.append(text);
    }
    this.outline = data.editable && new Outline(this, element(root, "div", { className: "bar" })) || null;
    this.tip = element(root, "div", { className: "tip", hidden: true });
    this.shapeFrame(panels);
    this.choose(0);
    new ResizeObserver(() => {
      this.measure();
      this.redraw();
    }).observe(panels);
  }

  // What a region's map opens on.
  boxOf(region) {
    const own = region && [...region.roads, ...region.gates.flatMap((gate) => gate.roads)];
    return own?.length && this.data.close_up ? this.roads.boxOf(own) : this.roads.box;
  }

  // The frame takes the shape of what it shows, short of a sliver, so that the streets fill it.
  shapeFrame(panels) {
    const [x0, y0, x1, y1] = this.boxOf(this.data.regions[0]);
    const shape = Math.max(0.7, Math.min(2.5, (x1 - x0 + 20) / (y1 - y0 + 20)));
    panels.style.setProperty("--shape", shape);
    this.measure();
  }

  measure() {
    const canvas = this.panels[0].canvas;
    Object.assign(this.view, { width: canvas.clientWidth, height: canvas.clientHeight });
  }

  addPanel(parent, layer) {
    const panel = new Panel(this, parent, layer);
    if (layer.replay) panel.replay = new Replay(panel);
    this.listen(panel);
    return panel;
  }

  addControls(bar) {
    const select = (name, titles, selectedIndex, choose) => {
      const list = element(bar, "select", { name, onchange: () => choose(list.selectedIndex) });
      list.setAttribute("aria-label", name);
      for (const textContent of titles) element(list, "option", { textContent });
      list.selectedIndex = selectedIndex;
    };
    const { regions, layers } = this.data;
    if (regions.length > 1) select("region", regions.map((own) => own.title), 0, (at) => this.choose(at));
    for (const side of layers.length > 2 ? [0, 1] : []) {
      select(side ? "right" : "left", layers.map((own) => own.title), side, (at) => {
        const old = this.panels[side].box;
        this.panels[side] = this.addPanel(old.parentNode, layers[at]);
        old.replaceWith(this.panels[side].box);
        this.redraw();
      });
    }
    const moves = [
      ["in", "+", () => this.view.zoomBy(1.6)],
      ["out", "−", () => this.view.zoomBy(1 / 1.6)],
      ["all", "Whole network", () => this.view.fit(this.roads.box)],
    ];
    for (const [name, textContent, move] of moves) {
      element(bar, "button", { name, textContent, onclick: () => (move(), this.redraw()) });
    }
    element(bar, "span", { className: "hint", textContent: "Drag to pan, scroll to zoom, and point for details." });
  }

  addSlider(bar) {
    const layers = this.data.layers, step = Math.min(...layers.map((own) => own.frame_s));
    const max = Math.max(...layers.map((own) => own.frames * own.frame_s)) - step;
    bar.hidden = max <= 0;
    const play = element(bar, "button", { name: "play", textContent: "Play" });
    const slider = element(bar, "input", { type: "range", min: 0, max, step, value: this.time });
    slider.setAttribute("aria-label", "time");
    const clock = element(bar, "output");
    const told = (seconds) => {
      const minutes = Math.round((this.data.begin_s + seconds) / 60);
      return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}`;
    };
    const show = () => (clock.textContent = `${told(this.time)} to ${told(this.time + step)}`);
    slider.oninput = () => {
      this.time = Number(slider.value);
      show();
      this.redraw();
    };
    play.onclick = () => {
      this.player = this.player ? clearInterval(this.player) : setInterval(() => {
        slider.value = this.time < max ? this.time + step : 0;
        slider.oninput();
      }, PLAY_MS);
      play.textContent = this.player ? "Pause" : "Play";
    };
    show();
  }

  choose(index) {
    const region = (this.region = this.data.regions[index]);
    this.marks = [...this.data.marks, ...(region?.marks || [])];
    this.view.fit(this.boxOf(region));
    this.outline?.begin("", []);
    this.redraw();
  }

  // With `moving`, the streets are not drawn anew until the view has come to rest.
  redraw(moving = false) {
    this.stale ||= !moving;
    this.request ||= requestAnimationFrame(() => {
      const quick = !this.stale;
      this.request = this.stale = false;
      for (const panel of this.panels) panel.draw(quick);
    });
  }

  moved() {
    this.tip.hidden = true;
    this.redraw(true);
    clearTimeout(this.settling);
    this.settling = setTimeout(() => this.redraw(), SETTLE_MS);
  }

  listen(panel) {
    const canvas = panel.canvas, view = this.view, fingers = new Map();
    const editing = () => this.outline?.mode;
    let travelled = 0;
    canvas.onpointerdown = (event) => {
      if (event.button) return;
      canvas.setPointerCapture(event.pointerId);
      fingers.set(event.pointerId, [event.offsetX, event.offsetY]);
      travelled = 0;
      if (editing()) this.outline.held = this.outline.cornerAt(event.offsetX, event.offsetY);
    };
    canvas.onpointermove = (event) => {
      const now = [event.offsetX, event.offsetY], before = fingers.get(event.pointerId);
      if (!before) return this.point(panel, event);
      const other = [...fingers].find(([id]) => id !== event.pointerId)?.[1];
      const gap = ([x, y]) => Math.hypot(x - other[0], y - other[1]) || 1;
      fingers.set(event.pointerId, now);
      travelled += Math.hypot(now[0] - before[0], now[1] - before[1]);
      if (other) view.zoomBy(gap(now) / gap(before), ...other);
      else if (editing() && this.outline.held >= 0) this.outline.corners[this.outline.held] = view.place(...now);
      else view.pan(now[0] - before[0], now[1] - before[1]);
      this.moved();
    };
    canvas.onpointerup = canvas.onpointercancel = (event) => {
      if (!fingers.delete(event.pointerId)) return;
      if (!editing()) return this.point(panel, event);
      const held = this.outline.held >= 0;
      this.outline.held = -1;
      if (held) this.outline.changed();
      else if (travelled < 4) this.outline.click(event.offsetX, event.offsetY);
    };
    canvas.oncontextmenu = (event) => {
      if (!editing()) return;
      event.preventDefault();
      this.outline.remove(event.offsetX, event.offsetY);
    };
    canvas.onpointerleave = () => {
      Object.assign(this, { hovered: -1 }).tip.hidden = true;
      this.redraw(true);
    };
    canvas.addEventListener("wheel", (event) => {
      event.preventDefault();
      view.zoomBy(1.002 ** (-event.deltaY * (event.deltaMode ? 30 : 1)), event.offsetX, event.offsetY);
      this.moved();
    }, { passive: false });
    canvas.onkeydown = (event) => {
      const shift = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] }[event.key];
      const factor = { "+": 1.3, "=": 1.3, "-": 1 / 1.3 }[event.key];
      if ((!shift && !factor) || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      shift ? view.pan(...shift) : view.zoomBy(factor);
      this.moved();
    };
  }

  point(panel, event) {
    const [text, road] = panel.under(event.offsetX, event.offsetY);
    Object.assign(this.tip, { textContent: text, hidden: !text });
    const left = Math.min(event.clientX + 14, window.innerWidth - this.tip.offsetWidth - 20);
    Object.assign(this.tip.style, { left: `${left}px`, top: `${event.clientY + 14}px` });
    if (road !== this.hovered) this.redraw(true);
    this.hovered = road;
  }
}

for (const root of document.querySelectorAll(".map")) {
  root.streetMap = new StreetMap(root, JSON.parse(root.querySelector("script").textContent));
}
