// Streamlit calls the default export at every change. The viewer is built once and restyled.

const MARKUP = `
  <div class="title"></div>
  <div class="legend"></div>
  <div class="stage" tabindex="0" role="application"
       aria-label="3D structure. Arrow keys turn it; plus and minus zoom.">
    <div class="name"></div><div class="message"></div>
  </div>
  <div class="tools">
    <span>Drag to turn, scroll to zoom.</span>
    <button class="play" hidden>Play motion</button>
    <button class="reset">Reset view</button>
    <button class="save">Save PNG</button>
  </div>`;

const KEYS = {
  ArrowLeft: (viewer) => viewer.rotate(-10, "vy"),
  ArrowRight: (viewer) => viewer.rotate(10, "vy"),
  ArrowUp: (viewer) => viewer.rotate(-10, "vx"),
  ArrowDown: (viewer) => viewer.rotate(10, "vx"),
  "+": (viewer) => viewer.zoom(1.2),
  "-": (viewer) => viewer.zoom(1 / 1.2),
};

const point = ([x, y, z]) => ({ x, y, z });

class StructureView {
  constructor(parent) {
    this.root = Object.assign(document.createElement("div"), { className: "sector-view" });
    this.root.innerHTML = MARKUP;
    this.root.view = this;
    this.drawn = {};
    parent.append(this.root);
    this.part("stage").onkeydown = (event) => {
      if (!this.viewer || !KEYS[event.key]) return;
      event.preventDefault();
      KEYS[event.key](this.viewer);
    };
    this.part("reset").onclick = () => this.viewer && this.frame();
    this.part("save").onclick = () => this.viewer && this.save();
    this.part("play").onclick = () => (this.playing ? this.stop() : this.play());
  }

  part(name) {
    return this.root.querySelector(`.${name}`);
  }

  // Whether this part of the scene differs from what was last drawn.
  changed(name, value) {
    const text = JSON.stringify(value);
    const differs = this.drawn[name] !== text;
    this.drawn[name] = text;
    return differs;
  }

  update(scene, onClick) {
    Object.assign(this, { scene, onClick });
    this.root.style.height = `${scene.height}px`;
    this.part("title").textContent = scene.title;
    this.part("play").hidden = !scene.motion.length;
    this.part("legend").replaceChildren(
      ...scene.legend.map(([name, colour]) => {
        const entry = document.createElement("span");
        entry.append(document.createElement("i"), name);
        entry.firstChild.style.background = colour;
        return entry;
      }),
    );
    if (window.$3Dmol) this.draw();
    else window.addEventListener("sector-viewer-ready", () => this.draw(), { once: true });
  }

  start() {
    const probe = document.createElement("canvas").getContext("webgl2");
    if (!probe) {
      this.part("message").textContent =
        "This browser has WebGL switched off, so the structure cannot be drawn. " +
        "Turn on hardware acceleration, or try another browser.";
      return;
    }
    probe.getExtension("WEBGL_lose_context")?.loseContext();
    this.viewer = $3Dmol.createViewer(this.part("stage"), { hoverDuration: 60, cartoonQuality: 6 });
  }

  draw() {
    if (!this.viewer) this.start();
    if (!this.viewer) return;
    const { scene, viewer } = this;
    const background = getComputedStyle(this.root).getPropertyValue("--st-background-color");
    if (this.changed("background", background)) viewer.setBackgroundColor(background.trim());
    const newModel = this.changed("model", scene.model);
    const newStyles = this.changed("styles", scene.styles);
    const newShapes = this.changed("shapes", scene.shapes);
    if (!(newModel || newStyles || newShapes)) return;
    if (this.playing) this.stop();
    if (newModel) this.load();
    if (newShapes) this.drawShapes();
    this.paint();
    if (newModel) this.frame();
    viewer.render();
  }

  load() {
    const { viewer } = this;
    const index = new Map(this.scene.numbers.map((number, i) => [number, i]));
    viewer.removeAllModels();
    this.atoms = viewer.addModel(this.scene.model, "pdb").selectedAtoms({});
    this.rest = this.atoms.map(({ x, y, z, resi }) => ({ x, y, z, residue: index.get(resi) }));
    const name = (text) => (this.part("name").textContent = text);
    viewer.setHoverable({}, true, (a) => name(this.scene.hover[index.get(a.resi)]), () => name(""));
    viewer.setClickable({}, true, (atom) => this.onClick(index.get(atom.resi)));
  }

  paint() {
    for (const [selection, style] of this.scene.styles) this.viewer.setStyle(selection, style);
  }

  drawShapes() {
    this.viewer.removeAllShapes();
    // Thousands of lines are drawn fastest in a few shapes, and a shape has one colour.
    const shapes = {};
    for (const [command, part] of this.scene.shapes) {
      const look = { color: part.color, wireframe: command === "addLine" };
      (shapes[command + part.color] ??= this.viewer.addShape(look))[command](part);
    }
  }

  frame() {
    const stage = this.part("stage");
    const [x, y, z, distance] = this.viewer.zoomTo().getView();
    this.viewer.setView([x, y, z, distance, ...this.scene.orientation]);
    // 3Dmol fits a sphere to the height alone, so fit what is drawn to both sides.
    const [centre, ...spots] = this.viewer.modelToScreen([point([-x, -y, -z]), ...this.atoms]);
    const reach = (axis) => spots.reduce((most, s) => Math.max(most, Math.abs(s[axis] - centre[axis])), 1);
    this.viewer.zoom(0.48 * Math.min(stage.clientWidth / reach("x"), stage.clientHeight / reach("y")));
  }

  displace(amount) {
    this.atoms.forEach((atom, i) => {
      const { x, y, z, residue } = this.rest[i];
      const [dx, dy, dz] = this.scene.motion[residue] ?? [0, 0, 0];
      Object.assign(atom, { x: x + amount * dx, y: y + amount * dy, z: z + amount * dz });
    });
    this.paint();
    this.viewer.render();
  }

  play() {
    const began = performance.now();
    const step = (now) => {
      if (!this.root.isConnected) return;
      this.displace((1 - Math.cos((now - began) / 350)) / 2);
      this.playing = requestAnimationFrame(step);
    };
    this.playing = requestAnimationFrame(step);
    this.part("play").textContent = "Stop";
  }

  stop() {
    cancelAnimationFrame(this.playing);
    this.playing = 0;
    this.displace(0);
    this.part("play").textContent = "Play motion";
  }

  // Drawn larger for a moment, so that the picture is sharp enough to print.
  save() {
    const { clientWidth, clientHeight } = this.part("stage");
    this.viewer.setWidth(2 * clientWidth).setHeight(2 * clientHeight).render();
    const href = this.viewer.pngURI();
    this.viewer.setWidth(clientWidth).setHeight(clientHeight).render();
    Object.assign(document.createElement("a"), { href, download: "structure.png" }).click();
  }
}

const views = new WeakMap();

export default function ({ data, parentElement, setTriggerValue }) {
  if (!views.has(parentElement)) views.set(parentElement, new StructureView(parentElement));
  views.get(parentElement).update(data, (residue) => setTriggerValue("clicked", residue));
}
