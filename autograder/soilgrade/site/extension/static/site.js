// What a student's page adds to JupyterLite: cells wait for Python, work is saved as it is typed, and one button hands
// it over. It is an extension written out by hand, so that there is nothing to compile.
(() => {
  const here = document.currentScript.src;
  const config = JSON.parse(document.getElementById("jupyter-config-data").textContent);
  const words = config.soilmechWords;
  const home = `${config.baseUrl}index.html`;
  const SAVE_AFTER_MS = 400;
  const SLOW_AFTER_MS = 120_000;

  const element = (tag, properties) => Object.assign(document.createElement(tag), properties);
  const fetchFresh = (path) => fetch(config.baseUrl + encodeURI(path), { cache: "no-cache" });
  const status = element("span", { id: "site-status", role: "status" });
  const notice = element("div", { id: "site-notice", role: "alert", onclick: () => (notice.textContent = "") });
  const state = { python: "starting", storage: "" };
  let jupyter, editions, sharedModules, release;
  let prepared = new Promise((resolve) => (release = resolve));

  function tell(change) {
    Object.assign(status.dataset, Object.assign(state, change));
    const news = state.storage === "unsaved" ? "unsaved" : state.python === "ready" ? state.storage : state.python;
    status.textContent = `${words.local} ${words[news] ?? ""}`;
  }

  // Each new kernel is given the course before any cell reaches it. The first one also gets back the page's variables.
  function watchKernel(panel) {
    const session = panel.sessionContext;
    let [known, isFirst, slow] = [null, true, null];
    const hold = () => {
      if (state.python === "ready") prepared = new Promise((resolve) => (release = resolve));
      tell({ python: "starting" });
      clearTimeout(slow);
      slow = setTimeout(() => tell({ python: "slow" }), SLOW_AFTER_MS);
    };
    const check = async () => {
      const kernel = session.session?.kernel;
      if (kernel?.status.endsWith("restarting")) return (known = null), hold();
      if (kernel?.connectionStatus !== "connected" || known?.kernel === kernel) return;
      const turn = (known = { kernel });
      const resumes = isFirst && panel.model.getMetadata("soilmech")?.homework;
      isFirst = false;
      hold();
      const code = `await __import__("soilmech_site").start(${JSON.stringify(panel.context.path)})`;
      const reply = await kernel.requestExecute({ code, silent: true, store_history: false }).done.catch(() => null);
      if (turn !== known) return;
      clearTimeout(slow);
      if (reply?.content.status !== "ok") return console.error(JSON.stringify(reply?.content)), tell({ python: "failed" });
      if (resumes) await resume(panel, () => turn === known);
      if (turn !== known) return;
      tell({ python: "ready" });
      release();
    };
    for (const signal of [session.kernelChanged, session.statusChanged, session.connectionStatusChanged]) {
      signal.connect(check);
    }
    check();
  }

  // A cell that never finished has no number, so an endless loop is not run again. Those that open a task always are.
  async function resume(panel, isWanted) {
    const cells = panel.content.widgets.filter((cell) => cell.model.type === "code");
    const opensTask = (about) => about?.locked && !about.grade;
    while (cells.length && !cells.at(-1).model.executionCount) cells.pop();
    for (const cell of cells.filter(({ model }) => model.executionCount || opensTask(model.getMetadata("nbgrader")))) {
      if (!isWanted()) return;
      tell({ python: "resuming" });
      await jupyter.cells.CodeCell.execute(cell, panel.sessionContext).catch(console.warn);
    }
  }

  async function runCell(options) {
    if (options.cell.model.type === "code" && state.python !== "ready") {
      options.cell.model.executionState = "running";
      await prepared;
    }
    if (options.cell.model?.type === "code" && options.cell.model.sharedModel.source.includes(".note(")) {
      await shareNotebook(options);
    }
    return !options.cell.isDisposed && jupyter.notebook.runCell(options);
  }

  // The explanatory note takes its conclusion from the notebook's file, and the student's copy is out of Python's reach.
  async function shareNotebook({ notebook, sessionContext }) {
    const { cells, metadata } = notebook.toJSON();
    const text = JSON.stringify({ metadata, cells: cells.map(({ id, metadata, source }) => ({ id, metadata, source })) });
    const code = `__import__("soilmech_site").keep(${JSON.stringify(sessionContext.path)}, ${JSON.stringify(text)})`;
    const request = sessionContext.session?.kernel?.requestExecute({ code, silent: true, store_history: false });
    await request?.done.catch(console.warn);
  }

  // Returns the function that saves at once.
  function keepSaved(context) {
    let [timer, queue, changes] = [null, Promise.resolve(), 0];
    const save = () => {
      clearTimeout(timer);
      return (queue = queue.then(async () => {
        const seen = changes;
        try {
          await context.save();
          if (seen === changes) tell({ storage: "saved" });
        } catch {
          tell({ storage: "unsaved" });
        }
      }));
    };
    context.model.contentChanged.connect(() => {
      changes += 1;
      if (state.storage !== "unsaved") tell({ storage: "saving" });
      clearTimeout(timer);
      timer = setTimeout(save, SAVE_AFTER_MS);
    });
    document.addEventListener("visibilitychange", () => state.storage === "saving" && save());
    return save;
  }

  function download(context, suffix = "") {
    const file = new Blob([JSON.stringify(context.model.toJSON(), null, 1)], { type: "application/x-ipynb+json" });
    const name = context.path.split("/").pop().replace(/\.ipynb$/, `${suffix}.ipynb`);
    element("a", { href: URL.createObjectURL(file), download: name }).click();
  }

  async function openFile(context, file, fresh) {
    let own;
    try {
      own = JSON.parse(await file.text());
      if (own.metadata.soilmech.homework !== fresh.metadata.soilmech.homework) throw new Error("another homework");
      own = editions.carriedOver(own, fresh);
    } catch {
      return (notice.textContent = words.otherFile);
    }
    if (!confirm(words.replace)) return;
    download(context, "-spare");
    notice.textContent = "";
    context.model.fromJSON(own);
  }

  function showBar(context, fresh, save) {
    const isHomework = Boolean(context.model.getMetadata("soilmech")?.homework);
    const picker = element("input", { type: "file", accept: ".ipynb", hidden: true });
    picker.onchange = () => picker.files[0] && openFile(context, picker.files[0], fresh).then(() => (picker.value = ""));
    const open = element("button", { textContent: words.open, hidden: !(isHomework && fresh), onclick: () => picker.click() });
    const take = element("button", { id: "site-download", textContent: isHomework ? words.handIn : words.download });
    take.onclick = () => download(context);
    const bar = element("header", { id: "site-bar" });
    bar.append(element("a", { href: home, textContent: words.home }), status, picker, open, take, notice);
    document.body.prepend(bar);
    new ResizeObserver(() => {
      document.body.style.setProperty("--site-bar", `${bar.offsetHeight}px`);
      window.dispatchEvent(new Event("resize"));
    }).observe(bar);
    const goHome = async (event) => {
      if (!event.target.closest?.("#site-bar a, a[href$='#course-contents']")) return;
      event.preventDefault();
      event.stopPropagation();
      if (state.storage === "saving") await save();
      location.href = home;
    };
    document.addEventListener("click", goHome, true);
    document.addEventListener("click", (event) => openLinkedNotebook(event, context.path), true);
  }

  // JupyterLite rewrites a link some time after it appears, and its address may lead to no page of a static site.
  function openLinkedNotebook(event, from) {
    const link = event.target.closest?.(".jp-Notebook a[href]");
    if (!link) return;
    const files = new URL(`${config.baseUrl}files/`, location.href).href;
    const address = new URL(link.getAttribute("href"), files + from).href.split(/[?#]/)[0];
    const named = JSON.parse(link.dataset.commandlinkerArgs ?? "{}").path;
    const path = named ?? (address.startsWith(files) ? decodeURI(address.slice(files.length)) : "");
    if (!path.endsWith(".ipynb") || path === from) return;
    event.preventDefault();
    event.stopPropagation();
    window.open(`${config.baseUrl}notebooks/index.html?path=${encodeURIComponent(path)}`);
  }

  async function present(panel, context) {
    const issued = fetchFresh(`files/${context.path}`).then((reply) => reply.json()).catch(() => null);
    const [fresh] = await Promise.all([issued, context.ready]);
    const save = keepSaved(context);
    const own = context.model.toJSON();
    if (fresh && editions.isOutdated(own, fresh)) {
      context.model.fromJSON(editions.carriedOver(own, fresh));
      notice.textContent = words.updated;
    }
    document.title = /^# (.+)/m.exec(context.model.cells.get(0)?.sharedModel.source)?.[1] ?? context.path;
    tell({});
    showBar(context, fresh, save);
    watchKernel(panel);
  }

  async function shared(name) {
    const [module] = Object.values(sharedModules[name]);
    return (await module.get())();
  }

  async function plugins() {
    // A browser may go on for days with these lists from before the site was rebuilt.
    const folders = (new URLSearchParams(location.search).get("path") ?? "").split("/").slice(0, -1);
    const lists = folders.map((_, index) => `api/contents/${folders.slice(0, index + 1).join("/")}/all.json`);
    const refreshed = [...lists, "python/pyodide-lock.json"].map((path) => fetchFresh(path).then((reply) => reply.blob()));
    await Promise.allSettled(refreshed);
    document.head.append(element("link", { rel: "stylesheet", href: new URL("site.css", here) }));
    editions = await import(new URL("editions.js", here));
    jupyter = { notebook: await shared("@jupyterlab/notebook"), cells: await shared("@jupyterlab/cells") };
    const page = (app) => app.docRegistry.addWidgetExtension("Notebook", { createNew: (...parts) => void present(...parts) });
    return [
      { id: "soilmech-site:page", autoStart: true, activate: page },
      { id: "soilmech-site:executor", autoStart: true, provides: jupyter.notebook.INotebookCellExecutor, activate: () => ({ runCell }) },
    ];
  }

  window._JUPYTERLAB ??= {};
  window._JUPYTERLAB["soilmech-site"] = {
    init: (scope) => void (sharedModules = scope),
    get: () => plugins().then((all) => () => ({ __esModule: true, default: all })),
  };
})();
