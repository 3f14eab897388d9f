// Text reaches the page only through these and `textContent`, and so is never taken as markup.

export const byId = (id) => document.getElementById(id);

// The children are elements or text.
export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// For an element that has nothing but text. It leaves text that is the same alone, so that it stays
// selected and is not read out again.
export function setText(target, text) {
  if (target.textContent === text) return;
  if (text && target.firstChild) target.firstChild.data = text;
  else target.textContent = text;
}

export function download(blob, name) {
  const link = element("a", { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
