// The 3D view: camera, mouse and drawing. It draws only when something has changed.

// How many triangles a picture may have, by what draws it.
const TRIANGLES = { card: 2_000_000, processor: 80_000 };

/** A remote desktop or a virtual machine often has none. */
function hasGraphicsCard(gl) {
  const name = gl.getParameter(gl.getExtension("WEBGL_debug_renderer_info")?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER);
  return !/swiftshader|llvmpipe|basic render|software/i.test(name);
}

class View {
  /** Throws where the browser has no WebGL. */
  constructor(stage, data, onPick) {
    this.renderer = new THREE.WebGLRenderer({ antialias: true });
    this.hasCard = hasGraphicsCard(this.renderer.getContext());
    this.renderer.setClearColor("white");
    this.renderer.setPixelRatio(Math.min(devicePixelRatio, 2));
    this.canvas = stage.appendChild(this.renderer.domElement);
    [this.angle, this.stray] = [data.scene.angle, data.scene.stray];
    this.camera = new THREE.PerspectiveCamera(25, stage.clientWidth / stage.clientHeight);
    this.camera.up.set(0, 0, 1);
    this.controls = new THREE.OrbitControls(this.camera, this.canvas);
    [this.bars, this.sheets, this.selection] = [new Bars(data), new Sheets(data), new THREE.Group()];
    const sun = new THREE.DirectionalLight("white", 0.4);
    sun.position.set(0.3, -0.5, 0.8);
    this.scene = new THREE.Scene().add(new THREE.AmbientLight("white", 0.66), sun, this.selection);
    this.scene.add(this.bars.solids, this.bars.lines, this.sheets.walls, this.sheets.slabs);
    const onTop = { transparent: true, depthTest: false };
    this.onTop = {
      solid: new THREE.MeshLambertMaterial(onTop),
      line: new THREE.LineMaterial({ ...onTop, linewidth: 4 }),
    };
    this.listen(onPick);
    new ResizeObserver(() => this.resize(stage)).observe(stage);
  }

  listen(onPick) {
    let pressed;
    this.canvas.addEventListener("pointerdown", (event) => (pressed = event));
    this.canvas.addEventListener("click", (event) => {
      const wasDragged = Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY) > 4;
      if (!wasDragged) onPick(this.pick(event));
    });
    this.controls.addEventListener("change", () => this.move());
  }

  resize({ clientWidth, clientHeight }) {
    this.renderer.setSize(clientWidth, clientHeight, false);
    this.onTop.line.resolution.set(clientWidth, clientHeight);
    this.camera.aspect = clientWidth / clientHeight;
    this.move();
  }

  /** Without a graphics card, only the centre lines follow the camera until it rests. */
  move() {
    this.bars.solids.visible = this.hasCard;
    this.redraw();
    clearTimeout(this.rest);
    this.rest = setTimeout(() => this.settle(), 250);
  }

  settle() {
    this.focus();
    this.bars.solidify(this.camera, this.hasCard ? TRIANGLES.card : TRIANGLES.processor);
    this.bars.solids.visible = true;
    this.redraw();
  }

  focus() {
    const distance = this.camera.position.distanceTo(this.controls.target);
    Object.assign(this.camera, { near: distance / 100, far: distance * 20 + 1000 }).updateProjectionMatrix();
    this.camera.updateMatrixWorld();
  }

  redraw() {
    this.pending ||= requestAnimationFrame(() => {
      this.pending = 0;
      this.focus();
      this.renderer.render(this.scene, this.camera);
    });
  }

  show(colours, isContext, ofSelection) {
    for (const material of Object.values(this.onTop)) material.color.set(ofSelection);
    this.bars.show(colours, isContext);
    this.sheets.show(isContext);
    this.settle();
  }

  pick({ offsetX, offsetY }) {
    const { clientWidth, clientHeight } = this.canvas;
    const raycaster = new THREE.Raycaster();
    raycaster.setFromCamera({ x: (2 * offsetX) / clientWidth - 1, y: 1 - (2 * offsetY) / clientHeight }, this.camera);
    const fivePixels = (5 * THREE.MathUtils.degToRad(this.camera.fov)) / clientHeight;
    return this.bars.pick(raycaster.ray, fivePixels) ?? this.sheets.pick(raycaster);
  }

  select(element) {
    this.selection.clear();
    this.outline?.dispose();
    const positions = this.pointsOf(element ? [element] : []).flatMap((point) => point.toArray());
    if (positions.length) {
      this.outline = new THREE.LineSegmentsGeometry().setPositions(positions);
      const solids = this.bars.copiesOf(element, this.onTop.solid);
      this.selection.add(new THREE.LineSegments2(this.outline, this.onTop.line), ...solids);
    }
    this.selection.children.forEach((object) => (object.renderOrder = 1));
    this.redraw();
  }

  /** In pairs: the ends of members, and of the edges of walls and slabs. */
  pointsOf(elements) {
    const [wanted, guids] = [new Set(elements), new Set(elements.map((element) => element.guid))];
    return [
      ...this.bars.all.flatMap((bar) => (wanted.has(bar.element) ? [bar.start, bar.end] : [])),
      ...this.sheets.all.flatMap(({ guid, rings }) => (guids.has(guid) ? edgesOf(rings[0]) : [])),
    ];
  }

  /** `turn` is from the building's long side, and `tilt` from the horizontal, in radians. */
  lookFrom(turn, tilt) {
    const towards = this.angle + turn - Math.PI / 2;
    const direction = new THREE.Vector3(Math.cos(towards), Math.sin(towards), Math.tan(tilt));
    this.camera.position.copy(this.controls.target).add(direction);
    this.controls.update();
  }

  /** Moves to where the elements fill the picture, and keeps the direction of view. */
  frame(elements, margin = 1.12) {
    const all = this.pointsOf(elements);
    const near = all.filter((point) => point.length() < this.stray);
    const points = near.length ? near : all;
    if (!points.length) return;
    const centre = new THREE.Box3().setFromPoints(points).getCenter(new THREE.Vector3());
    const toCamera = this.camera.quaternion.clone().invert();
    const tangent = Math.tan(THREE.MathUtils.degToRad(this.camera.fov / 2)) / margin;
    const distance = points.reduce((most, point) => {
      const { x, y, z } = point.clone().sub(centre).applyQuaternion(toCamera);
      return Math.max(most, Math.max(Math.abs(x) / this.camera.aspect, Math.abs(y)) / tangent + z);
    }, 8);
    this.camera.position.set(0, 0, distance).applyQuaternion(this.camera.quaternion).add(centre);
    this.controls.target.copy(centre);
    this.controls.update();
  }

  /** Leaves the camera alone if the element is in the picture already. */
  reveal(element) {
    const isOutside = ({ x, y, z }) => Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) > 1;
    const onScreen = this.pointsOf([element]).map((point) => point.clone().project(this.camera));
    if (onScreen.some(isOutside)) this.frame([element], 2.5);
  }
}
