// The reader and its sidebar. The server writes all the HTML; this asks for it and sends the corrections.

import { ask, isCommand, tell } from "./site.js";

const $ = (selector) => document.querySelector(selector);
const words = () => [...document.querySelectorAll(".text a")];
const positionOf = (word) => Number(word.id.slice(1));
const selected = () => Number($("#panel").dataset.position ?? 0);
const textAddress = `/texts/${$("#reader").dataset.text}`;
const say = (text, failed) => tell($("#message"), text, failed);

// Commands run one after another, so that keys pressed quickly act on what the last one left.
let queue = Promise.resolve();
let waiting = 0;
let failures = 0;

function run(command) {
  const failuresBefore = failures;
  waiting += 1;
  $("#reader").ariaBusy = "true";
  queue = queue
    // What was typed ahead of a failure is dropped, so that the failure is seen.
    .then(() => failuresBefore === failures && command())
    .catch((error) => {
      failures += 1;
      say(error.message, true);
      $(".sidebar").scrollTop = 0;
    })
    .finally(() => {
      waiting -= 1;
      $("#reader").ariaBusy = String(waiting > 0);
    });
}

/** Takes the elements with these ids from the page at an address, in place of this page's own. */
async function replace(address, ...ids) {
  const response = await ask(address);
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  for (const id of ids) document.getElementById(id).replaceWith(page.getElementById(id));
  $(".sidebar").scrollTop = 0;
}

/** The address of a word, or with position 0 of a page, with the switches as they are set. */
function address(position, page = $("#page").dataset.page) {
  const query = new URLSearchParams(new FormData($("#tools")));
  if (position) query.set("at", position);
  else query.set("page", page);
  return `${textAddress}?${query}`;
}

/** Makes the text agree with the panel. The text is one stop for Tab; arrows move within it. */
function settle(focus = true) {
  const current = $(`#w${selected()}`);
  for (const [index, word] of words().entries()) {
    word.ariaCurrent = word === current ? "true" : null;
    const isTabStop = current ? word === current : index === 0;
    word.tabIndex = isTabStop ? 0 : -1;
  }
  if (focus) {
    current?.focus({ preventScroll: true });
    current?.scrollIntoView({ block: "nearest" });
  }
  history.replaceState(null, "", address(selected()));
}

async function reload(position = selected(), focus = true) {
  await replace(address(position), "page", "panel");
  settle(focus);
}

async function select(position) {
  say("");
  if (!$(`#w${position}`)) return reload(position);
  await replace(`${textAddress}/words/${position}`, "panel");
  settle();
}

/** Goes to the next page (1) or the previous one (-1), and says whether there was one. */
async function turn(by) {
  if (!$(by > 0 ? "[rel=next]" : "[rel=prev]")) return false;
  await replace(address(0, Number($("#page").dataset.page) + by), "page", "panel");
  settle();
  scrollTo(0, 0);
  return true;
}

/** Selects the next word (1) or the previous one (-1). */
async function step(by) {
  const index = words().indexOf($(`#w${selected()}`));
  let word = index < 0 ? words()[0] : words()[index + by];
  if (!word && (await turn(by))) word = words().at(by > 0 ? 0 : -1);
  if (word) await select(positionOf(word));
}

async function nextDoubt(backwards) {
  const after = selected() || (words().length ? positionOf(words()[0]) - 1 : 0);
  const response = await ask(`${textAddress}/next?after=${after}&backwards=${backwards}`);
  const position = await response.json();
  if (position) await select(position);
  else say("No doubtful or unknown word is left.");
}

async function post(path, value) {
  const options = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(value) };
  return (await ask(`/api${path}`, options)).json();
}

async function correct(change) {
  const version = Number($("#panel").dataset.version);
  let changed;
  try {
    changed = await post(`${textAddress}/tokens/${selected()}`, { version, ...change });
  } catch (error) {
    if (error.status === 400 || error.status === 422) throw new Error(`Not saved: ${error.message}`);
    // A dialog, since the next key would clear a mere message before it was read.
    const stale = error.status === 409;
    const reason = stale ? "this word was changed in another tab: look at it, and choose again if need be" : error.message;
    if (stale) await reload();
    tell($("#unsaved p"), reason, true);
    $("#unsaved").showModal();
    throw new Error("Not saved");
  }
  await reload();
  const places = changed.length === 1 ? "1 place" : `${changed.length} places`;
  say(change.everywhere ? `Saved in ${places}. Any that you had checked are as they were.` : "Saved.");
}

