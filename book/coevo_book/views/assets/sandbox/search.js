// Algorithm 2, run on the reader's network. The set in hand is shown as the people held.

const TICK = 120, BUDGET = 30; // milliseconds: between pictures, and the most to spend on steps for one

function makeSearch(app, parent) {
  const EPSILONS = ["0.01", "0.03", "0.1", "0.3", "0.6"];
  let chain, timer, position = 2;
  const slide = makeSlider(parent, (next) => ((position = next), refresh()));
  const row = make("div", "coevo-row", parent);
  const run = makeButton(row, "Run", () => (timer ? (pause(), refresh()) : tick()));
  makeButton(row, "One step", () => (pause(), advance(1)));
  makeButton(row, "Fresh roll", () => (pause(), (chain = null), tick()));
  const keep = makeButton(row, "Keep the best", () => (pause(), app.edit((net) => ({ ...net, held: chain.best }))));
  const status = make("p", "coevo-note coevo-search", parent, { role: "status" });

  const pause = () => (timer = clearTimeout(timer));
  const isCurrent = () => chain?.held === app.net.held && chain.model === app.model && chain.how === HOLDS[app.control];
  function tick() {
    timer = setTimeout(tick, TICK);
    advance(Math.ceil((isCurrent() ? chain.steps + 1 : 1) / 25)); // It starts slowly, and gathers speed.
  }
  function advance(count) {
    const { model } = app, how = HOLDS[app.control], deadline = performance.now() + BUDGET;
    if (!isCurrent()) {
      const held = app.net.held.map(() => how);
      if (!held.length || !algorithm1(model, held).success) {
        pause();
        return app.notify(held.length ? "Algorithm 2 starts from everyone, and even holding every opinion fails. Raise β, lower λ, or hold actions." : "Add some people first.");
      }
      [chain, count] = [{ model, how, held, best: held, steps: 0 }, 0];
    }
    for (; count > 0 && performance.now() < deadline; count--) {
      Object.assign(chain, algorithm2Step(model, chain.held, how, Number(EPSILONS[position]), Math.random(), Math.random()));
      chain.steps++;
      if (countHeld(chain.held) < countHeld(chain.best)) chain.best = chain.held;
    }
    app.edit((net) => ({ ...net, held: chain.held }), { merge: chain, still: true, lit: chain.steps ? [chain.who] : [] });
  }
  function refresh() {
    if (!isCurrent()) pause();
    slide("chance of adding ε", EPSILONS.length, position, EPSILONS[position]);
    run.textContent = timer ? "Stop" : "Run";
    keep.disabled = !isCurrent();
    status.ariaLive = timer ? "off" : "polite";
    if (!isCurrent()) return (status.textContent = "It starts by holding everyone, then draws people at random and drops those it can spare.");
    const name = app.net.names[chain.who], told = {
      dropped: `${name} is dropped, and everyone still tips.`,
      kept: `${name} stays: without them only ${chain.adopters} would adopt.`,
      added: `${name} is added, by the toss of the coin.`,
      passed: `${name} is drawn, but the coin says no.`,
    }[chain.move] ?? "Everyone is held.";
    status.textContent = `Step ${chain.steps.toLocaleString("en")}. ${told} In hand: ${countHeld(chain.held)}. Best so far: ${countHeld(chain.best)}.`;
  }
  return refresh;
}
