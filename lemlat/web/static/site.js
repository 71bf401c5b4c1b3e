// What every page has: the key for the look-up box, and the form for a new text.

/** Fetches from this site. A refusal is thrown as an Error with the server's own line and its status. */
export async function ask(address, options = {}) {
  let response;
  try {
    response = await fetch(address, { ...options, headers: { Accept: "application/json", ...options.headers } });
  } catch {
    throw new Error("the server does not answer: see that `lemlat serve` is running, then try again");
  }
  if (response.ok) return response;
  const { detail } = await response.json().catch(() => ({ detail: `the server failed (${response.status})` }));
  throw Object.assign(new Error(detail), { status: response.status });
}

/** Shows a message in an element, with a capital unless it starts with a name such as that of a file. */
export function tell(place, text, failed = false) {
  place.textContent = text.replace(/^[a-z](?=[a-z]* )/, (letter) => letter.toUpperCase()) + (failed ? "." : "");
  place.classList.toggle("failed", failed);
}

/** Whether a key press is free to be a command. AltGr is needed to type [ and ] on many keyboards. */
export function isCommand(event) {
  const modified = (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState("AltGraph");
  return !modified && !event.target.matches("input:not([type=checkbox]), textarea, select, dialog *");
}

document.addEventListener("keydown", (event) => {
  if (event.key === "/" && isCommand(event)) {
    event.preventDefault();
    document.getElementById("finder").select();
  }
});

// Sent from here, so that a refusal leaves the pasted text where it is.
document.querySelector(".new-text")?.addEventListener("submit", async (event) => {
  event.preventDefault();
  const form = event.target;
  const button = form.querySelector("button");
  const message = form.querySelector(".message");
  const body = new FormData(form);
  try {
    if (body.get("file").size + body.get("text").length > form.dataset.maxBytes) {
      throw new Error(`the text is over ${form.dataset.maxBytes / 1e6} MB: store it with \`lemlat corpus add\``);
    }
    button.disabled = true;
    tell(message, "Tagging…");
    const response = await ask(form.action, { method: "POST", body });
    const { address } = await response.json();
    location.assign(address);
    tell(message, "");
  } catch (error) {
    tell(message, error.message, true);
  }
  button.disabled = false;
});
