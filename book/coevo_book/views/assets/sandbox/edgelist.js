// Edge lists in and out. read_network reads many more forms; whatever is doubtful here is refused.

const COLUMNS = {
  source: /^(source|src|from|sender|ego|listener|person|name|node|(node|id|person|name)[ _]?(1|a)|i|u)$/i,
  target: /^(target|dst|to|receiver|alter|speaker|friend|(node|id|person|name)[ _]?(2|b)|j|v)$/i,
  weight: /^(weights?|value|count|strength|frequency|w|n)$/i,
  talks: /^talks$/i,
  type: /^type$/i,
};

function cellsOf(line, separator) {
  const gap = separator ? " *" : "\\s*", end = separator ?? "\\s+";
  const cell = new RegExp(`${gap}(?:"((?:[^"]|"")*)" *|(?!${gap}")([^${separator ?? "\\s"}]*))(${end}|$)`, "y");
  const cells = [];
  for (let found; (found = cell.exec(line)); ) {
    cells.push(cleanName(found[1]?.replaceAll('""', '"') ?? found[2]));
    if (!found[3]) return cells;
  }
  return null;
}

// Returns the network, without positions, and how it was read. `directed` applies unless the list says.
function readEdgeList(text, directed) {
  const elsewhere = "Give one tie a line, like Ana,Ben or Ana,Ben,2. For a survey or any other form, see the chapter Your own network.";
  demand(!/[\0-\x08]|^\s*(<[?!a-z]|[[{*]|%%Matrix|graph\s*\[|Creator ")/i.test(text), `That is not an edge list. ${elsewhere}`);
  const lines = text.split(/\r\n?|\n/).map((line, k) => ({ line, number: k + 1 }))
    .filter(({ line }) => !/^[\s,;]*$|^\s*(#|%|\/\/)(\s|$)/.test(line));
  demand(lines.length, `There are no ties in it. ${elsewhere}`);
  const separator = ["\t", ";", ","].find((mark) => lines[0].line.replace(/"[^"]*"/g, "").includes(mark));
  const split = ({ line, number }) => {
    const cells = cellsOf(separator ? line : line.trim(), separator);
    demand(cells, `Line ${number} has a quotation mark that is not closed on that line. ${elsewhere}`);
    return { cells, number };
  };
  const first = split(lines[0]).cells;
  let column = Object.fromEntries(Object.entries(COLUMNS).map(([key, name]) => [key, first.findIndex((cell) => name.test(cell))]));
  const headed = column.source >= 0 && column.target >= 0;
  demand(headed || [2, 3].includes(first.length), `Line ${lines[0].number} has ${plural(first.length, "column")} and no header of Source and Target. ${elsewhere}`);
  // Without this, a survey's questions and lists of names would become people.
  demand(headed || !first.some((cell) => /^timestamp$|\s.*\s.*\?/i.test(cell)), `That looks like a survey. ${elsewhere}`);
  const rows = lines.slice(headed ? 1 : 0).map(split);
  if (!headed) column = { source: 0, target: 1, weight: rows.some(({ cells }) => cells[2]) ? 2 : -1, talks: -1, type: -1 };
  demand(rows.length, `There are no ties in it. ${elsewhere}`);
  const typeOf = ({ cells }) => cells[column.type]?.toLowerCase();
  const typed = rows.every((row) => ["directed", "undirected"].includes(typeOf(row)));
  const net = { ...BLANK, directed: typed ? rows.some((row) => typeOf(row) === "directed") : directed };
  const index = new Map(), layers = { weight: new Map(), ...(column.talks >= 0 && { talks: new Map() }) };
  for (const row of rows) {
    const { cells, number } = row;
    demand(!cells.slice(headed ? first.length : 3).some(Boolean), `Line ${number} has too many columns. ${elsewhere}`);
    const [i, j] = [cells[column.source], cells[column.target]].map((name) => {
      demand(name, `Line ${number} does not name two people. ${elsewhere}`);
      return index.get(name) ?? index.set(name, index.size).size - 1;
    });
    for (const [key, ties] of Object.entries(layers)) {
      const written = column[key] < 0 ? "1" : (cells[column[key]] ?? "");
      const weight = /^\d+,\d{3}$/.test(written) || !written ? NaN : Number(written.replace(",", ".")); // 1,500 is either
      demand(weight >= 0 && weight < 1e300, `Line ${number} has the weight “${written}”. Write a number, 0 or more, like 2 or 1.5.`);
      const twoWay = net.directed && typed && typeOf(row) === "undirected" && i !== j;
      for (const pair of weight ? [[i, j], ...(twoWay ? [[j, i]] : [])] : []) {
        ties.set(tieKey(net, pair), [...pair, weight + (ties.get(tieKey(net, pair))?.[2] ?? 0)]);
      }
    }
  }
  checkSize(index.size, Math.max(layers.weight.size, layers.talks?.size ?? 0));
  const names = [...index.keys()];
  Object.assign(net, { names, held: names.map(() => 0), watches: [...layers.weight.values()] });
  net.talks = layers.talks ? [...layers.talks.values()] : null;
  const how = [
    `Read ${persons(names.length)} and ${plural(net.watches.length, net.directed ? "arrow" : "two-way tie")}.`,
    headed ? "" : `The first line, ${first.slice(0, 2).join(" and ")}, was taken as a tie.`,
    column.weight < 0 ? "" : `Column ${column.weight + 1} gave the weights.`,
  ];
  return { net, report: how.filter(Boolean).join(" ") };
}

// A spreadsheet would turn some names into numbers, dates or formulas. They get a zero-width space in front,
// which keeps them text there, and which read_network and readEdgeList drop.
function asCell(name) {
  const plain = /^(0|[1-9]\d{0,10})$/.test(name) || (/^\p{L}/u.test(name) && !new RegExp(`^(?:${BUILD.converted})`, "iu").test(name));
  return `"${plain ? "" : "\u200b"}${name.replaceAll('"', '""')}"`;
}

// A second layer is a second column of weights. A row of weight 0 keeps a person who has no tie.
function writeEdgeList(net) {
  const layers = [net.watches, ...(net.talks ? [net.talks] : [])], rows = new Map();
  const row = (pair) => rows.get(tieKey(net, pair)) ?? rows.set(tieKey(net, pair), [...pair, ...layers.map(() => 0)]).get(tieKey(net, pair));
  layers.forEach((ties, k) => ties.forEach(([i, j, weight]) => (row([i, j])[2 + k] = weight)));
  const tied = new Set(layers.flat().flatMap(([i, j]) => [i, j]));
  for (const i of everyone(net)) if (!tied.has(i)) row([i, i]);
  const lines = [...rows.values()].map(([i, j, ...weights]) =>
    [asCell(net.names[i]), asCell(net.names[j]), net.directed ? "Directed" : "Undirected", ...weights]);
  const header = ["Source", "Target", "Type", "Weight", ...(net.talks ? ["Talks"] : [])];
  return `\ufeff${[header, ...lines].join("\r\n")}\r\n`;
}
