// The sandbox's buttons and folds. Each maker returns the function that brings it up to date with `app`.

const TOOLS = {
  hold: ["Win over", "Click people to win them over or let them go."],
  why: ["Ask why", "Click anyone to see what moves them."],
  add: ["Add people", "Click the map to add someone, or a person to name or delete them."],
  draw: ["Draw ties", "Drag from one person to another, or click both."],
  cut: ["Cut ties", "Click a tie, slice across it, or click both its people."],
};

function makeField(parent, label, tag, properties) {
  const row = make("label", "coevo-field", parent);
  make("span", "coevo-label", row, { textContent: label });
  return make(tag, "", row, properties);
}

// A choice among the keys of `options`. Returns the function that sets it, and hides the keys not `offered`.
function makeChoice(parent, name, label, options, onChoose) {
  const keys = Object.keys(options);
  const move = makeControl(parent, { kind: "choice", name, label, texts: Object.values(options) }, (k) => onChoose(keys[k]));
  const holder = parent.lastChild;
  return (key, offered = keys) => {
    holder.hidden = !offered.length;
    holder.querySelectorAll("label").forEach((option, k) => (option.hidden = !offered.includes(keys[k])));
    keys.includes(key) ? move(keys.indexOf(key)) : holder.querySelectorAll("input").forEach((radio) => (radio.checked = false));
  };
}

function makeToolbar(app, parent) {
  const bar = make("div", "coevo-row coevo-toolbar", parent), options = make("div", "coevo-row coevo-tool-options", parent);
  const labels = Object.fromEntries(Object.entries(TOOLS).map(([tool, [label]]) => [tool, label]));
  const tool = makeChoice(bar, "tool", "tool", labels, (next) => app.look({ tool: next, anchor: null }));
  const buttons = make("div", "coevo-row", bar);
  const undo = makeButton(buttons, "Undo", app.undo), redo = makeButton(buttons, "Redo", app.redo);
  makeButton(buttons, "Hint", () => app.look({ hint: (app.hint ?? -1) + 1, selected: null }));
  const help = make("span", "coevo-note", options);
  const control = makeChoice(options, "click", "a click holds", { joint: "both", action: "action", opinion: "opinion" }, (next) => app.look({ control: next }));
  const layer = makeChoice(options, "layer", "layer", { watches: "watching", talks: "talking (dashed)" }, (next) => app.look({ layer: next }));
  const weight = makeField(options, "weight", "input", { type: "number", min: 0, step: "any", value: 1, oninput: () => (app.weight = weight.valueAsNumber) });
  const add = makeButton(options, "Add a person", () => app.add());
  return () => {
    const { challenge, talks, directed } = app.net, ties = ["draw", "cut"].includes(app.tool);
    tool(app.tool, challenge ? [challenge.moves, "why"] : undefined);
    control(app.control, app.tool === "hold" && !challenge ? undefined : []);
    layer(app.layer, ties && talks ? undefined : []);
    weight.parentNode.hidden = app.tool !== "draw" || Boolean(challenge);
    add.hidden = app.tool !== "add";
    [undo.disabled, redo.disabled] = [!app.past.length, !app.future.length];
    help.textContent = app.anchor !== null ? `From ${app.net.names[app.anchor]} to whom?`
      : TOOLS[app.tool][1] + (ties && challenge ? " Do it again to take it back." : "") + (ties && directed ? " An arrow starts at the listener." : "");
  };
}

