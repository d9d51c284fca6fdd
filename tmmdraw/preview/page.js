"use strict";
const data = JSON.parse(document.getElementById("data").textContent);
const byId = id => document.getElementById(id);
const russian = value => String(Number(value.toPrecision(4))).replace(".", ",").replace("-", "−");

// What is in view outlives a reload.
let state = {tab: 0, views: {}};
try { state = JSON.parse(sessionStorage.getItem(location.pathname)) || state; } catch { /* no storage */ }
addEventListener("pagehide", () => {
  try { sessionStorage.setItem(location.pathname, JSON.stringify(state)); } catch { /* no storage */ }
});

function showSheets() {
  const sheets = [...document.querySelectorAll(".sheet svg")], tabs = [...byId("tabs").children];
  byId("sheets").hidden = !sheets.length;
  if (!sheets.length) return;
  const wholes = sheets.map(svg => svg.getAttribute("viewBox").split(" ").map(Number));
  const view = () => state.views[state.tab] || wholes[state.tab];
  const look = box => {
    state.views[state.tab] = box;
    sheets[state.tab].setAttribute("viewBox", box.join(" "));
  };
  const zoom = (by, about) => {
    const [x, y, width, height] = view(), whole = wholes[state.tab][2];
    const k = Math.min(Math.max(by, whole / 60 / width), 2 * whole / width);
    const at = about || {x: x + width / 2, y: y + height / 2};
    look([at.x + (x - at.x) * k, at.y + (y - at.y) * k, width * k, height * k]);
  };
  const open = index => {
    state.tab = index;
    sheets.forEach((svg, each) => { svg.parentNode.hidden = each !== index; });
    tabs.forEach((tab, each) => tab.setAttribute("aria-pressed", each === index));
    look(view());
  };
  tabs.forEach((tab, index) => { tab.onclick = () => open(index); });
  const [smaller, larger, whole] = byId("zoom").children;
  smaller.onclick = () => zoom(1.5);
  larger.onclick = () => zoom(1 / 1.5);
  whole.onclick = () => look(wholes[state.tab]);
  for (const svg of sheets) {
    const under = event => new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
    let held = null;
    svg.addEventListener("wheel", event => {
      event.preventDefault();
      zoom(event.deltaY > 0 ? 1.25 : 0.8, under(event));
    }, {passive: false});
    svg.onpointerdown = event => { held = under(event); svg.setPointerCapture(event.pointerId); };
    svg.onpointerup = svg.onpointercancel = () => { held = null; };
    svg.onpointermove = event => {
      if (!held) return;
      const now = under(event), [x, y, width, height] = view();
      look([x + held.x - now.x, y + held.y - now.y, width, height]);
    };
  }
  open(Math.min(state.tab, sheets.length - 1));
}

// Data has y up; SVG has it down.
const place = ([x, y]) => `${x},${-y}`;
const line = points => "M" + points.map(place).join(" ");
const turned = ([x, y], angle) => [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)];

function add(parent, tag, attributes = {}, text = "") {
  const node = parent.appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.textContent = text;
  return node;
}

function panel(id, caption, points, margin = 18) {
  const figure = byId("panels").appendChild(document.createElement("figure"));
  figure.id = id;
  figure.appendChild(document.createElement("figcaption")).textContent = caption;
  const range = axis => points.reduce(([low, high], at) => [Math.min(low, at[axis]), Math.max(high, at[axis])], [1e9, -1e9]);
  const [[left, right], [bottom, top]] = [range(0), range(1)];
  return add(figure, "svg", {
    "viewBox": [left - margin, -top - margin, right - left + 2 * margin, top - bottom + 2 * margin].join(" "),
    "font-size": Math.max((right - left) / 1.25, top - bottom) / 22 + 1.5,
  });
}

const moveTo = (node, at, degrees = 0) => node.setAttribute("transform", `translate(${place(at)}) rotate(${-degrees})`);

// Each of these draws a panel and returns what moves it to a frame.
function mechanism({frame, links, points, joints}) {
  const svg = panel("mechanism", "Механизм", [...Object.values(points).flat(), ...frame.flat()]);
  for (const path of Object.values(points)) add(svg, "path", {d: line(path), class: "thin"});
  add(svg, "path", {d: frame.map(line).join("")});
  const parts = Object.values(links).map(link => [link, add(svg, "path", {d: link.bars.map(line).join(""), class: "bold"})]);
  for (const link of Object.values(links)) {
    if (link.block) parts.push([link, add(svg, "path", {d: line(link.block) + "z", class: "solid"})]);
  }
  const marks = Object.keys(points).map(name => {
    const mark = add(svg, "g", {"data-point": name});
    add(mark, "circle", {r: joints.includes(name) ? 2.2 : 1, class: "solid"});
    add(mark, "text", {x: 4, y: -5}, name);
    return [points[name], mark];
  });
  return k => {
    for (const [link, node] of parts) moveTo(node, link.origin[k], link.angle[k]);
    for (const [path, node] of marks) moveTo(node, path[k]);
  };
}

