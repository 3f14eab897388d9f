// What a pixel shows, and its path through the stages.
import { byId, element, setText } from "./dom.js";
import { apply, divide, plus, times } from "./drawing/vectors.js";
import { counted, digits, withoutNoise } from "./numbers.js";

// The lists of NodeStages, with their names and the numbers for each vertex.
const STAGES = [
  ["positions", "model", 3],
  ["world", "world", 3],
  ["eye", "eye", 3],
  ["clip", "clip", 4],
  ["ndc", "NDC", 3],
  ["screen", "screen", 3],
];
const KINDS = ["point", "line", "triangle"];
const FATES = {
  kept: "is wholly inside the view volume",
  clipped: "is cut by the view volume",
  rejected: "has only its width in view",
  culled: "is culled",
};

const split = (list, size) =>
  Array.from({ length: list.length / size }, (_, i) => list.slice(i * size, (i + 1) * size));

// The stages of the point that the pixel shows. Behind a lens, the matrices hold only to clip
// space.
function stagesOfPoint(
  { world, barycentrics, stages },
  { view, projection, viewport, convention },
  hasLens,
) {
  const eye = apply(view, [...world, 1]);
  const clip = apply(projection, eye);
  const screen = apply(viewport, [...divide(clip), 1]).slice(0, 3);
  return {
    positions: split(stages.positions, 3)
      .map((corner, k) => times(barycentrics[k], corner))
      .reduce(plus),
    world,
    eye: eye.slice(0, 3),
    clip,
    ndc: hasLens ? [] : divide(clip),
    screen: hasLens
      ? []
      : screen.map((value, i) => (convention.floor_screen_xy && i < 2 ? Math.floor(value) : value)),
  };
}

// `pathOf` gives the coordinates at a stage.
function tableOf(title, className, pathOf) {
  const heading = element(
    "tr",
    {},
    element("th", { scope: "row" }, title),
    ...[..."xyzw"].map((axis) => element("th", { scope: "col" }, axis)),
  );
  const rows = STAGES.map(([field, name, size]) =>
    element(
      "tr",
      {},
      element("th", { scope: "row" }, name),
      ...withoutNoise(pathOf(field, size)).map((value) => element("td", {}, digits(value, 5))),
    ),
  );
  return element(
    "table",
    { className: `path ${className}` },
    element("thead", {}, heading),
    element("tbody", {}, ...rows),
  );
}

// What is left of the primitive, in pixels from the top left. A lens would bend its edges.
export function outlineOf({ pixel, pipeline, lens }, height) {
  if (!pixel?.stages || lens) return null;
  const { ndc } = pixel.stages.clipped[0] ?? pixel.stages;
  return split(ndc, 3).map((corner) => {
    const [x, y] = apply(pipeline.viewport, [...corner, 1]);
    return [x, pipeline.convention.screen_origin_top_left ? y : height - y];
  });
}

export function describePixel({ column, row, stages, node, primitive, depth }) {
  const where = `Column ${column}, row ${row}`;
  if (!stages) return `${where} shows the background.`;
  const name = stages.name && ` (${stages.name})`;
  return `${where} shows ${KINDS[stages.indices.length - 1]} ${primitive} of node ${node}${name}, at a depth of ${digits(depth, 5)}.`;
}

export function showPixel({ pixel, pipeline, lens }) {
  byId("pixel").hidden = !pixel;
  if (!pixel) return;
  const { stages, color } = pixel;
  const swatch = element("span", { className: "swatch" });
  swatch.style.background = `rgb(${color.slice(0, 3)})`;
  byId("pixel-color").replaceChildren(
    swatch,
    color[3] === 255 ? `RGB ${color.slice(0, 3).join(", ")}` : `RGBA ${color.join(", ")}`,
  );
  setText(byId("pixel-summary"), describePixel(pixel));
  byId("pixel-details").hidden = !stages;
  if (!stages) return;

  const point = stagesOfPoint(pixel, pipeline, lens !== "");
  byId("path").replaceChildren(tableOf("The point", "point", (field) => point[field]));
  byId("corners").replaceChildren(
    ...stages.indices.flatMap((vertex, k) => [
      tableOf(`Vertex ${vertex}`, "", (field, size) => split(stages[field], size)[k]),
      element(
        "p",
        { className: "faint" },
        `Its barycentric weight is ${digits(pixel.barycentrics[k], 4)}, and its outcode ${pixel.outcodes[k]}.`,
      ),
    ]),
  );
  const fate = FATES[stages.fates[0]];
  setText(
    byId("pixel-notes"),
    [
      fate ? `The ${KINDS[stages.indices.length - 1]} ${fate}.` : "",
      `With those that are hidden, the pixel is covered by ${counted(pixel.overdraw, "primitive")}.`,
    ].join(" "),
  );
}