function choose(button, everywhere = false) {
  if (button && !button.disabled) return correct({ reading: JSON.parse(button.dataset.reading), everywhere });
}

function saveTyped(form) {
  const { feats, ...reading } = Object.fromEntries(new FormData(form));
  reading.feats = {};
  for (const feature of feats.split(/[|\s]+/)) {
    if (!feature || feature === "_") continue;
    const [name, ...value] = feature.split("=");
    reading.feats[name] = value.join("=");
  }
  return correct({ reading });
}

async function addEntry(form) {
  const fields = Object.fromEntries(new FormData(form));
  // A citation that was questioned and is sent again is taken as it is.
  const force = form.dataset.questioned === fields.citation;
  const entry = await post("/lexicon", { ...fields, form: form.dataset.word, force }).catch((error) => {
    if (error.status !== 409) throw error;
    form.dataset.questioned = fields.citation;
    throw new Error(`${error.message}, or press Add again if it is right`);
  });
  let next;
  if (entry.readings.length === 1) {
    await correct({ reading: entry.readings[0] });
    next = "Its reading is saved.";
  } else {
    await reload();
    next = entry.readings.length ? "Choose its reading." : "It does not give this word.";
  }
  say(`${entry.added ? "Added" : "The lexicon already has"} ${entry.heading}. ${next}`);
}

function unfold(details) {
  if (!details) return;
  details.open = true;
  details.querySelector("input").focus();
  details.querySelector("input").select();
  details.scrollIntoView({ block: "nearest" });
}

async function close() {
  const word = selected();
  say("");
  if (!word) return;
  await reload(0);
  $(`#w${word}`)?.focus({ preventScroll: true });
}

const commands = {
  ArrowLeft: () => step(-1),
  ArrowRight: () => step(1),
  n: () => nextDoubt(false),
  p: () => nextDoubt(true),
  "[": () => turn(-1),
  "]": () => turn(1),
  a: () => choose($(".options [aria-pressed=true]"), true),
  e: () => $("[data-enclitic]") && correct({ enclitic: $("[data-enclitic]").dataset.enclitic }),
  t: () => unfold($("#typed")),
  w: () => unfold($("#new-entry")),
  m: () => $("[name=macrons]").click(),
  s: () => $("[name=scansion]").click(),
  "?": () => $("#keys").showModal(),
  Escape: close,
};
for (let number = 1; number <= 9; number++) {
  commands[number] = () => choose(document.querySelectorAll(".options button")[number - 1]);
}

// After t or w the next letters are meant for a field. If it is not open yet, they must not act as commands.
let opening = false;

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape" && event.target.closest(".sidebar details[open]")) {
    event.target.closest("details").open = false;
    settle();
  } else if (Object.hasOwn(commands, event.key) && isCommand(event) && !opening) {
    event.preventDefault();
    if (event.repeat && (waiting || !event.key.startsWith("Arrow"))) return;
    run(commands[event.key]);
    opening = event.key === "t" || event.key === "w";
    if (opening) queue = queue.then(() => (opening = false));
  }
});

document.addEventListener("click", (event) => {
  const target = event.target.closest(".text a, [data-key], [data-reading]");
  if (!target || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  if (target.matches(".text a")) return run(() => select(positionOf(target)));
  // A choice reorders the readings, so the second half of a double click would choose another.
  if (event.detail > 1 && target.matches("[data-reading], [data-enclitic]")) return;
  const command = target.dataset.key ? commands[target.dataset.key] : () => choose(target);
  run(() => target.isConnected && command());
});

$(".sidebar").addEventListener("submit", (event) => {
  event.preventDefault();
  const form = event.target;
  run(() => form.isConnected && (form.closest("#typed") ? saveTyped(form) : addEntry(form)));
});

$("#tools").addEventListener("change", () => run(() => reload(selected(), !$("#tools").matches(":focus-within"))));

settle();