function velocityPlan({tips, sides, speedScale}) {
  const svg = panel("plan", "План скоростей, м/с", [[0, 0], ...Object.values(tips).flat()], 16);
  svg.setAttribute("font-size", 8);
  const relative = add(svg, "path"), absolute = add(svg, "path", {class: "live"});
  add(svg, "text", {x: -8, y: 8}, "p");
  const names = Object.keys(tips).map(name => [name, add(svg, "text", {x: 2, y: -2})]);
  const arrow = ([x, y]) => {
    const barb = side => turned([-Math.min(6, Math.hypot(x, y)), side], Math.atan2(y, x)).map((d, axis) => d + [x, y][axis]);
    return line([[0, 0], [x, y]]) + line([barb(1.3), [x, y], barb(-1.3)]);
  };
  return k => {
    const tip = name => tips[name] ? tips[name][k] : [0, 0], taken = [];
    absolute.setAttribute("d", Object.keys(tips).map(name => arrow(tip(name))).join(""));
    relative.setAttribute("d", sides.map(side => line(side.map(tip)) + "z").join(""));
    for (const [name, node] of names) {
      const [x, y] = tip(name), at = [x, y];
      while (taken.some(other => Math.abs(other[0] - x) < 30 && Math.abs(other[1] - at[1]) < 8)) at[1] -= 2;
      taken.push(at);
      node.textContent = `${name} ${russian(Number((Math.hypot(x, y) * speedScale).toPrecision(3)))}`;
      moveTo(node, at);
    }
  };
}

function diagrams(charts) {
  const svg = panel("diagrams", "Диаграммы выходного звена", [[0, 0], [360, -282]], 6);
  svg.setAttribute("font-size", 13);
  const rows = charts.map(({name, unit, values}, row) => {
    const low = Math.min(0, ...values), span = Math.max(0, ...values) - low || 1;
    const at = (k, value) => [k * 360 / data.frames, -96 * row - 90 + 70 * (value - low) / span];
    add(svg, "path", {d: line([at(0, 0), at(data.frames, 0)]), class: "thin"});
    add(svg, "path", {d: line(values.map((value, k) => at(k, value))), class: "bold"});
    const caption = add(svg, "text", {y: 96 * row + 12}), dot = add(svg, "circle", {r: 4, class: "solid"});
    return k => {
      caption.textContent = `${name}: ${russian(values[k])} ${unit}`;
      moveTo(dot, at(k, values[k]));
    };
  });
  const cursor = add(svg, "path", {id: "cursor", d: "M0,16V282", class: "live"});
  return k => {
    moveTo(cursor, [k * 360 / data.frames, 0]);
    rows.forEach(move => move(k));
  };
}

function gears(wheels) {
  const outlines = wheels.map(({tooth, teeth}) =>
    [...Array(teeth).keys()].flatMap(index => tooth.map(at => turned(at, 2 * Math.PI * index / teeth))));
  const svg = panel("gears", "Зубчатая пара", outlines.flatMap((points, n) => points.map(([x, y]) => [x + wheels[n].x, y])), 6);
  const nodes = [1, 0].map(n => add(svg, "path", {d: line(outlines[n]) + "zM-3,0H3M0,-3V3", class: "tinted"})).reverse();
  return (k, laps) => wheels.forEach(({x, start, rate}, n) =>
    moveTo(nodes[n], [x, 0], start + rate * 360 * (laps + k / data.frames)));
}

function cam({walls, sense, path, pivot, roller, face}) {
  const reach = Math.max(...walls.flat().map(at => Math.hypot(...at))), stem = pivot ? 0 : 45;
  const svg = panel("cam", "Кулачок", [[-reach, -reach], [reach, reach], pivot || [0, 0], ...path.map(([x, y]) => [x, y + Math.max(stem, roller)])], 8);
  const body = add(svg, "path", {d: walls.map(wall => line(wall) + "z").join("") + "M-3,0H3M0,-3V3", class: "tinted"});
  const wheel = add(svg, "circle", {r: roller || 1, class: "solid"}), link = add(svg, "path", {class: "bold"});
  return k => {
    const [x, y] = path[k];
    moveTo(body, [0, 0], sense * 360 * k / data.frames);
    moveTo(wheel, path[k]);
    link.setAttribute("d", line([[x, y], pivot || [x, y + stem]]) + line([[x - face, y], [x + face, y]]));
  };
}

function showMotion() {
  const {linkage} = data, slider = byId("turn");
  const movers = [[linkage, mechanism], [linkage, velocityPlan], [data.diagrams, diagrams], [data.gears, gears], [data.cam, cam]]
    .filter(([own]) => own).map(([own, draw]) => draw(own));
  byId("motion").hidden = !movers.length;
  let laps = 0, way = 1, timer = null;
  const show = () => {
    const k = state.frame = Number(slider.value), turn = `поворот ${russian(k * 360 / data.frames)}°`;
    const crank = linkage && `угол к оси x ${russian(linkage.crank[k])}°`;
    byId("angle").textContent = !linkage ? turn : linkage.whole ? `${turn}, ${crank}` : crank;
    movers.forEach(move => move(k, laps));
  };
  const step = () => {
    let k = Number(slider.value) + 2 * way;
    if (linkage && !linkage.whole) way *= k < 0 || k > data.frames ? -1 : 1;
    else if (k >= data.frames) [k, laps] = [k - data.frames, laps + 1];
    slider.value = k;
    show();
  };
  slider.max = data.frames;
  slider.value = state.frame ?? (linkage ? linkage.start : 0);
  slider.oninput = show;
  byId("play").onclick = () => {
    timer = timer ? clearInterval(timer) : setInterval(step, 30);
    byId("play").textContent = timer ? "Стоп" : "Пуск";
  };
  show();
}

// Under `draw --watch` the server marks the page with the version that it has sent.
async function follow(version) {
  try {
    const status = await (await fetch(".status", {cache: "no-store"})).json();
    if (String(status.version) !== version) return location.reload();
    byId("mistakes").hidden = !status.mistakes.length;
    byId("mistakes").lastChild.replaceChildren(...status.mistakes.map(text => Object.assign(document.createElement("li"), {textContent: text})));
  } catch { /* the server may come back */ }
  setTimeout(follow, 400, version);
}

showSheets();
showMotion();
if (document.body.dataset.version) follow(document.body.dataset.version);
