// The SVG painter. Each mark becomes a tree of [tag, attributes, children or text], and the page is patched
// to match, so elements keep their focus. picture.py is its twin for files.

const colour = (name) => (name === "none" || name[0] === "#" ? name : `var(--coevo-${name})`);
const paintOf = (fill, stroke = "none", width = 0) =>
  `fill:${colour(fill)};stroke:${colour(stroke)};stroke-width:${width}`;

// A value at one time: anything may be {steps: [...]}, and a short one keeps its last item.
const at = (value, time) => (value?.steps ? value.steps[Math.min(time, value.steps.length - 1)] : value);

const painters = {
  path(mark) {
    const d = mark.lines.map((line) => `M${line.join(" ")}`).join("");
    const style = `${paintOf(mark.fill, mark.stroke, mark.width)};stroke-dasharray:${mark.dash.join(" ") || "none"}`;
    const path = ["path", { d, style, opacity: mark.opacity }];
    if (mark.drags) path[1]["data-drags"] = JSON.stringify(mark.drags);
    if (!mark.clip.length) return path;
    const [x, y, width, height] = mark.clip;
    return ["svg", { x, y, width, height, viewBox: mark.clip.join(" ") }, [path]];
  },
  dots: (mark) => ["g", { style: paintOf(mark.fill, mark.stroke, mark.width), opacity: mark.opacity },
    mark.x.map((cx, i) => ["circle", { cx, cy: mark.y[i], r: mark.r[i] }])],
  text: (mark) => ["g", {
    style: paintOf(mark.fill, mark.halo ? "paper" : "none", 3.5), "text-anchor": mark.anchor,
    "font-size": mark.size, "font-weight": mark.bold ? 600 : 400,
  }, mark.text.map((text, i) => ["text", {
    dy: "0.35em", transform: `translate(${mark.x[i]} ${mark.y[i]})${mark.turned ? " rotate(-90)" : ""}`,
  }, text])],
  group: (mark) => ["g", { class: "coevo-group" }, mark.marks.map((one) => treeOf(one))],
  nodes: (mark) => ["g", {}, mark.x.map((_, i) => person(mark, i, { action: mark.action[i], opinion: mark.opinion[i] }))],
};

function patch(parent, trees) {
  trees.forEach((tree, i) => {
    const [tag, attributes, content = []] = tree;
    let element = parent.children[i];
    if (element?.tree === tree) return;
    if (element?.localName !== tag) {
      const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
      element ? element.replaceWith(made) : parent.append(made);
      element = made;
    }
    const [, before = {}, old] = element.tree ?? [];
    for (const key in before) if (!(key in attributes)) element.removeAttribute(key);
    for (const key in attributes) if (attributes[key] !== before[key]) element.setAttribute(key, attributes[key]);
    if (typeof content !== "string") patch(element, content);
    else if (content !== old) element.textContent = content;
    element.tree = tree;
  });
  while (parent.children.length > trees.length) parent.lastChild.remove();
}

const markAt = (mark, time) => Object.fromEntries(Object.entries(mark).map(([key, value]) => [key, at(value, time)]));

// Frames share their unchanging marks, which are then drawn once.
const drawn = new WeakMap();

function treeOf(mark, time) {
  if (drawn.has(mark)) return drawn.get(mark);
  const tree = painters[mark.kind](markAt(mark, time));
  if (!Object.values(mark).some((value) => value?.steps)) drawn.set(mark, tree);
  return tree;
}

const frameOf = (picture, children) => ["svg", {
  viewBox: `0 0 ${picture.width} ${picture.height}`,
  class: `coevo-picture${picture.wide ? " coevo-wide" : ""}${picture.marks.some((mark) => mark.drags) ? " coevo-drags" : ""}`,
  style: `--width:${picture.width};--height:${picture.height}`,
  role: picture.marks.some((mark) => mark.clicks) ? "group" : "img",
  "aria-label": picture.alt,
}, children];
