import {
  BackSide,
  Color,
  DirectionalLight,
  Float32BufferAttribute,
  Group,
  HemisphereLight,
  IcosahedronGeometry,
  InstancedMesh,
  Mesh,
  MeshBasicMaterial,
  MeshLambertMaterial,
  Object3D,
  SphereGeometry,
  Vector3,
} from "three";
import { TOWARDS_SUN as SUN } from "../../world/sun";
import { scatter } from "../textures";

export const HORIZON = new Color("#d5eaf6");
const ZENITH = new Color("#3d8fe0");
const SKY_RADIUS = 14000;
const TOWARDS_SUN = new Vector3(...SUN);
const SHADOW_REACH = 520;
const SHADOW_MAP_SIZE = 1536;
const CLOUDS = 34;
const PUFFS_PER_CLOUD = 6;

/** The sky, its clouds and its light. */
export class Sky extends Group {
  private readonly dome = createDome();
  private readonly clouds = createClouds();
  private readonly sun = new DirectionalLight("#fff3dd", 2.3);

  constructor() {
    super();
    const { shadow } = this.sun;
    this.sun.castShadow = true;
    shadow.mapSize.setScalar(SHADOW_MAP_SIZE);
    shadow.normalBias = 0.8;
    shadow.radius = 2.5;
    shadow.camera.left = shadow.camera.bottom = -SHADOW_REACH;
    shadow.camera.right = shadow.camera.top = SHADOW_REACH;
    shadow.camera.far = 3000;
    const ambience = new HemisphereLight("#cfe6ff", "#8f9a6a", 1.35);
    this.add(this.dome, this.clouds, this.sun, this.sun.target, ambience);
  }

  /** Keeps the sky around the viewer, and the shadows around what they look at. */
  follow(viewer: Vector3, focus: Vector3, seconds: number): void {
    this.dome.position.copy(viewer);
    this.clouds.rotation.z = seconds * 0.002;
    // Moving in steps keeps the edges of shadows from crawling.
    this.sun.target.position.copy(focus).divideScalar(128).round().multiplyScalar(128).setZ(0);
    this.sun.position.copy(this.sun.target.position).addScaledVector(TOWARDS_SUN, 1500);
  }
}

function createDome(): Mesh {
  const geometry = new SphereGeometry(SKY_RADIUS, 12, 48).rotateX(Math.PI / 2);
  const { position } = geometry.attributes;
  const colors = Array.from({ length: position.count }, (_, vertex) => {
    const height = Math.max(position.getZ(vertex) / SKY_RADIUS, 0);
    return HORIZON.clone()
      .lerp(ZENITH, 1 - Math.exp(-7 * height))
      .toArray();
  });
  geometry.setAttribute("color", new Float32BufferAttribute(colors.flat(), 3));
  const material = new MeshBasicMaterial({
    vertexColors: true,
    side: BackSide,
    fog: false,
    toneMapped: false,
  });
  // Last, so that only the pixels still empty are shaded.
  return Object.assign(new Mesh(geometry, material), { renderOrder: 2 });
}

function createClouds(): InstancedMesh {
  const between = scatter(7);
  const material = new MeshLambertMaterial({
    color: "#778",
    emissive: "#dde8f4",
    fog: false,
    flatShading: true,
  });
  const clouds = new InstancedMesh(
    new IcosahedronGeometry(1, 0),
    material,
    CLOUDS * PUFFS_PER_CLOUD,
  );
  const puff = new Object3D();
  for (let cloud = 0; cloud < CLOUDS; cloud++) {
    const [bearing, distance, height] = [
      between(0, 2 * Math.PI),
      between(4500, 10000),
      between(750, 2200),
    ];
    for (let index = 0; index < PUFFS_PER_CLOUD; index++) {
      const along = index - PUFFS_PER_CLOUD / 2;
      const angle = bearing + (along * 190) / distance;
      const size = between(200, 300) * (1.1 - Math.abs(along) / PUFFS_PER_CLOUD);
      puff.position.set(
        Math.cos(angle) * distance,
        Math.sin(angle) * distance,
        height + size * 0.3,
      );
      puff.scale.set(size, size, size * 0.55);
      puff.updateMatrix();
      clouds.setMatrixAt(cloud * PUFFS_PER_CLOUD + index, puff.matrix);
    }
  }
  return clouds;
}
