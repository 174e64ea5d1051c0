// Algorithm 1, as in effectiveness.py, and one step of Algorithm 2, as in search/chain.py.
// `held` has a number for each person: 1 for a held action, 2 for a held opinion and 3 for both.

const everyone = (net) => net.names.map((_, i) => i);
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const countAdopters = (x) => x.filter((action) => action > 0).length;

// For each person, whom they attend to and with what share. Someone with no tie attends to themselves.
function layerOf(net, ties) {
  const rows = net.names.map(() => ({ to: [], share: [] }));
  const add = (i, j, weight) => (rows[i].to.push(j), rows[i].share.push(weight));
  for (const [i, j, weight] of ties) {
    add(i, j, weight);
    if (!net.directed && i !== j) add(j, i, weight);
  }
  return rows.map(({ to, share }, i) => {
    const sum = total(share);
    return to.length ? { to, share: share.map((weight) => weight / sum) } : { to: [i], share: [1] };
  });
}

function modelOf(net) {
  const each = (value) => net.names.map((_, i) => value[i] ?? value), A = layerOf(net, net.watches);
  return { A, W: net.talks ? layerOf(net, net.talks) : A, lam: each(net.lam), beta: each(net.beta) };
}

function average({ to, share }, values) {
  let sum = 0;
  for (let k = 0; k < to.length; k++) sum += share[k] * values[to[k]];
  return sum;
}

const weightsOf = ({ lam, beta }, i) => ({ heard: 2 * beta[i] * (1 - lam[i]), seen: 1 - beta[i] });

function pullOn(model, i, x, y) {
  const { heard, seen } = weightsOf(model, i);
  return heard * average(model.W[i], y) + seen * average(model.A[i], x);
}

// Let the free opinions revise in turn until they stop. Each sweep shrinks the error by 1 − λ or better, so
// with λ of 0.01 or more it ends within about 10⁻¹², far inside the tolerance for a tie.
function settle({ W, lam }, x, y, free) {
  for (let change = 1; change > 1e-14; ) {
    change = 0;
    for (const i of free) {
      const next = (1 - lam[i]) * average(W[i], y) + lam[i] * x[i];
      change = Math.max(change, Math.abs(next - y[i]));
      y[i] = next;
    }
  }
}

// Calls onRound(x, y) before the first round and after each one, once opinions have settled. Returns the
// equilibrium.
function algorithm1(model, held, onRound = () => {}) {
  const x = [], y = [], free = [];
  let waiting = [];
  held.forEach((how, i) => {
    x.push(how & 1 ? 1 : -1);
    y.push(how & 2 ? 1 : -1);
    if (!(how & 1)) waiting.push(i);
    if (!(how & 2)) free.push(i);
  });
  for (;;) {
    settle(model, x, y, free);
    onRound(x, y);
    const joining = waiting.filter((i) => pullOn(model, i, x, y) > BUILD.tolerance);
    if (!joining.length) return { x, y, success: !waiting.length };
    for (const i of joining) x[i] = 1;
    waiting = waiting.filter((i) => x[i] < 0);
  }
}

// Draw a person with `pick`. Drop them if everyone still tips, or add them if `coin` falls below ε.
function algorithm2Step(model, held, how, epsilon, pick, coin) {
  const who = Math.floor(pick * held.length);
  if (!held[who]) return coin < epsilon ? { who, move: "added", held: held.with(who, how) } : { who, move: "passed", held };
  const without = held.with(who, 0), end = algorithm1(model, without);
  return end.success ? { who, move: "dropped", held: without } : { who, move: "kept", held, adopters: countAdopters(end.x) };
}
