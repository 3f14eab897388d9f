// The playground: what the user does changes a State, and a FrameLoop has the service draw it.
import { fitControlsTo, listenToControls, showControls } from "./controls.js";
import { allowSaving, decodeFrame, Display, TEXT_REST_MS } from "./display.js";
import { byId, download, setText } from "./dom.js";
import { clamp } from "./drawing/vectors.js";
import { FrameLoop } from "./frame_loop.js";
import { describeGestures, listenToGestures } from "./gestures.js";
import { Mistakes } from "./mistakes.js";
import { awaitFrame, setBusy, setStatus, showProblem, showRefusal } from "./notices.js";
import { SceneChoice } from "./scene_choice.js";
import { fetchSceneFile, listExamples, listMistakes, takeShot } from "./server.js";
import { persistently, Session } from "./session.js";
import { State } from "./state.js";
import { Throttle } from "./throttle.js";

// How far a drag over the picture's height orbits.
const DEGREES_PER_HEIGHT = 180;

const onWaiting = (text) => setStatus("connection", text);
const [examples, catalogue] = await persistently(
  () => Promise.all([listExamples(), listMistakes()]),
  onWaiting,
).catch((error) => {
  showProblem(error);
  throw error;
});

let session, state; // Of the scene that is shown.
let newestOpening, newestCamera; // A later choice overrules one that is still under way.
let drawn; // What the last picture was of, as text.

const sceneChoice = new SceneChoice(examples, open);
const mistakes = new Mistakes(catalogue, (ids) => change(() => (state.mistakes = ids)));
const display = new Display(mistakes);
const controlThrottle = new Throttle(() => TEXT_REST_MS);
const loop = new FrameLoop({
  request: requestFrame,
  decode: decodeFrame,
  show: (frame) => frame.state === state && display.show(frame),
  fail: (error) => error.name === "AbortError" || showRefusal(error),
  onBusy: (isBusy) => {
    if (!isBusy) [controlThrottle, display].forEach((lagging) => lagging.flush());
    setBusy(loop, isBusy);
  },
});

// The picture is not drawn again if only the pixel's cursor has moved.
async function requestFrame() {
  const frame = { state };
  let subject;
  awaitFrame(true);
  frame.report = await session
    .call(takeShot, () => {
      const shot = frame.state.shot();
      subject = JSON.stringify({ ...shot, pixel: null, scene: frame.state.scene.id });
      return (frame.shot = { ...shot, numbers_only: subject === drawn });
    })
    .finally(() => awaitFrame(false));
  if (frame.state === state) drawn = subject;
  return frame;
}

// For a gesture, whose events may come much faster than frames.
function move(action) {
  if (!state) return;
  action(state.camera);
  state.camera.settle();
  controlThrottle.run(() => {
    byId("view").value = "";
    showControls(state);
  });
  loop.invalidate();
}

// `source` is the field that the change comes from, if any.
function change(action, source) {
  if (!state) return;
  controlThrottle.flush();
  const cameraAsText = () => JSON.stringify(state.camera.message(state.viewport));
  const before = cameraAsText();
  action(state);
  if (cameraAsText() !== before) byId("view").value = "";
  state.camera.settle();
  showControls(state, source);
  mistakes.show(state.mistakes);
  setText(byId("keys"), describeGestures(state.pixel !== null));
  loop.invalidate();
}

// Runs an asynchronous task with the page marked as busy, and shows its error after `lead`.
async function perform(lead, task) {
  setBusy(task, true);
  showProblem(null);
  try {
    await task();
  } catch (error) {
    if (error.name !== "AbortError") showProblem(error, lead);
  }
  setBusy(task, false);
}

// Lets the service work out a Camera message, and goes on from there.
function switchCamera(message) {
  const asked = (newestCamera = {});
  return perform("That camera cannot be used: ", async () => {
    const answer = await session.call(takeShot, () => state.questionAbout(message));
    if (asked !== newestCamera) return;
    state.adopt(message, answer);
    change(() => {});
    if (message === state.scene.camera) byId("view").value = "";
  });
}

// The scene that is shown stays until the new one is ready, and for good if that fails.
function open(promisedSource) {
  newestOpening?.end();
  const opening = (newestOpening = new Session(null, onWaiting));
  sceneChoice.askForInput(null);
  setStatus("opening", "Opening\u2026");
  return perform("That cannot be opened: ", async () => {
    try {
      const source = (opening.source = await promisedSource);
      await opening.open();
      const fresh = new State(opening.scene, Boolean(source.example) && source.example !== "given");
      fresh.adopt(
        fresh.scene.camera,
        await opening.call(takeShot, () => fresh.questionAbout(fresh.scene.camera)),
      );
      fresh.mistakes = state?.mistakes ?? [];
      opening.ending.signal.throwIfAborted();
      session?.end();
      [session, state, drawn, newestCamera] = [opening, fresh, null, null];
      allowSaving(false);
      fitControlsTo(state);
      change(() => {});
    } catch (error) {
      opening.end();
      if (error.field === "input") sceneChoice.askForInput(opening.source);
      throw error;
    } finally {
      if (newestOpening === opening) {
        newestOpening = null;
        setStatus("opening", "");
        if (session) sceneChoice.show(session);
      }
    }
  });
}

function fileName(...endings) {
  const stem = state.scene.name
    .split("/")
    .at(-1)
    .replace(/\.[^.]*$/, "");
  return [stem, ...endings].join(".");
}

const rightwards = (x) => (state.isMirrored ? -x : x);
const pixelAt = (column, row) => [
  clamp(Math.floor(column), 0, state.options.width - 1),
  clamp(Math.floor(row), 0, state.options.height - 1),
];
const moves = {
  orbit: (x, y) =>
    move((camera) => camera.orbit(-DEGREES_PER_HEIGHT * rightwards(x), DEGREES_PER_HEIGHT * y)),
  pan: (x, y) => move((camera) => camera.pan(-rightwards(x), y)),
  zoom: (factor) => move((camera) => camera.zoom(factor)),
  reset: () => state && switchCamera(state.scene.camera),
  pick: (x, y) =>
    change(({ options }) => (state.pixel = pixelAt(x * options.width, y * options.height))),
  hasCursor: () => Boolean(state?.pixel),
  moveCursor: (columns, rows) =>
    change(({ pixel }) => (state.pixel = pixelAt(pixel[0] + columns, pixel[1] + rows))),
  dropCursor: () => change(() => (state.pixel = null)),
};
listenToGestures(byId("viewer"), moves);
listenToControls(change);

byId("reset").onclick = moves.reset;
byId("view").onchange = ({ target }) => target.value && switchCamera({ view: target.value });
byId("no-pixel").onclick = () => {
  moves.dropCursor();
  byId("viewer").focus();
};
byId("save-picture").onclick = () =>
  perform("The picture cannot be saved: ", async () => {
    const { shown } = display.picture;
    download(
      await display.picture.file(),
      shown === "right" ? fileName("png") : fileName(shown, "png"),
    );
  });
byId("save-scene").onclick = () =>
  perform("The scene cannot be saved: ", async () => {
    const [shot, name] = [display.shot, fileName("scene", "json")];
    setStatus("saving", "Saving\u2026");
    const bytes = await session
      .call(fetchSceneFile, () => shot)
      .finally(() => setStatus("saving", ""));
    download(new Blob([bytes], { type: "application/json" }), name);
  });
addEventListener("pagehide", () => session?.release());

open({ example: examples[0].name });
