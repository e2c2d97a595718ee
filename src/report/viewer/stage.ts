// A 3D view that the reader can turn. It draws only when something has changed.
import { PerspectiveCamera, Scene, Vector3, WebGLRenderer } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { element } from './dom.ts';

const FIELD_OF_VIEW = 22;

const stages = new Map<string, Stage>();

/** A place keeps its stage, and so its camera. Undefined where the browser has no WebGL; the page then shows the note that is in the view's place. */
export function openStage(id: string): Stage | undefined {
  if (stages.has(id)) return stages.get(id);
  const canvas = document.createElement('canvas');
  // Printing reads the canvas after its frame is over, so the buffer must be kept.
  const context = canvas.getContext('webgl2', { antialias: true, alpha: true, preserveDrawingBuffer: true });
  if (context) stages.set(id, new Stage(element(id), new WebGLRenderer({ canvas, context })));
  else document.body.classList.add('no-webgl');
  return stages.get(id);
}

export class Stage {
  readonly scene = new Scene();
  readonly camera = new PerspectiveCamera(FIELD_OF_VIEW);
  readonly renderer: WebGLRenderer;
  private readonly place: HTMLElement;
  private readonly controls: OrbitControls;
  private waiting = false;

  constructor(place: HTMLElement, renderer: WebGLRenderer) {
    this.place = place;
    this.renderer = renderer;
    // Asking for a shader's log waits until it is compiled, which holds up the page.
    renderer.debug.checkShaderErrors = false;
    const canvas = renderer.domElement;
    canvas.tabIndex = 0;
    canvas.ariaLabel = '3D view. Arrow keys move it, and turn it with Shift.';
    place.prepend(canvas);
    this.camera.up.set(0, 0, 1);
    this.camera.position.set(0.55, -1, 0.55);
    this.controls = new OrbitControls(this.camera, canvas);
    this.controls.listenToKeyEvents(canvas);
    this.controls.addEventListener('change', () => this.redraw());
    // The wheel and an upright swipe scroll the page, until the reader has picked the view.
    const takeInput = (taken: boolean): void => {
      this.controls.enableZoom = taken;
      canvas.style.touchAction = taken ? 'none' : 'pan-y';
    };
    takeInput(false);
    canvas.addEventListener('focus', () => takeInput(true));
    canvas.addEventListener('blur', () => takeInput(false));
    canvas.addEventListener('pointerup', () => canvas.focus({ preventScroll: true }));
    this.resize();
    new ResizeObserver(() => matchMedia('print').matches || this.resize()).observe(place);
  }

  /** Steps back, in the direction that it has, until the camera sees all of a sphere. */
  frame(centre: Vector3, radius: number): void {
    // The observer hears of a new layout only after this has run.
    this.resize();
    const { camera, controls } = this;
    const halfAngle = Math.atan(Math.tan((FIELD_OF_VIEW * Math.PI) / 360) * Math.min(1, camera.aspect));
    const away = camera.position.clone().sub(controls.target);
    controls.target.copy(centre);
    camera.position.copy(controls.target).add(away.setLength(radius / Math.sin(halfAngle)));
    Object.assign(camera, { near: radius / 5, far: 40 * radius });
    Object.assign(controls, { minDistance: radius / 2, maxDistance: 30 * radius });
    camera.updateProjectionMatrix();
    controls.update();
    this.redraw();
  }

  redraw(): void {
    if (this.waiting) return;
    this.waiting = true;
    requestAnimationFrame(() => {
      this.waiting = false;
      this.renderer.render(this.scene, this.camera);
      this.turnAxes();
    });
  }

  private resize(): void {
    const { clientWidth, clientHeight } = this.place;
    // A hidden frame has no shape, and dividing by that would lose the camera for good.
    if (clientWidth === 0 || clientHeight === 0) return;
    this.renderer.setDrawingBufferSize(clientWidth, clientHeight, Math.min(2, devicePixelRatio));
    this.camera.aspect = clientWidth / clientHeight;
    this.camera.updateProjectionMatrix();
    this.redraw();
  }

  private turnAxes(): void {
    const arms = [...'xyz'].map((name, axis) => {
      const { x, y } = new Vector3().setComponent(axis, 1).transformDirection(this.camera.matrixWorldInverse);
      return `<path d="M0 0L${22 * x} ${-22 * y}"/><text x="${31 * x}" y="${4 - 31 * y}">${name}</text>`;
    });
    element(`${this.place.id}-axes`).innerHTML = arms.join('');
  }
}
