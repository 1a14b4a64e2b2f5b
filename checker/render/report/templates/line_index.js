// The line index: filters, search and sorting, a page at a time.
const LINES_PER_PAGE = 100;
const inOrder = new Intl.Collator("en", { numeric: true }).compare;
const folded = (text) => text.normalize("NFKC").toLowerCase();
const byText = (field) => (a, b) => inOrder(a[field], b[field]);
const byMargin = (a, b) => (a.margin ?? Number.MAX_VALUE) - (b.margin ?? Number.MAX_VALUE);
const ORDERS = {
  id: byText("id"),
  service: byText("service"),
  outcome: (a, b) => a.severity - b.severity || byMargin(a, b),
  case: byText("case"),
  rule: byText("rule"),
  margin: byMargin,
};
const outcomesOf = (line) => [line.outcome, ...(line.hides_failure ? ["fail"] : [])];
const FILTERS = {
  outcome: (line) => outcomesOf(line),
  rule: (line) => line.rules,
  service: (line) => [line.service],
};
let sorted = lines;
let matching = lines;

function marginBar(margin) {
  const width = Math.min(Math.abs(margin), 1) * 50;
  const extent = element("i", { className: margin < 0 ? "beyond" : "" });
  extent.style[margin < 0 ? "right" : "left"] = "50%";
  extent.style.width = `${margin < 0 ? Math.max(width, 1.5) : width}%`;
  return element("span", { className: "bar" }, extent, element("b", {}));
}

function indexRow(line) {
  const cell = (...children) => element("td", {}, ...children);
  const link = element("a", { href: line.link }, element("b", {}, line.id));
  const figures = line.margin_phrase
    ? [cell(line.value, ...line.limits.map(small)), cell(line.margin_phrase, marginBar(line.margin))]
    : [element("td", { colSpan: 2 }, line.remark)];
  const onclick = (event) => {
    if (!event.target.closest("a") && getSelection().isCollapsed) {
      link.focus();
      link.click();
    }
  };
  const badges = outcomesOf(line).flatMap((outcome) => [badge(outcome), " "]);
  if (line.caveat) badges.push(small(line.caveat));
  const named = [cell(link, small(line.fluid)), cell(line.service), cell(...badges)];
  return element("tr", { onclick }, ...named, cell(line.case), cell(line.rule), ...figures);
}

function searchText(line) {
  const { id, service, fluid, outcome, caveat, rules, value, limits, remark, text } = line;
  const parts = [id, service, fluid, data.labels[outcome], caveat, ...rules, value, ...limits, remark, text];
  return (line.searched ??= folded(parts.join("\n")));
}

// Returns the values, in the order of the options that follow "All".
function offerChoices(name) {
  const counts = new Map();
  for (const value of lines.flatMap(FILTERS[name])) counts.set(value, (counts.get(value) ?? 0) + 1);
  const values = [...counts.keys()].sort(inOrder);
  for (const value of values) {
    const label = name === "outcome" ? data.labels[value] : value || "none given";
    byId(`filter-${name}`).add(new Option(`${label} (${grouped(counts.get(value))})`, value));
  }
  return values;
}

function startIndex() {
  byId("index").replaceChildren(byId("live-index").content);
  const table = byId("line-table");
  const choices = Object.keys(FILTERS).map((name) => [name, offerChoices(name)]);
  const { controls, reset } = pager(LINES_PER_PAGE, (start, end) =>
    table.tBodies[0].replaceChildren(...matching.slice(start, end).map(indexRow)),
  );
  table.before(controls);

  function refresh() {
    const words = folded(byId("search").value).split(/\s+/).filter(Boolean);
    matching = sorted.filter((line) => words.every((word) => searchText(line).includes(word)));
    for (const [name, values] of choices) {
      const chosen = values[byId(`filter-${name}`).selectedIndex - 1];
      if (chosen !== undefined) matching = matching.filter((l) => FILTERS[name](l).includes(chosen));
    }
    const total = `${grouped(lines.length)} ${lines.length === 1 ? "line" : "lines"}`;
    const verb = matching.length === 1 ? "matches" : "match";
    byId("match-count").textContent = `${grouped(matching.length)} of ${total} ${verb}`;
    reset(matching.length);
  }

  function sortBy(head) {
    const sign = head.ariaSort === "ascending" ? -1 : 1;
    const key = head.dataset.sort;
    const lacking = (line) => line[key] === null || line[key] === "";
    for (const other of head.parentElement.cells) other.ariaSort = null;
    head.ariaSort = sign > 0 ? "ascending" : "descending";
    sorted = [...lines].sort((a, b) => lacking(a) - lacking(b) || sign * ORDERS[key](a, b));
    refresh();
  }

  for (const head of table.querySelectorAll("[data-sort]")) head.onclick = () => sortBy(head);
  const form = byId("filters");
  form.oninput = refresh;
  form.onsubmit = (event) => event.preventDefault();
  byId("clear").onclick = () => {
    form.reset();
    refresh();
  };
  addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target.matches("input, select") || byId("viewer").open) return;
    event.preventDefault();
    byId("search").focus();
  });
  refresh();
}

if (lines.length) startIndex();
