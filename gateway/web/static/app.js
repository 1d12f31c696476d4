// Every page works without this, but for uploading a file.

for (const button of document.querySelectorAll("[data-copy]")) {
  const text = button.previousElementSibling;
  button.hidden = false;
  button.addEventListener("click", async () => {
    getSelection().selectAllChildren(text);
    // Over plain HTTP there is no clipboard, and the text is left selected.
    const copied = await navigator.clipboard?.writeText(text.textContent).then(() => true, () => false);
    button.textContent = copied ? "Copied" : "Selected";
    setTimeout(() => (button.textContent = "Copy"), 1500);
  });
}

for (const form of document.querySelectorAll("[data-confirm]")) {
  form.addEventListener("submit", (event) => confirm(form.dataset.confirm) || event.preventDefault());
}

// On a phone, a table's rows are stacked, and each cell shows its column's heading.
for (const table of document.querySelectorAll("table:not(.files, .prose *)")) {
  const headings = [...table.querySelectorAll("th")];
  for (const cell of table.querySelectorAll("td:not(.actions)")) {
    cell.dataset.label = headings[cell.cellIndex].textContent;
  }
}

// On a phone the menu scrolls sideways.
const current = document.querySelector("nav [aria-current]");
current?.parentElement.scrollTo(current.offsetLeft - (innerWidth - current.offsetWidth) / 2, 0);

// Files go in pieces, by the same rules as in admin/cli/sending.py. A browser sends all of a piece
// before it reads a refusal, so the first size is smaller here.
const PIECE_BYTES = [2 ** 16, 2 ** 18, 2 ** 20, 2 ** 22, 2 ** 24, 2 ** 26];
const GROW_AFTER = 64;
const PAUSE_SECONDS = [0.25, 1, 2, 4, 8, 15, 30, 30];
const PASSING_CODES = ["E_BODY_CUT", "E_BODY_STALLED", "E_CHUNK_OUT_OF_ORDER", "E_UNAVAILABLE", "E_STORAGE_FAILED"];
const pieces = { bytes: 2 ** 24, sentInARow: 0 };

const pause = (seconds) => new Promise((resolve) => setTimeout(resolve, 1000 * seconds));

// A failure has `onTheWay` if Tollport did not answer, and `mayPass` if another try could work.
function ask(method, url, token, body, onProgress) {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open(method, url);
    request.responseType = "json";
    request.setRequestHeader("X-CSRF-Token", token);
    if (onProgress) request.upload.addEventListener("progress", (event) => onProgress(event.loaded));
    request.addEventListener("loadend", () => {
      const { status, response, responseURL } = request;
      const fail = (message, facts) => reject(Object.assign(new Error(message), facts));
      if (status && new URL(responseURL).pathname === "/sign-in") fail("Sign in again.");
      else if (status >= 200 && status < 300 && (response || status === 204)) resolve(response);
      else if (response?.code) fail(response.detail, { mayPass: PASSING_CODES.includes(response.code) });
      else fail(status ? `A proxy answered ${status}.` : "The upload was cut off. Try again.", { mayPass: true, onTheWay: true });
    });
    request.send(body);
  });
}

// Returns a function that pauses after a failure, or throws it if it is final or one too many.
function retries() {
  const left = [...PAUSE_SECONDS];
  return async (failure) => {
    if (!failure.mayPass || !left.length) throw failure;
    await pause(left.shift());
  };
}

async function insist(request) {
  const retry = retries();
  for (;;) {
    try {
      return await request();
    } catch (failure) {
      await retry(failure);
    }
  }
}

// Sends one piece, smaller or again as need be, and returns how many bytes the server then has.
async function sendPiece(upload, file, offset, token, onProgress) {
  const retry = retries();
  for (;;) {
    const piece = file.slice(offset, offset + pieces.bytes);
    try {
      const { received } = await ask("PATCH", `${upload}?offset=${offset}`, token, piece, (sent) => onProgress(offset + sent));
      if (++pieces.sentInARow % GROW_AFTER === 0) pieces.bytes = PIECE_BYTES.find((each) => each > pieces.bytes) ?? pieces.bytes;
      return received;
    } catch (failure) {
      if (!failure.mayPass) throw failure;
      await piece.slice(0, 1).arrayBuffer().catch(() => {
        throw new Error(`${file.name} has changed or cannot be read. Choose it again.`);
      });
      const { received } = await insist(() => ask("GET", upload, token));
      if (received > offset) return received;
      const smaller = failure.onTheWay && PIECE_BYTES.findLast((each) => each < piece.size);
      if (smaller) [pieces.bytes, pieces.sentInARow] = [smaller, 0];
      else await retry(failure);
    }
  }
}

// Joining the pieces may outlast a proxy's timeout. That is no failure while the server is at work.
async function finish(upload, replace, token) {
  const retry = retries();
  for (;;) {
    try {
      return await ask("POST", `${upload}/finish?replace=${replace}`, token);
    } catch (failure) {
      const isAtWork = failure.onTheWay && (await insist(() => ask("GET", upload, token))).state === "finishing";
      await (isAtWork ? pause(PAUSE_SECONDS[0]) : retry(failure));
    }
  }
}

async function sendFile(url, file, replace, token, onProgress) {
  const { id } = await insist(() => ask("POST", `${url}/uploads?size=${file.size}`, token));
  const upload = `${url}/uploads/${id}`;
  try {
    for (let offset = 0; offset < file.size; ) offset = await sendPiece(upload, file, offset, token, onProgress);
    await finish(upload, replace, token);
  } catch (failure) {
    // If this fails too, the server collects the pieces later.
    ask("DELETE", upload, token).catch(() => {});
    throw failure;
  }
}

for (const form of document.querySelectorAll("[data-upload]")) {
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const { version, files, replace, csrf } = form.elements;
    const parts = ["progress", "[role=status]", "[role=alert]", "button"];
    const [bar, status, problem, button] = parts.map((each) => form.querySelector(each));
    const release = `${form.dataset.upload}/${encodeURIComponent(version.value.trim())}`;
    bar.max = [...files.files].reduce((sum, file) => sum + file.size, 1);
    [bar.value, bar.hidden, problem.hidden, button.disabled] = [0, false, true, true];
    try {
      for (const [index, file] of [...files.files].entries()) {
        const before = bar.value;
        const url = `${release}/files/${encodeURIComponent(file.name)}`;
        const show = (sent) => {
          bar.value = before + sent;
          status.textContent = `${file.name} (${index + 1} of ${files.files.length}), ${Math.round(100 * bar.position)}%`;
        };
        show(0);
        await sendFile(url, file, replace.checked, csrf.value, show);
        show(file.size);
      }
      location.assign(release);
    } catch (error) {
      [status.textContent, problem.textContent] = ["", error.message];
      [bar.hidden, problem.hidden, button.disabled] = [true, false, false];
    }
  });
}
