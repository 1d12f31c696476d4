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
    const [bar, problem, button] = ["progress", "[role=alert]", "button"].map((each) => form.querySelector(each));
    const release = `${form.dataset.upload}/${encodeURIComponent(version.value.trim())}`;
    bar.max = [...files.files].reduce((sum, file) => sum + file.size, 1);
    [bar.value, bar.hidden, problem.hidden, button.disabled] = [0, false, true, true];
    try {
      for (const file of files.files) {
        const before = bar.value;
        const url = `${release}/files/${encodeURIComponent(file.name)}?replace=${replace.checked}`;
        await put(url, file, csrf.value, (sent) => (bar.value = before + sent));
      }
      location.assign(release);
    } catch (error) {
      problem.textContent = error.message;
      [bar.hidden, problem.hidden, button.disabled] = [true, false, false];
    }
  });
}
