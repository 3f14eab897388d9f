// Turns what mouse, fingers and keys do on the picture into moves. Lengths are in heights of the
// picture, to the right and down, and say where the scene is to go.
import { clamp, length, minus, mix, times } from "./drawing/vectors.js";

// How many CSS pixels a pointer may stray in a click.
const CLICK_SLACK = 5;
const KEY_STEP = 1 / 36;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

function listenToPointers(surface, moves) {
  const pointers = new Map();
  const placeOf = (event) => [event.clientX, event.clientY];
  const inHeights = (offset) => times(1 / surface.clientHeight, offset);
  let isClick = false;

  surface.onpointerdown = (event) => {
    surface.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, placeOf(event));
    isClick = pointers.size === 1 && event.button === 0;
  };
  surface.onpointermove = (event) => {
    const [before, now] = [pointers.get(event.pointerId), placeOf(event)];
    if (!before || (isClick && length(minus(now, before)) < CLICK_SLACK)) return;
    isClick = false;
    pointers.set(event.pointerId, now);
    const other = [...pointers.values()].find((place) => place !== now);
    if (other) {
      moves.pan(...inHeights(minus(mix(now, other, 0.5), mix(before, other, 0.5))));
      moves.zoom(
        Math.max(length(minus(now, other)), 1) / Math.max(length(minus(before, other)), 1),
      );
    } else {
      const pans = event.shiftKey || event.buttons > 1;
      moves[pans ? "pan" : "orbit"](...inHeights(minus(now, before)));
    }
  };
  surface.onpointerup = (event) => {
    const box = surface.getBoundingClientRect();
    if (isClick)
      moves.pick((event.clientX - box.left) / box.width, (event.clientY - box.top) / box.height);
  };
  surface.onlostpointercapture = (event) => {
    pointers.delete(event.pointerId);
    isClick = false;
  };
  surface.oncontextmenu = (event) => event.preventDefault();
  surface.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      const pixels =
        event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : 33 * event.deltaY;
      // A pinch on a touchpad comes as a slow wheel with Ctrl.
      moves.zoom(Math.exp(-clamp(event.ctrlKey ? 6 * pixels : pixels, -120, 120) / 900));
    },
    { passive: false },
  );
}

function actionOf({ key, shiftKey }, moves) {
  const arrow = ARROWS[key];
  if (arrow && moves.hasCursor()) return () => moves.moveCursor(...times(shiftKey ? 10 : 1, arrow));
  if (arrow) return () => moves[shiftKey ? "pan" : "orbit"](...times(KEY_STEP, arrow));
  if (key === "+" || key === "=") return () => moves.zoom(1.1);
  if (key === "-") return () => moves.zoom(1 / 1.1);
  if (key === "Enter") return moves.hasCursor() ? moves.dropCursor : () => moves.pick(0.5, 0.5);
  return { Escape: moves.dropCursor, Home: moves.reset }[key];
}

// `moves` has orbit(x, y), pan(x, y), zoom(factor), reset(), pick(x, y) in shares of the picture's
// size, hasCursor(), moveCursor(columns, rows) and dropCursor().
export function listenToGestures(surface, moves) {
  listenToPointers(surface, moves);
  surface.onkeydown = (event) => {
    const action = !event.ctrlKey && !event.metaKey && !event.altKey && actionOf(event, moves);
    if (!action) return;
    event.preventDefault();
    action();
  };
}

export function describeGestures(hasCursor) {
  if (matchMedia("(pointer: coarse)").matches)
    return "Drag: orbit. Two fingers: pan and zoom. Tap: a pixel.";
  return hasCursor
    ? "The arrows move the cursor, with Shift by ten pixels. Escape lets go of it."
    : "Drag or arrows: orbit. With Shift: pan. Wheel, + or \u2212: zoom. Click or Enter: a pixel.";
}
