import { O, Quaternion, Transform, Y, pick_ray, vector } from "@camelin/vectorreal/pure";
import { defineComponent, onMounted, ref, shallowRef, watchEffect } from "vue";
import { rendererFor } from "./renderer";
import "./scene.css";
import { pickFace } from "./solid";

const [WIDTH, HEIGHT] = [1200, 720];
const PROJECTION = Transform.perspective(0.65, WIDTH / HEIGHT, 0.1, 100);
const [FIRST, SECOND] = [
  Transform.IDENTITY,
  Transform.compose({
    translation: [1, 0.2, 0],
    rotation: Quaternion.from_euler([1.2, 2, 0.4]),
    scale: [0.6, 1.1, 0.8],
  }),
].map((pose) => pose.decompose());
const ARROWS: Partial<Record<string, [number, number]>> = {
  ArrowLeft: [-20, 0],
  ArrowRight: [20, 0],
  ArrowUp: [0, -20],
  ArrowDown: [0, 20],
};
/** A pointer that stays within this many pixels has clicked. A finger slips further than a mouse. */
const SLIP = { mouse: 6, finger: 12 };

function poseAt(t: number): Transform {
  return Transform.compose({
    translation: FIRST.translation.lerp(SECOND.translation, t),
    rotation: FIRST.rotation.slerp(SECOND.rotation, t),
    scale: FIRST.scale.lerp(SECOND.scale, t),
  });
}

/** A solid that can be orbited, picked and moved between two poses. */
export const Scene = defineComponent(() => {
  const canvas = ref<HTMLCanvasElement>();
  const [yaw, pitch, blend, works] = [ref(0.5), ref(-0.3), ref(0), ref(true)];
  const picked = shallowRef<ReturnType<typeof pickFace>>();
  /** The one pointer that is followed, and where it was pressed or last turned the solid. */
  let drag: { id: number; x: number; y: number; isOrbiting: boolean } | undefined;

  const modelView = (): Transform => {
    const eye = Quaternion.from_euler([yaw.value, pitch.value, 0], "YXZ").rotate(vector(0, 0, 7));
    return poseAt(blend.value).followed_by(Transform.look_at(eye, O, Y));
  };
  const orbit = (right: number, down: number): void => {
    yaw.value -= right / 100;
    pitch.value = Math.max(-1.5, Math.min(pitch.value - down / 100, 1.5));
  };
  const pick = (x: number, y: number): void => {
    picked.value = pickFace(pick_ray(x, y, modelView().followed_by(PROJECTION)));
  };
  const press = ({ pointerId: id, clientX: x, clientY: y, isPrimary, button }: PointerEvent): void => {
    if (!isPrimary || button !== 0) return;
    canvas.value?.setPointerCapture(id);
    drag = { id, x, y, isOrbiting: false };
  };
  const move = ({ pointerId: id, clientX: x, clientY: y, pointerType }: PointerEvent): void => {
    if (drag?.id !== id) return;
    const slip = pointerType === "mouse" ? SLIP.mouse : SLIP.finger;
    if (!drag.isOrbiting && Math.hypot(x - drag.x, y - drag.y) <= slip) return;
    orbit(x - drag.x, y - drag.y);
    drag = { id, x, y, isOrbiting: true };
  };
  const release = ({ pointerId, type }: PointerEvent): void => {
    if (drag?.id !== pointerId) return;
    const box = canvas.value?.getBoundingClientRect();
    if (box && !drag.isOrbiting && type === "pointerup")
      pick((2 * (drag.x - box.left)) / box.width - 1, 1 - (2 * (drag.y - box.top)) / box.height);
    drag = undefined;
  };
  const type = (event: KeyboardEvent): void => {
    const step = ARROWS[event.key];
    if (step) orbit(...step);
    else if (event.key === "Enter") pick(0, 0);
    else return;
    event.preventDefault();
  };

  onMounted(() => {
    const draw = canvas.value && rendererFor(canvas.value);
    works.value = draw !== undefined;
    watchEffect(() => draw?.(modelView(), PROJECTION, picked.value?.face ?? -1));
  });

  const status = (): string => {
    if (!works.value) return "This browser has no WebGL, which the scene needs.";
    if (!picked.value) return "Drag or use the arrow keys to orbit. Click a face, or press Enter, to pick it.";
    return `Face ${picked.value.face}, at the weights ${picked.value.weights.map((weight) => weight.toFixed(2)).join(", ")}.`;
  };

  return () => (
    <div class="scene">
      <canvas
        ref={canvas}
        width={WIDTH}
        height={HEIGHT}
        tabindex={0}
        role="application"
        aria-label="An icosahedron in perspective"
        onPointerdown={press}
        onPointermove={move}
        onPointerup={release}
        onPointercancel={release}
        onKeydown={type}
      />
      <div class="controls">
        <label for="pose">Pose</label>
        <input
          id="pose"
          type="range"
          min={0}
          max={1}
          step={0.01}
          value={blend.value}
          onInput={(event) => (blend.value = (event.target as HTMLInputElement).valueAsNumber)}
        />
      </div>
      <p class="note" role="status">
        {status()}
      </p>
    </div>
  );
});
