// What widgets cannot do by themselves: run the desk's notebook, take keys and dropped files, and start downloads.
// It is a JupyterLab extension written out by hand, so that installing needs no Node. It knows the desk by its
// CSS classes alone, and decides nothing.
(() => {
  const config = JSON.parse(document.getElementById("jupyter-config-data").textContent);
  const desk = JSON.parse(config.soilgradeDesk ?? "null");

  const PIECE = 2 * 1024 * 1024;

  const STYLE = `
    .desk-panel > .jp-NotebookPanel-toolbar, .desk-panel .jp-Cell-inputWrapper, .desk-panel .jp-Collapser,
    .desk-panel .jp-OutputArea-prompt, .desk-panel .jp-OutputArea-promptOverlay, .desk-panel .jp-Notebook-footer,
    .desk-panel .jp-cell-toolbar, .desk-panel .desk-unaided { display: none !important; }
    .desk-panel .jp-Notebook { top: 0 !important; height: 100% !important; }
    .desk-panel .jp-Notebook * { contain: none; }
    .desk-panel .jp-WindowedPanel-viewport, .desk-panel .jp-Cell, .desk-panel .jp-Cell-outputWrapper,
    .desk-panel .jp-WindowedPanel-inner, .desk-panel .jp-OutputArea, .desk-panel .jp-OutputArea-child,
    .desk-panel .jp-OutputArea-output { position: static !important; transform: none !important; }
    .desk-panel .jp-Cell { box-shadow: none !important; outline: none !important; border: 0 !important; }
    .desk-panel .desk { position: absolute; inset: 0; height: auto; }
    .desk-panel:not(:has(.desk, .jp-OutputArea-output pre))::after {
      content: attr(data-opening); position: absolute; inset: 40% 0 auto; text-align: center; font-size: 18px;
      color: var(--jp-ui-font-color2); }
    #desk-button { margin: 2px 8px 2px auto; padding: 0 14px; border: 0; border-radius: 4px; cursor: pointer;
      background: var(--jp-brand-color1); color: #fff; font: 600 13px var(--jp-ui-font-family); white-space: nowrap; }`;

  async function present(panel, context) {
    panel.addClass("desk-panel");
    panel.node.dataset.opening = desk.opening;
    await Promise.all([context.ready, panel.revealed, panel.sessionContext.ready]);
    // There is nothing to save, so nothing to ask about when the tab is closed.
    const stayClean = () => setTimeout(() => context.isDisposed || (context.model.dirty = false));
    context.model.stateChanged.connect(stayClean);
    stayClean();
    const session = panel.sessionContext;
    let wanted = true;
    const run = () => {
      const kernel = session.session?.kernel;
      if (kernel?.status.endsWith("restarting")) wanted = true;
      if (!wanted || kernel?.connectionStatus !== "connected" || !["idle", "busy"].includes(kernel.status)) return;
      wanted = false;
      const cell = panel.content.widgets[0];
      cell.constructor.execute(cell, session);
    };
    session.kernelChanged.connect(() => (wanted = true));
    session.statusChanged.connect(run);
    session.connectionStatusChanged.connect(run);
    run();
  }

  const base64 = (blob) =>
    new Promise((resolve, reject) => {
      const reader = new FileReader();
      reader.onload = () => resolve(reader.result.split(",")[1] ?? "");
      reader.onerror = reject;
      reader.readAsDataURL(blob);
    });

  // The widget would send each file as one websocket message, which the server drops above 10 MB. So the files go
  // in pieces to the notebook's folder, and the kernel is told their names.
  async function send(contents, zone, files) {
    if (!files.length || zone.classList.contains("desk-sending")) return;
    const folder = desk.path.replace(/[^/]*$/, "");
    const total = files.reduce((sum, file) => sum + file.size, 1);
    const names = {};
    let sent = 0;
    zone.classList.remove("desk-failed");
    zone.classList.add("desk-sending");
    try {
      for (const [index, file] of files.entries()) {
        const stored = `desk-upload-${Date.now()}-${index}.part`;
        const pieces = Math.max(1, Math.ceil(file.size / PIECE));
        for (let piece = 1; piece <= pieces; piece++) {
          const blob = file.slice((piece - 1) * PIECE, piece * PIECE);
          const chunk = pieces === 1 ? undefined : piece === pieces ? -1 : piece;
          await contents.save(folder + stored, { type: "file", format: "base64", chunk, content: await base64(blob) });
          zone.style.setProperty("--sent", `" ${Math.round((100 * (sent += blob.size)) / total)} %"`);
        }
        names[stored] = file.name;
      }
      type(zone.querySelector("input[type=text]"), JSON.stringify(names));
    } catch (error) {
      console.error(error);
      zone.classList.add("desk-failed");
    }
    zone.classList.remove("desk-sending");
  }

  function choose(contents, zone) {
    const multiple = zone.classList.contains("desk-several");
    const input = Object.assign(document.createElement("input"), { type: "file", multiple });
    input.onchange = () => send(contents, zone, [...input.files]);
    input.click();
  }

  function onDrag(contents, event) {
    if (!event.target.closest?.(".desk")) return;
    event.preventDefault();
    event.stopPropagation();
    const zone = event.target.closest(".desk-upload");
    event.dataTransfer.dropEffect = zone ? "copy" : "none";
    if (event.type === "drop" && zone) send(contents, zone, [...event.dataTransfer.files]);
  }

  function type(input, value) {
    input.value = value;
    input.dispatchEvent(new Event("change", { bubbles: true }));
  }

  async function onClick(contents, event) {
    const root = event.target.closest?.(".desk");
    if (!root) return;
    if (event.target.closest(".widget-upload")) {
      event.stopPropagation();
      return choose(contents, event.target.closest(".desk-upload"));
    }
    const { file, student } = event.target.closest("[data-file], [data-student]")?.dataset ?? {};
    if (student) type(root.querySelector(".desk-chosen-student input"), student);
    if (file) {
      const link = document.createElement("a");
      link.href = await contents.getDownloadUrl(file);
      link.download = file.split("/").pop();
      link.click();
    }
  }

  // A key presses the nearest button that has its class, such as desk-key-Enter or desk-key-Alt-Digit1.
  function onKey(event) {
    const panel = event.target.closest?.(".desk-panel");
    if (!panel) return;
    event.stopPropagation(); // The notebook's own keys would delete or rerun the desk.
    if (event.shiftKey || event.metaKey || event.isComposing) return;
    // After a click on the student's text, typing still goes to the score.
    if (!event.ctrlKey && !event.target.matches("input, textarea, select, button, summary")) {
      panel.querySelector(".desk-focus input")?.focus();
    }
    const field = document.activeElement;
    if (!field.closest(".desk")) return;
    const code = event.code.replace("NumpadEnter", "Enter");
    if (code === "Enter" && field.matches("button, summary, select:not([size])")) return;
    if (code.startsWith("Arrow") && !field.matches(".desk-focus input")) return;
    const selector = `.desk-key-${event.altKey ? "Alt-" : ""}${code || "none"}`;
    const scope = field.closest(".desk-form") ?? field.closest(".desk").querySelector(".desk-keys");
    const button = scope?.querySelector(selector);
    if (!button) return;
    event.preventDefault();
    if (field.readOnly) return;
    field.blur(); // Sends what was typed, ahead of the press.
    field.focus();
    button.click();
  }

  // Until the next card comes, more typing would land in this one.
  function onLeaving(event) {
    const form = event.target.closest?.(".desk-leaves")?.closest(".desk-form");
    form?.querySelectorAll("input, textarea").forEach((field) => (field.readOnly = true));
  }

  function onNewFields() {
    for (const input of document.querySelectorAll(".desk-focus input:not([data-seen])")) {
      input.dataset.seen = "yes";
      if (document.activeElement?.matches("select[size]:focus-visible:not(:hover)")) continue;
      input.focus({ preventScroll: true });
      input.select();
    }
    for (const input of document.querySelectorAll(".desk-zone input:not([data-seen])")) {
      input.dataset.seen = "yes";
      type(input, Intl.DateTimeFormat().resolvedOptions().timeZone);
    }
  }

  function activate(app) {
    if (!desk) return;
    document.head.append(Object.assign(document.createElement("style"), { textContent: STYLE }));
    app.docRegistry.addWidgetExtension("Notebook", {
      createNew(panel, context) {
        if (context.path !== desk.path) return;
        present(panel, context);
        const observer = new MutationObserver(onNewFields);
        observer.observe(panel.node, { childList: true, subtree: true, attributeFilter: ["class"] });
        app.restored.then(() => app.shell.currentWidget === panel && app.shell.collapseLeft?.());
      },
    });
    const button = Object.assign(document.createElement("button"), { id: "desk-button", textContent: desk.title });
    button.onclick = async () => {
      await app.commands.execute("docmanager:open", { path: desk.path, factory: "Notebook" });
      app.shell.collapseLeft?.();
    };
    app.restored.then(() => document.getElementById("jp-top-panel")?.append(button));
    const { contents } = app.serviceManager;
    document.addEventListener("click", (event) => onClick(contents, event), true);
    document.addEventListener("click", onLeaving, true);
    window.addEventListener("keydown", onKey, true);
    // The browser's own menu has Copy and Paste; the notebook's has Delete Cell.
    window.addEventListener("contextmenu", (event) => event.target.closest?.(".desk") && event.stopPropagation(), true);
    for (const name of ["dragover", "drop"]) document.addEventListener(name, (event) => onDrag(contents, event), true);
  }

  const plugin = { id: "soilgrade-desk:plugin", autoStart: true, activate };
  window._JUPYTERLAB ??= {};
  window._JUPYTERLAB["soilgrade-desk"] = { init() {}, get: async () => () => ({ __esModule: true, default: plugin }) };
})();
