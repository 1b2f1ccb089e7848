// The last hour's rate, success and preparation time, with a line for each peer.

import {html, svg} from './page.js';

// Okabe and Ito's colours, which colour-blind readers can tell apart.
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000'];
const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [440, 118, 44, 428, 8, 98];

const colours = new Map();

const ended = point => point.completed + point.cancelled + point.failed;
const number = value => value.toLocaleString('en', {maximumSignificantDigits: 3});

/** The least of 1, 2, 5, 10, 20 and so on that holds the value. */
function ceiling(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return [1, 2, 5, 10].map(step => step * power).find(top => top >= value);
}

/** The busiest peers, as many as there are colours. Each keeps its colour for as long as it is among them. */
function peersOf({points}) {
  const totals = new Map();
  points.forEach(point => totals.set(point.peer, (totals.get(point.peer) ?? 0) + ended(point)));
  const busiest = [...totals].sort((a, b) => b[1] - a[1]).map(([peer]) => peer);
  const peers = busiest.slice(0, COLOURS.length).sort();
  [...colours.keys()].filter(peer => !peers.includes(peer)).forEach(peer => colours.delete(peer));
  peers.filter(peer => !colours.has(peer)).forEach(peer => colours.set(peer, COLOURS.find(colour => ![...colours.values()].includes(colour))));
  return {peers, more: busiest.length - COLOURS.length};
}

export function legend(hour, nameOf) {
  const {peers, more} = peersOf(hour);
  const keys = peers.map(peer =>
    html('span', {style: `border-color: ${colours.get(peer)}`}, peer === 'none' ? 'no peer found' : nameOf(peer)));
  return more > 0 ? [...keys, `and ${more} quieter peers that are not shown`] : keys;
}

/** `valueOf` gets a peer's point, if it has one in the slot, and gives null for a gap in the line. */
function plot(hour, title, valueOf, fixedTop) {
  const newest = Math.floor(hour.now / hour.slotMillis);
  const slots = Array.from({length: hour.slots}, (_, i) => newest - i).filter(slot => slot >= 0).reverse();
  const {peers} = peersOf(hour);
  const lines = peers.map(peer => {
    const own = new Map(hour.points.filter(point => point.peer === peer).map(point => [point.slot, point]));
    return slots.map(slot => valueOf(own.get(slot), slot));
  });
  const top = fixedTop ?? ceiling(Math.max(0, ...lines.flat()) || 1);
  // A young service gets a shorter axis, which its lines then fill.
  const minutes = [10, 30, 60].find(span => span * 60000 >= slots.length * hour.slotMillis);
  const x = slot => RIGHT - (newest - slot) * hour.slotMillis / (minutes * 60000) * (RIGHT - LEFT);
  const y = value => BOTTOM - value / top * (BOTTOM - TOP);
  const grid = [0, top / 2, top].flatMap(value => [
    svg('path', {class: 'grid', d: `M${LEFT} ${y(value)}H${RIGHT}`}),
    svg('text', {x: LEFT - 6, y: y(value) + 4, 'text-anchor': 'end'}, number(value))]);
  const times = [[LEFT, 'start', `${minutes} min ago`], [(LEFT + RIGHT) / 2, 'middle', `${minutes / 2} min ago`], [RIGHT, 'end', 'now']]
    .map(([at, anchor, text]) => svg('text', {x: at, y: HEIGHT - 4, 'text-anchor': anchor}, text));
  const paths = lines.map((values, peer) => svg('path', {
    class: 'line',
    stroke: colours.get(peers[peer]),
    d: values.map((value, i) => {
      const at = `${x(slots[i]).toFixed(1)} ${y(value).toFixed(1)}`;
      // A value with no neighbour becomes a short dash.
      const alone = (values[i + 1] ?? null) === null ? 'm-2 0h4' : '';
      return value === null ? '' : (values[i - 1] ?? null) === null ? `M${at}${alone}` : `L${at}`;
    }).join(''),
  }));
  const empty = lines.length ? [] : [svg('text', {x: (LEFT + RIGHT) / 2, y: 36, 'text-anchor': 'middle'}, newest < hour.slots ? 'No attempt since the start' : 'No attempt in this time')];
  return html('figure', {}, html('figcaption', {}, title),
    svg('svg', {viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: 'img', 'aria-label': title}, ...grid, ...times, ...paths, ...empty));
}

export function plots(hour) {
  // The newest slot is not over. Its first seconds would give a wild rate.
  const seconds = slot => Math.min(hour.slotMillis, hour.now - slot * hour.slotMillis) / 1000;
  return [
    plot(hour, 'Attempts a second', (point, slot) => seconds(slot) < 2 ? null : point ? ended(point) / seconds(slot) : 0),
    plot(hour, 'Success in %, without cancels', point =>
      point && point.completed + point.failed ? 100 * point.completed / (point.completed + point.failed) : null, 100),
    plot(hour, 'Mean preparation time in ms', point => point?.preparationMillis ?? null),
  ];
}
