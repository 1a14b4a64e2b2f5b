// One line's sheet, shown over the report while the address names that line.
const viewer = byId("viewer");
const byLink = new Map(lines.map((line) => [line.link, line]));
let viewed;
let addressBefore = null;

async function packedSheet(line) {
  const block = atob(data.blocks[Math.floor(line.place / data.lines_per_block)]);
  const bytes = new Blob([Uint8Array.from(block, (letter) => letter.charCodeAt(0))]);
  const opened = bytes.stream().pipeThrough(new DecompressionStream("deflate"));
  const [labels, runs] = await new Response(opened).json();
  Object.assign(data.labels, labels);
  const sheets = runs.flatMap((run) => run.sheets.map((sheet) => [sheet, run]));
  return sheets[line.place % data.lines_per_block];
}

async function sheetOf(line) {
  if (!line) return element("p", { className: "callout" }, "This report has no line with that id.");
  const sheet = byId(`line-${line.place + 1}`)?.cloneNode(true);
  sheet?.removeAttribute("id");
  return sheet ?? laidOut(line, ...(await packedSheet(line)));
}

// A link may have been typed, or decoded on its way here.
function lineNamed(hash) {
  if (hash.startsWith("#line-")) return lineAt(hash);
  const withId = (id) => lines.find((line) => line.id === id);
  const id = hash.slice("#line=".length);
  try {
    return byLink.get(hash) ?? withId(decodeURIComponent(id));
  } catch {
    return withId(id);
  }
}

const neighbour = (step) => (matching.includes(viewed) ? matching[matching.indexOf(viewed) + step] : null);
const namesLine = (hash) => /^#line[=-]/.test(hash);
const STEPS = { "previous-line": -1, "next-line": 1 };

async function followAddress() {
  const hash = location.hash;
  if (!namesLine(hash)) {
    addressBefore = hash;
    viewer.close();
    return;
  }
  const line = lineNamed(hash);
  const sheet = await sheetOf(line).catch((error) =>
    element("p", { className: "callout" }, `This browser could not open the sheet: ${error}`),
  );
  if (hash !== location.hash) return;
  viewed = line;
  byId("viewed").replaceChildren(sheet);
  byId("line-link").href = line?.link ?? hash;
  for (const [id, step] of Object.entries(STEPS)) byId(id).ariaDisabled = !neighbour(step);
  if (!viewer.open) viewer.showModal();
  viewer.scrollTop = 0;
}

function leaveSheet() {
  viewer.close();
  if (addressBefore === null) location.hash = "#index";
  else history.pushState(null, "", location.href.split("#")[0] + addressBefore);
}

for (const [id, step] of Object.entries(STEPS)) {
  byId(id).onclick = () => neighbour(step) && (location.hash = neighbour(step).link);
}
byId("close-sheet").onclick = leaveSheet;
viewer.addEventListener("click", (event) => event.target === viewer && leaveSheet());
viewer.oncancel = (event) => {
  event.preventDefault();
  leaveSheet();
};
addEventListener("hashchange", followAddress);
document.documentElement.classList.add("scripted");
followAddress();
