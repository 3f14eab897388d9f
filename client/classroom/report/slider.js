// Adds to each test a figure in which a slider wipes from the student's picture to the right one.
for (const pictures of document.querySelectorAll(".pictures")) {
  const expected = pictures.querySelector(".expected");
  const submitted = pictures.querySelector(".submitted");
  if (!submitted) continue;

  const stack = document.createElement("div");
  const top = expected.cloneNode();
  stack.append(submitted.cloneNode(), top);

  const slider = Object.assign(document.createElement("input"), { type: "range", value: 50 });
  slider.setAttribute("aria-label", "How much of the expected picture shows");
  const wipe = () => { top.style.clipPath = `inset(0 ${100 - slider.value}% 0 0)`; };
  slider.addEventListener("input", wipe);
  wipe();

  const caption = document.createElement("figcaption");
  caption.textContent = "Expected on the left, yours on the right";
  const figure = Object.assign(document.createElement("figure"), { className: "slider" });
  figure.append(stack, slider, caption);
  pictures.append(figure);
}
