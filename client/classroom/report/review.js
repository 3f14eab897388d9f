// Gathers the scores and comments that are typed into the page, after those that the class has already,
// into the text of review.yaml. JSON is YAML, and quotes any name safely.
const reviewText = document.querySelector("#review-text");

function decisionOf(form) {
  const decision = { students: [...form.querySelectorAll("[data-student]")].map((name) => name.dataset.student) };
  if (form.dataset.test) decision.test = form.dataset.test;
  const [score, comment] = form.querySelectorAll("input");
  if (score.value !== "") decision.score = Number(score.value);
  if (comment.value !== "") decision.comment = comment.value;
  return "score" in decision || "comment" in decision ? [decision] : [];
}

function showReview() {
  // Those of an earlier review come first, so that a new one takes their place.
  const forms = [...document.querySelectorAll(".decision.earlier"), ...document.querySelectorAll(".decision.new")];
  const lines = forms.flatMap(decisionOf).map((decision) => `  - ${JSON.stringify(decision)}\n`);
  reviewText.textContent = lines.length > 0 ? `decisions:\n${lines.join("")}` : "decisions: []\n";
  document.querySelector("#review-link").href = `data:application/yaml,${encodeURIComponent(reviewText.textContent)}`;
}

if (reviewText) {
  addEventListener("input", showReview);
  showReview();
}