// The card that explains the selected person, or gives a hint.
function makeCard(app, parent) {
  const card = make("div", "coevo-card", parent), head = make("div", "coevo-row", card);
  const name = makeField(head, "name", "input", { type: "text", onchange: () => app.edit((net) => withName(net, named, name.value)) });
  const remove = makeButton(head, "Delete", () => app.remove(app.selected));
  const meters = make("div", "coevo-meters", card), text = make("p", "", card, { role: "status" });
  let named;
  return () => {
    const { advice, net, selected } = app;
    card.classList.toggle("coevo-empty", !advice);
    head.hidden = selected === null || Boolean(net.challenge);
    if (!head.hidden && (name !== document.activeElement || named !== selected)) name.value = net.names[(named = selected)];
    remove.ariaLabel = `Delete ${name.value}`;
    if (text.textContent !== (advice?.text ?? "")) text.textContent = advice?.text ?? "";
    meters.replaceChildren();
    for (const [label, value, note] of advice?.meters ?? []) {
      const meter = make("div", "coevo-meter", meters), share = between(-1, value, 1);
      meter.dataset.meter = label;
      make("span", "", meter, { textContent: label });
      make("b", "", meter, { textContent: signed(value) });
      make("i", "", make("span", "coevo-gauge", meter)).style = `left:${50 + 50 * Math.min(share, 0)}%;width:${50 * Math.abs(share)}%;background:${colour(share > 0 ? "new" : "old")}`;
      make("small", "", meter, { textContent: note });
    }
  };
}

function makeWeights(app, parent) {
  const sliders = Object.entries({ lam: "weight of actions λ", beta: "weight of opinions β" }).map(([key, label]) => {
    const holder = make("div", "coevo-control", parent);
    holder.dataset.control = key;
    const move = makeSlider(holder, (k) => app.edit((net) => ({ ...net, [key]: Number(TENTHS[k]) }), { merge: key }));
    return (value = app.net[key]) => (Array.isArray(value) ? move(label, 10, 4, "varies") : move(label, 10, Math.round(10 * value) - 1, String(short(value))));
  });
  const row = make("div", "coevo-row", parent);
  const box = (label, edit) => makeField(row, label, "input", { type: "checkbox", onchange: ({ target }) => app.edit((net) => edit(net, target.checked)) });
  const directed = box("arrows", withDirection), layers = box("two layers", (net, two) => ({ ...net, talks: two ? net.watches : null }));
  makeButton(row, "Tidy", () => app.edit(arranged, { refit: true }));
  makeButton(row, "Clear", () => app.replace(BLANK, { tool: "add" }));
  return () => {
    sliders.forEach((move) => move());
    [directed.checked, layers.checked] = [app.net.directed, Boolean(app.net.talks)];
  };
}

function makePresets(app, parent) {
  const names = Object.fromEntries(app.presets.map(({ name }) => [name, name]));
  const find = (name) => app.presets.find((preset) => preset.name === name).net;
  const weights = () => (presetOf(app.presets, app.net) ? { lam: app.net.lam, beta: app.net.beta } : {});
  const choose = makeChoice(parent, "network", "network", names, (name) => app.replace({ ...find(name), ...weights() }, { tool: "hold" }));
  const best = () => ((preset) => preset && bestKnown(preset, app.net, app.control))(presetOf(app.presets, app.net));
  const show = makeButton(parent, "Show the best known set", () =>
    app.edit((net) => ({ ...net, held: everyone(net).map((i) => (best().nodes.includes(i) ? HOLDS[app.control] : 0)) })));
  return () => {
    choose(presetOf(app.presets, app.net)?.name);
    [show.disabled, show.hidden] = [!best(), Boolean(app.net.challenge)];
  };
}

function makeOpening(app, parent) {
  const text = makeField(parent, "One tie a line: Ana,Ben or Ana,Ben,2", "textarea", { rows: 3, spellcheck: false });
  const row = make("div", "coevo-row", parent);
  makeButton(row, "Use this list", () => app.open(text.value));
  const file = make("input", "", row, { type: "file", hidden: true, onchange: () => app.open(file.files[0]).then(() => (file.value = "")) });
  makeButton(row, "Open a file", () => file.click());
  make("p", "coevo-note", parent, { textContent: `Or drop an edge list or a saved sandbox on the map. The limit is ${persons(MOST_PEOPLE)} and ${plural(MOST_TIES, "tie")}.` });
}

