// How the parts are painted. The lens takes its colours from a 3D texture of its cells, so any mesh of it will do.
import {
  BackSide,
  type Data3DTexture,
  FrontSide,
  type IUniform,
  ShaderMaterial,
  type Vector3,
  type Vector4,
} from 'three';

/** The same for every solid. */
export interface SharedUniforms {
  cells: IUniform<Data3DTexture>;
  origin: IUniform<Vector3>;
  pitch: IUniform<Vector3>;
  /** Whatever has dot(xyz, point) > w is cut away. */
  cut: IUniform<Vector4>;
  /** Draw what is under the pointer as a number, not as a colour. */
  picking: IUniform<boolean>;
}

export interface SolidUniforms {
  id: IUniform<number>;
  colour: IUniform<Vector3>;
  /** Whether a cell's colour, where there is one, takes the place of `colour`. */
  byCell: IUniform<boolean>;
  offset: IUniform<Vector3>;
}

/** A picked pixel holds the solid's id above this many bits, and its cell plus one below. */
export const CELL_BITS = 22;

/** Two lamps that move with the camera, and the sky. */
export const SHADE = `
  vec3 shade(vec3 colour, vec3 normal) {
    vec3 seen = mat3(viewMatrix) * normal;
    float key = max(0.0, dot(seen, vec3(-0.42, 0.57, 0.71)));
    float fill = max(0.0, dot(seen, vec3(0.8, 0.0, 0.6)));
    return colour * (vec3(0.48, 0.51, 0.55) + vec3(0.52, 0.49, 0.45) * key + 0.14 * fill + 0.08 * normal.z);
  }`;

const VERTEX = `
  uniform vec3 offset;
  varying vec3 point;
  void main() {
    point = position;
    gl_Position = projectionMatrix * viewMatrix * vec4(position + offset, 1.0);
  }`;

const FRAGMENT = `
  uniform highp sampler3D cells;
  uniform vec3 origin, pitch, colour, offset;
  uniform vec4 cut;
  uniform bool picking, byCell;
  uniform int id;
  varying vec3 point;
  ${SHADE}

  // The texture is in the grid's storage order, so its axes are z, y, x.
  vec4 cellAt(vec3 at, out int index) {
    ivec3 size = textureSize(cells, 0);
    ivec3 cell = ivec3(floor((at - origin) / pitch)).zyx;
    index = (cell.z * size.y + cell.y) * size.x + cell.x;
    bool within = all(greaterThanEqual(cell, ivec3(0))) && all(lessThan(cell, size));
    return within ? texelFetch(cells, cell, 0) : vec4(0.0);
  }

  void main() {
    vec3 normal = normalize(cross(dFdx(point), dFdy(point)));
    if (dot(cut.xyz, point) > cut.w) discard;
    vec3 at = point;
    float shading = 1.0;
    #ifdef CAP
      // The inside of a solid is seen only through the cut, so it is painted as the face that the cut would leave.
      vec3 eye = cameraPosition - offset;
      if (dot(cut.xyz, eye) <= cut.w) discard;
      at = mix(eye, point, (dot(cut.xyz, eye) - cut.w) / dot(cut.xyz, eye - point));
      normal = cut.xyz;
      // A cut face is read against the legend, so it keeps nearly its true colour.
      shading = 0.3;
    #endif
    int index;
    vec4 cell = cellAt(at - 0.02 * pitch * normal, index);
    // A skin lies just outside its cell.
    if (cell.a == 0.0) cell = cellAt(at - 0.6 * pitch * normal, index);
    if (picking) {
      uint code = (uint(id) << ${CELL_BITS}) | uint(cell.a > 0.0 ? index + 1 : 0);
      gl_FragColor = vec4((uvec4(code) >> uvec4(0, 8, 16, 24)) & 255u) / 255.0;
    } else {
      vec3 paint = byCell && cell.a > 0.0 ? cell.rgb : colour;
      gl_FragColor = vec4(mix(paint, shade(paint, normal), shading), 1.0);
    }
  }`;

/** A solid's outside, or with `cap` its cut face. A cap wins where it touches the outside of a neighbour. */
export function solidMaterial(uniforms: SharedUniforms & SolidUniforms, cap: boolean): ShaderMaterial {
  return new ShaderMaterial({
    uniforms: { ...uniforms },
    defines: { CAP: cap },
    vertexShader: VERTEX,
    fragmentShader: FRAGMENT,
    side: cap ? BackSide : FrontSide,
    polygonOffset: cap,
    polygonOffsetFactor: -0.25,
    polygonOffsetUnits: -256,
  });
}
