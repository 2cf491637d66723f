// The members in 3D: one instanced mesh for each cross-section, and centre lines that keep thin members visible.

const GHOST = new THREE.Color("#d9dde3");
const LEAST_SOLID_ANGLE = 0.004; // radians: about four pixels

/** A prism 1 m long. Rings are in mm, and clockwise ones are holes. */
function prism(rings) {
  const shapes = [];
  for (const ring of rings) {
    const points = ring.map(([y, z]) => new THREE.Vector2(y / 1000, z / 1000));
    if (shapes.length && THREE.ShapeUtils.isClockWise(points)) shapes.at(-1).holes.push(new THREE.Path(points));
    else shapes.push(new THREE.Shape(points));
  }
  const geometry = new THREE.ExtrudeGeometry(shapes, { depth: 1, bevelEnabled: false });
  geometry.computeBoundingBox();
  return geometry;
}

class Bars {
  constructor({ scene, elements }) {
    this.solids = new THREE.Group();
    this.lines = new THREE.LineSegments(
      new THREE.BufferGeometry(),
      new THREE.LineBasicMaterial({ vertexColors: true }),
    );
    this.lines.frustumCulled = false;
    this.all = scene.bars.map((values, row) => {
      const [y, z, run, start] = [0, 3, 6, 9].map((at) => new THREE.Vector3().fromArray(values, at));
      const matrix = new THREE.Matrix4().makeBasis(y, z, run).setPosition(start);
      return { element: elements[scene.owners[row]], start, end: run.add(start), matrix };
    });
    for (const name of ["position", "color"]) {
      this.lines.geometry.setAttribute(name, new THREE.BufferAttribute(new Float32Array(this.all.length * 6), 3));
    }
    const counts = new Map();
    for (const { element } of this.all) counts.set(element.outline, (counts.get(element.outline) ?? 0) + 1);
    const material = new THREE.MeshLambertMaterial();
    this.meshes = new Map();
    for (const [outline, count] of counts) {
      const mesh = new THREE.InstancedMesh(prism(scene.outlines[outline]), material, count);
      mesh.setColorAt(0, GHOST); // makes room for the colours of all
      this.meshes.set(outline, mesh);
      this.solids.add(mesh);
    }
    this.shown = [];
  }

  /** Members with a colour are shown; others that `isContext` accepts are faint lines. */
  show(colours, isContext) {
    const { position, color } = this.lines.geometry.attributes;
    this.colours = colours;
    this.shown = this.all.filter((bar) => colours.has(bar.element));
    const drawn = this.all.filter((bar) => colours.has(bar.element) || isContext(bar.element));
    drawn.forEach((bar, place) => {
      [bar.start, bar.end].forEach((point, end) => {
        point.toArray(position.array, place * 6 + end * 3);
        (colours.get(bar.element) ?? GHOST).toArray(color.array, place * 6 + end * 3);
      });
    });
    this.lines.geometry.setDrawRange(0, drawn.length * 2);
    position.needsUpdate = color.needsUpdate = true;
  }

  /** Makes the members solid. If that takes more than `budget` triangles, only the largest in the picture are. */
  solidify(camera, budget) {
    const cost = (bar) => this.meshes.get(bar.element.outline).geometry.attributes.position.count / 3;
    const isTooMuch = this.shown.reduce((sum, bar) => sum + cost(bar), 0) > budget;
    this.meshes.forEach((mesh) => (mesh.count = 0));
    for (const bar of isTooMuch ? this.largestFirst(camera) : this.shown) {
      if ((budget -= cost(bar)) < 0) break;
      const mesh = this.meshes.get(bar.element.outline);
      mesh.setMatrixAt(mesh.count, bar.matrix);
      mesh.setColorAt(mesh.count++, this.colours.get(bar.element));
    }
    for (const mesh of this.meshes.values()) {
      mesh.visible = mesh.count > 0;
      mesh.instanceMatrix.needsUpdate = mesh.instanceColor.needsUpdate = true;
    }
  }

  /** The bars in the picture that a line would not do for. */
  largestFirst(camera) {
    const toScreen = camera.projectionMatrix.clone().multiply(camera.matrixWorldInverse);
    const [frustum, ball] = [new THREE.Frustum().setFromProjectionMatrix(toScreen), new THREE.Sphere()];
    const angleOf = ({ element, start, end }) => {
      ball.center.lerpVectors(start, end, 0.5);
      ball.radius = start.distanceTo(end) / 2;
      const { min, max } = this.meshes.get(element.outline).geometry.boundingBox;
      const size = Math.max(max.x - min.x, max.y - min.y);
      return frustum.intersectsSphere(ball) ? size / ball.center.distanceTo(camera.position) : 0;
    };
    const sized = this.shown.map((bar) => [angleOf(bar), bar]).filter(([angle]) => angle > LEAST_SOLID_ANGLE);
    return sized.sort((a, b) => b[0] - a[0]).map(([, bar]) => bar);
  }

  /** The first member whose box the ray enters; failing that, the one that it passes within `angle` of. */
  pick(ray, angle) {
    const [local, inverse, point] = [new THREE.Ray(), new THREE.Matrix4(), new THREE.Vector3()];
    let [hit, near, nearest, least] = [null, null, Infinity, angle];
    for (const bar of this.shown) {
      const box = this.meshes.get(bar.element.outline).geometry.boundingBox;
      const off = Math.sqrt(ray.distanceSqToSegment(bar.start, bar.end, point)) / point.distanceTo(ray.origin);
      if (off < least) [near, least] = [bar.element, off];
      if (!local.copy(ray).applyMatrix4(inverse.copy(bar.matrix).invert()).intersectBox(box, point)) continue;
      const distance = point.applyMatrix4(bar.matrix).distanceTo(ray.origin);
      if (distance < nearest) [hit, nearest] = [bar.element, distance];
    }
    return hit ?? near;
  }

  /** Copies of a member's pieces, to draw over everything else. */
  copiesOf(element, material) {
    return this.all
      .filter((bar) => bar.element === element)
      .map((bar) => {
        const mesh = new THREE.Mesh(this.meshes.get(element.outline).geometry, material);
        mesh.matrixAutoUpdate = false;
        mesh.matrix.copy(bar.matrix);
        return mesh;
      });
  }
}
