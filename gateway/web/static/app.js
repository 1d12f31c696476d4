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
for (const table of document.querySelectorAll("table")) {
  const headings = [...table.querySelectorAll("th")];
  for (const cell of table.querySelectorAll("td:not(.actions)")) {
    cell.dataset.label = headings[cell.cellIndex].textContent;
  }
}

// On a phone the menu scrolls sideways.
const current = document.querySelector("nav [aria-current]");
current?.parentElement.scrollTo(current.offsetLeft - (innerWidth - current.offsetWidth) / 2, 0);

function put(url, file, token, onProgress) {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("PUT", url);
    request.responseType = "json";
    request.setRequestHeader("X-CSRF-Token", token);
    request.upload.addEventListener("progress", (event) => onProgress(event.loaded));
    request.addEventListener("loadend", () => {
      if ([200, 201].includes(request.status)) resolve();
      else reject(new Error(request.response?.detail ?? "The upload was cut off. Try again."));
    });
    request.send(file);
  });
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
        const url = `${release}/files/${encodeURIComponent(file.name)}?replace=${replace.checked}`;
        const show = (sent) => {
          bar.value = before + sent;
          status.textContent = `${file.name} (${index + 1} of ${files.files.length}), ${Math.round(100 * bar.position)}%`;
        };
        show(0);
        await put(url, file, csrf.value, show);
        show(file.size);
      }
      location.assign(release);
    } catch (error) {
      [status.textContent, problem.textContent] = ["", error.message];
      [bar.hidden, problem.hidden, button.disabled] = [true, false, false];
    }
  });
}
