// Drawing or adjusting the outlines of regions, and saving them as SUMO polygons.

const HANDLE_PX = 8;
const MARGIN_M = 0.5; // as the import has it

function holds(corners, x, y) {
  let inside = false;
  for (let at = 0; at < corners.length; at++) {
    const [ax, ay] = corners.at(at - 1), [bx, by] = corners[at];
    if (distanceToSegment(x, y, ax, ay, bx, by) <= MARGIN_M) return true;
    if (ay > y !== by > y && x < ax + ((bx - ax) * (y - ay)) / (by - ay)) inside = !inside;
  }
  return inside;
}

// `shapes` holds each outline's name, corners and covered roads. The `current` one is being edited.
class Outline {
  constructor(map, bar) {
    Object.assign(this, { map, shapes: [], mode: "", held: -1 });
    const button = (name, textContent, onclick) => element(bar, "button", { name, textContent, onclick });
    this.adjust = button("adjust", "Adjust the outline", () => this.begin("adjusting", map.region.parts));
    button("draw", "Draw a new one", () => this.begin("drawing", [{ name: "", outline: [] }]));
    this.another = button("another", "Add a region", () => this.add());
    this.list = element(bar, "select", { name: "outline", onchange: () => this.pick(this.list.selectedIndex) });
    this.name = element(bar, "input", { name: "called", size: 10, maxLength: 40, oninput: () => this.rename() });
    this.list.setAttribute("aria-label", "outline to edit");
    this.name.setAttribute("aria-label", "its name");
    this.drop = button("drop", "Remove it", () => this.discard());
    this.save = button("save", "Save as a region file", () => this.download());
    this.cancel = button("cancel", "Cancel", () => this.begin("", []));
    this.status = element(bar, "output", { className: "hint" });
  }

  get corners() {
    return this.current?.corners || [];
  }

  get covered() {
    return this.current?.covered || [];
  }

  begin(mode, parts) {
    this.shapes = parts.map(({ name, outline }) => ({ name: name || "region", corners: structuredClone(outline) }));
    this.shapes.forEach((shape) => this.cover(shape));
    for (const panel of this.map.panels) panel.canvas.classList.toggle("drawing", Boolean(mode));
    this.pick(0, mode);
  }

  pick(index, mode = "adjusting") {
    Object.assign(this, { mode, current: this.shapes[index] });
    this.name.value = this.current?.name || "";
    this.changed();
  }

  add() {
    if (!this.mode) this.begin("adjusting", this.map.region?.parts || []);
    let number = this.shapes.length + 1;
    while (this.shapes.some((shape) => shape.name === `region-${number}`)) number++;
    this.pick(this.shapes.push({ name: `region-${number}`, corners: [] }) - 1, "drawing");
  }

  discard() {
    this.shapes.splice(this.shapes.indexOf(this.current), 1);
    this.pick(0);
  }

  rename() {
    this.current.name = this.name.value.trim();
    this.changed();
  }

  cover(shape) {
    const { names, ends } = this.map.roads, corners = shape.corners;
    shape.covered = corners.length < 3 ? [] : [...names.keys()].filter((road) =>
      holds(corners, ends[4 * road], ends[4 * road + 1]) && holds(corners, ends[4 * road + 2], ends[4 * road + 3]));
  }

  // Why the import would refuse several outlines. One that lies wholly in another is a core.
  get objection() {
    for (const [at, one] of this.shapes.entries()) {
      if (!/^[\p{L}\p{N}_][^=@,]*$/u.test(one.name)) return "Start each name with a letter or a digit, and leave out =, @ and commas.";
      if (!one.covered.length) return `${one.name} covers no edge yet.`;
      for (const other of this.shapes.slice(0, at)) {
        if (one.name.toLowerCase() === other.name.toLowerCase()) return `Two regions are called ${one.name}.`;
        const theirs = new Set(other.covered), shared = one.covered.filter((road) => theirs.has(road)).length;
        const within = (shared === theirs.size) !== (shared === one.covered.length);
        if (shared && !within) return `${other.name} and ${one.name} overlap on ${shared} edges.`;
      }
    }
    return "";
  }

  changed() {
    if (this.current) this.cover(this.current);
    const several = this.shapes.length > 1, objection = several ? this.objection : "";
    this.list.replaceChildren(...this.shapes.map((shape) => new Option(shape.name, "", false, shape === this.current)));
    this.list.hidden = this.name.hidden = this.drop.hidden = !several;
    this.save.disabled = !this.covered.length || Boolean(objection);
    this.adjust.disabled = !this.map.region;
    this.cancel.hidden = !this.mode;
    const how = this.mode === "drawing" ? "Click to add a corner" : "Click a side to add a corner";
    this.status.textContent = this.mode
      ? `${objection || `${this.covered.length} edges.`} ${how}, drag to move one, and right-click to remove it.` : "";
    this.map.redraw(true);
  }

  cornerAt(left, top) {
    return this.corners.findIndex((corner) => {
      const [x, y] = this.map.view.pixel(...corner);
      return Math.hypot(x - left, y - top) < HANDLE_PX;
    });
  }

  click(left, top) {
    const place = this.map.view.place(left, top), corners = this.corners;
    if (this.mode === "drawing" || corners.length < 3) {
      corners.push(place);
    } else {
      const gaps = corners.map((corner, at) => distanceToSegment(...place, ...corners.at(at - 1), ...corner));
      corners.splice(gaps.indexOf(Math.min(...gaps)), 0, place);
    }
    this.changed();
  }

  remove(left, top) {
    const at = this.cornerAt(left, top);
    if (at >= 0) this.corners.splice(at, 1);
    this.changed();
  }

  draw(context) {
    const panel = this.map.panels[0], view = this.map.view;
    if (this.held < 0) panel.stroke(context, this.covered, BLUE, 1, panel.aside);
    for (const shape of this.shapes) {
      context.beginPath();
      for (const corner of shape.corners) context.lineTo(...view.pixel(...corner));
      context.closePath();
      Object.assign(context, { fillStyle: "#0072b218", strokeStyle: shape === this.current ? BLUE : INK, lineWidth: 1.5 });
      if (shape === this.current) context.fill("evenodd");
      context.stroke();
    }
    Object.assign(context, { fillStyle: "#fff", strokeStyle: BLUE });
    for (const [x, y] of this.corners.map((corner) => view.pixel(...corner))) {
      context.fillRect(x - 4, y - 4, 8, 8);
      context.strokeRect(x - 4, y - 4, 8, 8);
    }
  }

  download() {
    const [x0, y0] = this.map.roads.origin, several = this.shapes.length > 1;
    const polygons = this.shapes.map(({ name, corners }) => {
      const poly = document.createElementNS(null, "poly"); // so that the name is escaped
      const shape = corners.map(([x, y]) => `${(x + x0).toFixed(2)},${(y + y0).toFixed(2)}`).join(" ");
      for (const pair of Object.entries({ id: several ? name : "region", color: "0,114,178", shape })) poly.setAttribute(...pair);
      return `  ${new XMLSerializer().serializeToString(poly)}\n`;
    });
    const href = URL.createObjectURL(new Blob([`<additional>\n${polygons.join("")}</additional>\n`], { type: "application/xml" }));
    const download = several ? "regions.poly.xml" : "region.poly.xml";
    Object.assign(document.createElement("a"), { href, download }).click();
    const saved = several ? `${this.shapes.length} regions` : `${this.covered.length} edges`;
    this.status.textContent = `Saved ${saved}. Import with --region ${download}${several ? " --separate" : ""}.`;
  }
}
