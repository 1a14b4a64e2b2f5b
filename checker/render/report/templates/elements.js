// What the parts of the script share. It only arranges what the report has already worded.
const data = JSON.parse(document.getElementById("report-data").textContent);
const lines = data.rows.map((values, place) => {
  const line = { place };
  data.fields.forEach((field, column) => (line[field] = values[column]));
  return line;
});
const byId = (id) => document.getElementById(id);
const grouped = (number) => number.toLocaleString("en-US");

// Strings among the children become text, never markup.
function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const small = (text) => element("small", {}, text);
const badge = (outcome) => element("span", { className: `badge ${outcome}` }, data.labels[outcome]);

// Templates link to a line by its place. A link by id outlasts a change to the package.
function linkById(root) {
  for (const link of root.querySelectorAll('a[href^="#line-"]')) {
    link.setAttribute("href", lineAt(link.getAttribute("href")).link);
  }
}

const lineAt = (anchor) => lines[anchor.slice("#line-".length) - 1];

// Returns its controls, and `reset(total)`. `draw(start, end)` shows those entries.
function pager(perPage, draw) {
  let page = 0;
  let total = 0;
  const last = () => Math.max(Math.ceil(total / perPage) - 1, 0);
  const range = element("span", { ariaLive: "polite" });
  const moves = { First: () => 0, Previous: () => page - 1, Next: () => page + 1, Last: last };
  const buttons = Object.entries(moves).map(([name, target]) =>
    element("button", { type: "button", onclick: () => turn(target()) }, name),
  );
  const controls = element("p", { className: "pager" }, ...buttons, range);

  function turn(wanted) {
    page = Math.min(Math.max(wanted, 0), last());
    const [start, end] = [page * perPage, Math.min((page + 1) * perPage, total)];
    // Not `disabled`, which would take the focus away from someone at the keyboard.
    buttons.forEach((button, at) => (button.ariaDisabled = page === (at < 2 ? 0 : last())));
    range.textContent = `${grouped(start + 1)} to ${grouped(end)} of ${grouped(total)}`;
    controls.hidden = total <= perPage;
    draw(start, end);
  }

  addEventListener("beforeprint", () => draw(0, total));
  addEventListener("afterprint", () => turn(page));
  return {
    controls,
    reset(count) {
      total = count;
      turn(0);
    },
  };
}

for (const long of document.querySelectorAll(".long")) {
  const later = [...long.querySelectorAll("noscript")].map((page) => page.textContent);
  const pages = [long.querySelector("table").outerHTML, ...later];
  const perPage = Number(long.dataset.perPage);
  const shown = element("div", {});
  const { controls, reset } = pager(perPage, (start, end) => {
    shown.innerHTML = pages.slice(start / perPage, Math.ceil(end / perPage)).join("");
    linkById(shown);
  });
  long.replaceChildren(controls, shown);
  reset(Number(long.dataset.entries));
}
linkById(document);

// What is folded away on the screen is not left off the paper.
let unfolded = [];
addEventListener("beforeprint", () => {
  unfolded = [...document.querySelectorAll("details:not([open])")];
  for (const part of unfolded) part.open = true;
});
addEventListener("afterprint", () => unfolded.forEach((part) => (part.open = false)));
