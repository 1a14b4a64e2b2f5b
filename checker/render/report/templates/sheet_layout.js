// Lays out a sheet that `screen/packing.py` has packed, as sheet.html does one in the page.
const CASES_SIDE_BY_SIDE = 8;
const NOTHING = "–";
const make = (tag, ...children) => element(tag, {}, ...children);
const styled = (tag, className, ...children) => element(tag, { className }, ...children);
const forCases = ([text, cases]) => [...(cases ? [make("b", `${cases}:`), " "] : []), text];

function noted(content, between = " ") {
  const [text, note] = [content].flat();
  return note ? [text, between, small(note)] : [text];
}

// A row is a <tr>, or the contents of its cells. The last width is shared by the other columns.
function tableOf(className, widths, heads, rows) {
  const others = heads.length - widths.length + 1;
  const columns = heads.map((_, at) => {
    const width = at < widths.length - 1 ? widths[at] : widths.at(-1) / others;
    const column = make("col");
    column.style.width = `${width}%`;
    return column;
  });
  const head = make("thead", make("tr", ...heads.map((name) => make("th", name))));
  const body = rows.map((row) => (Array.isArray(row) ? rowOf(row) : row));
  return styled("table", className, make("colgroup", ...columns), head, make("tbody", ...body));
}

const rowOf = (cells) => make("tr", ...cells.map((cell) => make("td", ...[cell].flat())));

function checksOf([heads, rows], number) {
  const judged = ([text, note, outcome]) =>
    outcome ? [badge(outcome), " ", ...noted([text, note], make("br"))] : styled("span", "quiet", note);
  const body = rows.map(([rule, limit, ...cells]) => {
    const row = rowOf([rule, ...(limit ? [limit] : []), ...cells.map(judged)]);
    row.cells[0].colSpan = limit ? 1 : 2;
    return row;
  });
  return [make("h4", number ? "Checks, continued" : "Checks"), tableOf("", [16, 23, 61], heads, body)];
}

function inputsOf({ title, heads, rows, defaults, keys }, own) {
  const body = own.map((at) => {
    const [label, typed, used, origin] = rows[at];
    const isDefault = defaults.includes(at);
    const key = styled("code", "key-name", keys[at]);
    const row = rowOf([noted(label), typed, used, isDefault ? make("b", origin) : origin, key]);
    row.className = isDefault ? "default" : "";
    return row;
  });
  return [make("h4", title), tableOf("", [23, 19, 19, 19, 20], [...heads, "Key"], body)];
}

// The columns of the cases from `start` to `end`, without the rows that none of them has.
function valuesOf({ title, heads, rows: joined }, start = 0, end = heads.length - 1) {
  const rows = joined.map(([label, values]) => [label, ...values.split("|")]);
  const parts = [];
  for (let first = start; first < end; first += CASES_SIDE_BY_SIDE) {
    const taken = (row) => row.slice(first + 1, Math.min(first + CASES_SIDE_BY_SIDE, end) + 1);
    const known = rows.filter((row) => taken(row).some((value) => value !== NOTHING));
    if (!known.length) continue;
    const names = taken(heads);
    const body = known.map((row) => [noted(row[0]), ...taken(row)]);
    const isNarrow = names.length <= 3;
    const half = isNarrow ? Math.ceil(body.length / 2) : body.length;
    const share = isNarrow ? [30, 42, 54][names.length - 1] : 74;
    const tables = [body.slice(0, half), body.slice(half)]
      .filter((some) => some.length)
      .map((some) => tableOf("numbers", [100 - share, share], [heads[0], ...names], some));
    const shown = isNarrow ? styled("div", "halves", ...tables.map((t) => make("div", t))) : tables[0];
    parts.push(make("h4", first > start ? `${title}, continued` : title), shown);
  }
  return parts;
}

function workingOf({ heads, rows }) {
  const equation = ([text, numbers]) => (numbers ? [text, make("br"), styled("span", "quiet", numbers)] : text);
  const body = rows.map(([step, worked, result]) => [step, equation(worked), result]);
  return tableOf("", [24, 58, 18], heads, body);
}

function methodOf({ reasons, working, repeats }) {
  const folded = ([name, table]) => make("details", make("summary", `Working for case ${name}`), workingOf(table));
  const hasSteps = (table) => table.rows.length;
  const parts = [
    ...reasons.map((reason) => make("p", ...forCases(reason))),
    ...working.filter(hasSteps).map(workingOf),
    ...repeats.filter(([, table]) => hasSteps(table)).map(folded),
  ];
  return parts.length ? [make("h4", "Method"), ...parts] : [];
}

// For a sheet that has no working to name them.
function methodsOf(methods, names, start, end) {
  const own = methods.slice(start, end);
  const users = (method) => names.slice(start, end).filter((_, at) => own[at] === method);
  const paragraphs = [...new Set(own.filter(Boolean))].map((method) =>
    make("p", ...forCases([method, users(method).length < own.length && users(method).join(", ")])),
  );
  return paragraphs.length ? [make("h4", "Method"), ...paragraphs] : [];
}

function factsOf({ facts: [main, administrative], place, network }) {
  const fact = ([name, text]) => {
    const shown = network && name === "network" ? element("a", { href: `#${network}` }, text) : text;
    return styled("span", "fact note", styled("span", "quiet", name), " ", shown);
  };
  const summary = make("summary", `Other columns (${administrative.length})`);
  const folded = make("details", summary, make("p", ...administrative.map(fact)));
  return [make("p", ...[...main, ["written at", place]].map(fact)), ...(administrative.length ? [folded] : [])];
}

function laidOut(line, sheet, { inputs, results, methods, assumptions }) {
  const { calculation } = sheet;
  const callout = ([lead, rest]) => styled("p", "callout", make("b", lead), rest);
  const parts = [
    make("h3", ...outcomesOf(line).map((outcome) => badge(outcome)), line.id),
    ...factsOf(sheet),
    ...sheet.callouts.map(callout),
    ...sheet.checks.flatMap(checksOf),
  ];
  if (sheet.inputs.length) {
    if (calculation) parts.push(element("div", { innerHTML: calculation.charts }));
    parts.push(...inputsOf(inputs, sheet.inputs), ...valuesOf(results, ...sheet.cases));
    if (calculation) parts.push(...calculation.values.flatMap((table) => valuesOf(table)), ...methodOf(calculation));
    else parts.push(...methodsOf(methods, results.heads.slice(1), ...sheet.cases));
    const assumed = sheet.assumptions.map((at) => make("li", ...forCases(assumptions[at])));
    if (assumed.length) parts.push(make("h4", "Assumptions"), make("ul", ...assumed));
    if (!calculation) parts.push(byId("left-out").content.cloneNode(true));
  }
  return styled("article", "sheet", ...parts);
}