// Buttons that copy a link to `network()` and save it as one file.
function makeSharing(app, parent, what, network) {
  const row = make("div", "coevo-row", parent), link = make("input", "coevo-link", parent, { type: "text", readOnly: true, hidden: true, ariaLabel: `Link to this ${what}` });
  const copy = makeButton(row, "Copy link", () => app.attempt(async () => {
    Object.assign(link, { value: `${app.home}#${await writeAddress(app.presets, { ...app, net: network() })}`, hidden: false }).select();
    const copied = await navigator.clipboard?.writeText(link.value).then(() => true, () => false);
    app.notify(`${copied ? "The link is copied." : "Press Ctrl+C to copy the link."}${app.home.startsWith("file:") ? " It works on this computer only: send others the file." : ""}`, "good");
  }));
  copy.hidden = !app.home;
  makeButton(row, "Save as one file", () => app.attempt(() => download(`${what}.html`, writePage(network()), "text/html")));
  let shown;
  return { row, refresh: () => shown !== app.net && (([shown, link.hidden] = [app.net, true])) };
}

function makeSetting(app, parent) {
  const task = makeField(parent, "task", "input", { type: "text", value: "Tip everyone." });
  let moves = "hold";
  makeChoice(parent, "moves", "players may", { hold: "win over", draw: "draw ties", cut: "cut ties" }, (next) => (moves = next))(moves);
  const par = makeField(parent, "par (optional)", "input", { type: "number", min: 1, step: 1 });
  const sharing = makeSharing(app, parent, "challenge", () => {
    const { net, control } = app, held = moves === "hold" ? net.held.map(() => 0) : net.held;
    demand(net.names.length, "Add some people first.");
    demand(par.validity.valid, "Par is a whole number, 1 or more. Leave it empty to set none.");
    demand(moves === "hold" || !net.talks, "A challenge about ties has one layer. Untick “two layers”.");
    demand(moves === "hold" || (countHeld(held) && !app.run.success), "For a challenge about ties, first hold some people who do not tip everyone yet.");
    demand(moves !== "hold" || algorithm1(app.model, held.map(() => HOLDS[control])).success, "Nobody could solve that: even holding every opinion fails.");
    const rules = { task: task.value, moves, control, par: par.value ? par.valueAsNumber : null, proven: false, hints: [], lesson: "", held };
    return { ...net, title: "A challenge", held, challenge: moves === "hold" ? rules : { ...rules, ties: net.watches } };
  });
  make("p", "coevo-note", parent, { textContent: "To win people over, players start with nobody held. To draw or cut, they start from the map as it is now." });
  return sharing.refresh;
}

function makeSidebar(app, parent) {
  const folds = make("div", "coevo-folds no-print", parent), updates = [], editing = [];
  function fold(title, inChallenges) {
    const details = make("details", "", folds);
    make("summary", "", details, { textContent: title });
    if (!inChallenges) editing.push(details);
    return make("div", "coevo-fold", details);
  }
  const weights = fold(app.presets.length ? "Network" : "Weights and ties", app.presets.length);
  weights.parentNode.open = app.presets.length > 0;
  if (app.presets.length) updates.push(makePresets(app, weights));
  editing.push(make("div", "coevo-fold", weights));
  updates.push(makeWeights(app, editing.at(-1)), makeSearch(app, fold("Run Algorithm 2")));
  makeOpening(app, fold("Open your own"));
  const sharing = makeSharing(app, fold("Save and share", true), "sandbox", () => app.net);
  makeButton(sharing.row, "Save the edge list", () => app.attempt(() => {
    demand(app.net.names.length, "Add some people first.");
    download("network.csv", writeEdgeList(app.net), "text/csv");
  }));
  updates.push(sharing.refresh, makeSetting(app, fold("Set a challenge")));
  make("p", "coevo-note", fold("Keys", true), {
    textContent: "On the map: arrows, or [ and ], go between people, and Enter uses the tool. ? asks why. Shift and an arrow moves a person, "
      + "and Delete deletes them. +, − and 0 zoom, as do a pinch and Ctrl with the wheel. Ctrl+Z undoes.",
  });
  const credit = make("p", "coevo-note", parent);
  return () => {
    updates.forEach((update) => update());
    for (const part of editing) part.hidden = Boolean(app.net.challenge);
    Object.assign(credit, { textContent: app.net.note, hidden: !app.net.note });
  };
}
