// The numbers and the words beside the drawings.
import { byId, element, setText } from "./dom.js";
import { count, digits, withoutNoise } from "./numbers.js";

function emptyMatrix() {
  const four = (make) => Array.from({ length: 4 }, make);
  const rows = four(() => element("tr", {}, ...four(() => element("td"))));
  return element(
    "figure",
    {},
    element("table", { className: "matrix" }, ...rows),
    element("figcaption"),
  );
}

// Shows the product of some {name, matrix}, in the tables that are there if they are as many.
function showProduct(box, factors) {
  if (box.querySelectorAll("figure").length !== factors.length) {
    box.replaceChildren(
      ...factors.flatMap((_, i) => [
        ...(i > 0 ? [element("span", {}, "\u00D7")] : []),
        emptyMatrix(),
      ]),
    );
  }
  box.querySelectorAll("figure").forEach((figure, i) => {
    const values = withoutNoise(factors[i].matrix);
    setText(figure.lastChild, factors[i].name.replaceAll("_", " "));
    figure.querySelectorAll("td").forEach((cell, k) => {
      setText(cell, digits(values[k], Math.abs(values[k]) < 1 ? 3 : 4));
      cell.classList.toggle("zero", values[k] === 0);
    });
  });
}

// YAML, with a line for each field of the camera and one for the options.
function snippetOf({ camera, options }) {
  const flow = (value) => JSON.stringify(value).replaceAll('"', "").replace(/[:,]/g, "$& ");
  const lines = Object.entries(camera).map(([name, value]) => `  ${name}: ${flow(value)}`);
  return ["camera:", ...lines, `options: ${flow(options)}`].join("\n");
}

export function showMatrices({ pipeline, lens, perspective, convention }, shot, scene) {
  for (const name of ["view", "projection", "viewport"])
    showProduct(byId(`${name}-matrix`), [{ name, matrix: pipeline[name] }]);
  showProduct(byId("factors"), pipeline.factors);
  byId("product").parentElement.hidden = pipeline.factors.length < 2;
  setText(
    byId("product"),
    `Projection = ${pipeline.factors.map(({ name }) => name.replaceAll("_", " ")).join(" \u00D7 ")}`,
  );
  setText(byId("perspective"), lens ? "a pinhole in place of the lens" : perspective);
  setText(
    byId("in-words"),
    [
      `In this convention ${convention}.`,
      lens
        ? `The camera has ${lens}, which no matrix describes.`
        : "What is outside the volume is grey.",
      scene.primitives === scene.primitives_in_sketch
        ? ""
        : `The drawings are simplified from ${count(scene.primitives)} primitives.`,
      "Drag a drawing to turn it.",
    ].join(" "),
  );
  setText(
    byId("vanishing"),
    pipeline.vanishing_points
      .map(
        ({ axis, screen }) =>
          `Lines along ${axis} vanish at (${screen.map((value) => digits(value, 5)).join(", ")}).`,
      )
      .join(" "),
  );
  setText(byId("snippet"), snippetOf(shot));
}
