// The catalogue of mistakes, and the explanation of those that are switched on.
import { byId, element, setText } from "./dom.js";
import { counted } from "./numbers.js";

const inWords = (id) => id[0].toUpperCase() + id.slice(1).replaceAll("_", " ");

// The list switches one mistake on, beside those that have been kept.
export class Mistakes {
  kept = [];

  // `catalogue` is that of ListMistakes. `onChange` is given the ids that are on.
  constructor(catalogue, onChange) {
    this.catalogue = catalogue;
    const list = byId("mistake");
    const optionOf = ({ id }) => element("option", { value: id }, inWords(id));
    const groupOf = (stage) =>
      element(
        "optgroup",
        { label: inWords(stage) },
        ...catalogue.filter((mistake) => mistake.stage === stage).map(optionOf),
      );
    list.append(...[...new Set(catalogue.map(({ stage }) => stage))].map(groupOf));
    list.onchange = () => onChange(list.value ? [...new Set([...this.kept, list.value])] : []);
    byId("keep-mistake").onclick = () => {
      this.kept = this.chosen.map(({ id }) => id);
      list.focus();
      list.showPicker?.();
    };
    byId("no-mistakes").onclick = () => {
      onChange([]);
      list.focus();
    };
  }

  show(ids) {
    if (String(ids) === this.shown) return;
    this.shown = String(ids);
    this.chosen = this.catalogue.filter(({ id }) => ids.includes(id));
    if (ids.length === 0) [this.kept, byId("mistake").value] = [[], ""];
    byId("mistaken").hidden = ids.length === 0;
    byId("explanations").replaceChildren(
      ...this.chosen.map(({ id, hint }) =>
        element("p", {}, element("b", {}, `${inWords(id)}.`), ` ${hint} `, element("code", {}, id)),
      ),
    );
    setText(byId("effect"), "");
  }

  // Takes the number of pixels that the mistakes of a frame change.
  showEffect(ids, changed) {
    if (String(ids) !== this.shown) return;
    const advice = [...new Set(this.chosen.map((mistake) => mistake.how_to_reveal))].join("; or ");
    setText(
      byId("effect"),
      changed > 0
        ? `It changes ${counted(changed, "pixel")}. Drawings and numbers stay right.`
        : `This picture hides it: no pixel changes. To reveal it, ${advice}.`,
    );
  }
}
