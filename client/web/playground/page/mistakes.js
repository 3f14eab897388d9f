// The catalogue of mistakes, and the explanation of those that are switched on.
import { byId, element, setText } from "./dom.js";
import { counted } from "./numbers.js";

const inWords = (id) => id[0].toUpperCase() + id.slice(1).replaceAll("_", " ");
const boxes = () => [...byId("mistakes").querySelectorAll("input")];

export class Mistakes {
  // `catalogue` is that of ListMistakes. `onChange` is given the ids that are on.
  constructor(catalogue, onChange) {
    this.catalogue = catalogue;
    const boxOf = ({ id, hint }) => element("label", { className: "check", title: hint }, element("input", { type: "checkbox", value: id }), inWords(id));
    const groupOf = (stage) => element("details", {}, element("summary", {}, inWords(stage)), ...catalogue.filter((mistake) => mistake.stage === stage).map(boxOf));
    byId("mistakes").replaceChildren(...[...new Set(catalogue.map(({ stage }) => stage))].map(groupOf));
    byId("mistakes").onchange = () => onChange(boxes().filter((box) => box.checked).map((box) => box.value));
    byId("no-mistakes").onclick = () => {
      onChange([]);
      byId("viewer").focus();
    };
  }

  show(ids) {
    if (String(ids) === this.shown) return;
    this.shown = String(ids);
    this.chosen = this.catalogue.filter(({ id }) => ids.includes(id));
    for (const box of boxes()) box.checked = ids.includes(box.value);
    byId("mistaken").hidden = ids.length === 0;
    byId("explanations").replaceChildren(...this.chosen.map(({ id, hint }) => element("p", {}, element("b", {}, `${inWords(id)}.`), ` ${hint} `, element("code", {}, id))));
    setText(byId("effect"), "");
  }

  // Takes the number of pixels that the mistakes of a frame change.
  showEffect(ids, changed) {
    if (String(ids) !== this.shown) return;
    const advice = [...new Set(this.chosen.map((mistake) => mistake.how_to_reveal))].join("; or ");
    setText(byId("effect"), changed > 0 ? `It changes ${counted(changed, "pixel")}. The drawings and all numbers are still the right ones.`
      : `This picture hides it: no pixel changes. To reveal it, ${advice}.`);
  }
}
