// Errors, warnings, and what the page is waiting for.
import { byId, element, setText } from "./dom.js";
import { counted } from "./numbers.js";

// A frame that takes longer than this is said to be under way.
const PATIENCE_MS = 400;

// The first of these that has a text is shown on the picture.
const statuses = { connection: "", opening: "", saving: "", drawing: "", empty: "" };
const tasks = new Set();
let slowFrame, warningsShown;

export function setStatus(kind, text) {
  statuses[kind] = text;
  setText(byId("status"), Object.values(statuses).find(Boolean) ?? "");
}

// The page is busy while any task is. A task is any value.
export function setBusy(task, isBusy) {
  tasks[isBusy ? "add" : "delete"](task);
  byId("bench").setAttribute("aria-busy", tasks.size > 0);
}

// Is told when the wait for a frame begins, and when it ends.
export function awaitFrame(isWaiting) {
  clearTimeout(slowFrame);
  setStatus("drawing", "");
  if (isWaiting) slowFrame = setTimeout(() => setStatus("drawing", "Drawing\u2026"), PATIENCE_MS);
}

// Both take an error, or null. A refusal is of the camera or the options, and lies on the picture.
export const showProblem = (error, lead = "") =>
  setText(byId("problem"), error ? lead + error.message : "");
export const showRefusal = (error) =>
  setText(byId("refusal"), error ? `This cannot be drawn: ${error.message}` : "");

export function showWarnings(warnings) {
  if (JSON.stringify(warnings) === warningsShown) return;
  warningsShown = JSON.stringify(warnings);
  const box = byId("warnings");
  box.hidden = warnings.length === 0;
  setText(box.firstChild, counted(warnings.length, "warning"));
  box.lastChild.replaceChildren(...warnings.map((warning) => element("li", {}, warning)));
}
