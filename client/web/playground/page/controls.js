// The controls of the camera and the options. Each has a `read(state)` and a `write(state, value)`.
import { byId, element } from "./dom.js";
import { roundAt } from "./numbers.js";

const ofProjection = (name, more) => ({
  read: ({ camera }) => camera.projection[name],
  write: ({ camera }, value) => (camera.projection[name] = value),
  ...more,
});

const ofAngle = (i) => ({
  read: ({ camera }) => roundAt(camera.pose.angles()[i], 1, 2),
  write: ({ camera }, value) =>
    camera.pose.setAngles(...camera.pose.angles().map((angle, k) => (k === i ? value : angle))),
});

const ofShift = (i) => ({
  read: ({ camera }) => camera.projection.shift[i],
  write: ({ camera }, value) => (camera.projection.shift[i] = value),
});

// A slider's `span` is where its range ends, if that depends on the scene.
const ofPlane = (name) =>
  ofProjection(name, {
    write: ({ camera }, value) =>
      Object.assign(camera.projection, { [name]: value, encloses: false }),
    span: ({ camera, sketch }) => Math.max(camera.depth(), 0) + 2 * sketch.radius,
  });

const ofOption = (name, usual, parse = String) => ({
  read: ({ options }) => options[name] ?? usual,
  write: ({ options }, value) => (options[name] = value ? parse(value) : undefined),
});

const SLIDERS = {
  azimuth: ofAngle(0),
  elevation: ofAngle(1),
  fovy: ofProjection("fovy"),
  height: ofProjection("height", { span: ({ sketch }) => 5 * sketch.radius }),
  "shift-x": ofShift(0),
  "shift-y": ofShift(1),
  slant: ofProjection("slant"),
  receding: ofProjection("receding"),
  near: ofPlane("near"),
  far: ofPlane("far"),
};

const CHOICES = {
  projection: ofProjection("kind", {
    write: ({ camera }, kind) => camera.projection.setKind(kind, camera.pose.distance),
  }),
  convention: {
    read: ({ options }) => (options.custom_convention ? "own" : (options.convention ?? "opengl")),
    write: ({ options, ownOptions }, name) =>
      Object.assign(options, {
        convention: name === "own" ? undefined : name,
        custom_convention: name === "own" ? ownOptions.custom_convention : undefined,
      }),
  },
  shading: ofOption("shading", ""),
  visibility: ofOption("visibility", "auto"),
  cull: ofOption("cull", ""),
  "polygon-mode": ofOption("polygon_mode", "fill"),
  samples: ofOption("samples", 1, Number),
  materials: {
    read: ({ isPlain, mistakes }) => (isPlain || mistakes.length > 0 ? "plain" : "physical"),
    write: (state, value) => (state.isPlain = value === "plain"),
  },
  size: { read: ({ side }) => side, write: (state, value) => state.setSide(Number(value)) },
};

const VECTORS = ["eye", "target", "up"];

const rangeBeside = (field) => field.previousElementSibling;
const ownChoiceOf = (id) => byId(id).querySelector('[value="own"]');

// `change` is given a function that changes the state.
export function listenToControls(change) {
  const onNumber = (field, write) => {
    field.oninput = () =>
      Number.isFinite(field.valueAsNumber) &&
      change((state) => write(state, field.valueAsNumber), field);
    // What was left half typed gives way to the value that holds.
    field.onblur = () => Number.isFinite(field.valueAsNumber) || change(() => {});
  };
  for (const [id, { write }] of Object.entries(SLIDERS)) {
    onNumber(byId(id), write);
    onNumber(rangeBeside(byId(id)), write);
  }
  for (const name of VECTORS) {
    byId(name)
      .querySelectorAll("input")
      .forEach((field, i) =>
        onNumber(field, ({ camera }, value) => camera.pose.setCoordinate(name, i, value)),
      );
  }
  for (const [id, { write }] of Object.entries(CHOICES))
    byId(id).onchange = () => change((state) => write(state, byId(id).value));
  byId("encloses").onchange = ({ target }) =>
    change(({ camera }) => (camera.projection.encloses = target.checked));
  byId("frame").onclick = () => change((state) => state.camera.frame(state.viewport));
}

// Offers what a new scene allows.
export function fitControlsTo(state) {
  byId("size").replaceChildren(
    ...state.sides.map((side) =>
      element("option", { value: side }, state.sizeAt(side).join(" \u00D7 ")),
    ),
  );
  byId("materials").parentElement.hidden = !state.scene.has_physical_materials;
  byId("view").value = "";
  byId("controls").inert = false;
}

// Leaves alone the field that is being typed in or dragged.
export function showControls(state, source) {
  const { pose, projection } = state.camera;
  const set = (field, value) => {
    if (field !== source && field.value !== String(value)) field.value = value;
  };
  const setNumber = (field, value) => set(field, Number.isFinite(value) ? value : "");
  for (const [id, { read, span }] of Object.entries(SLIDERS)) {
    const range = rangeBeside(byId(id));
    if (span && range !== source && Math.abs(range.max / span(state) - 1) > 0.1) {
      const step = roundAt(span(state) / 200, span(state) / 200, 1);
      Object.assign(range, { min: step, step, max: span(state) });
    }
    for (const field of [range, byId(id)]) setNumber(field, Number(read(state).toPrecision(6)));
  }
  for (const name of VECTORS)
    byId(name)
      .querySelectorAll("input")
      .forEach((field, i) => setNumber(field, pose[name][i]));
  const offer = (choice, isOffered) =>
    ["hidden", "disabled"].forEach((name) => choice.toggleAttribute(name, !isOffered));
  offer(ownChoiceOf("projection"), projection.own);
  offer(ownChoiceOf("convention"), state.ownOptions.custom_convention);
  for (const [id, { read }] of Object.entries(CHOICES)) set(byId(id), read(state));
  byId("materials").toggleAttribute("disabled", state.mistakes.length > 0);
  byId("encloses").checked = projection.encloses;
  for (const control of document.querySelectorAll("[data-for]")) {
    control.toggleAttribute("hidden", !control.dataset.for.split(" ").includes(projection.kind));
  }
}
