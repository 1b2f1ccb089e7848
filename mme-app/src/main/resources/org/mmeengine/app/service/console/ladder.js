// Draws the steps of a call record or a trace as a ladder.

import {clock, hint, svg} from './page.js';

const [HOST, MME, PEER, FURTHER_PEER] = [66, 270, 310, 180];
const TITLE_LENGTH = 21;

/** A cause from 64 is a rejection (TS 29.274 8.4). */
const isBad = step => step.kind === 'refusal' || step.cause >= 64 || step.failed;

/** Breaks a text into lines of about so many characters. */
const wrap = (text, columns) => text?.match(new RegExp(`\\S.{0,${columns}}(?=\\s|$)|\\S+`, 'g')) ?? [];

export function ladder({steps, dropped}, ownEndpoints, nameOf) {
  const lane = endpoint => ownEndpoints.includes(endpoint) ? 'MME' : endpoint;
  const peers = [...new Set(steps.filter(step => step.kind === 'message').flatMap(step => [step.from, step.to]).map(lane))]
    .filter(name => name !== 'MME');
  const x = name => name === 'Host' ? HOST : name === 'MME' ? MME : MME + PEER + peers.indexOf(name) * FURTHER_PEER;
  const rows = [];
  let y = 24;
  for (const step of steps) {
    const stamp = () => svg('g', {class: 'time'},
      svg('text', {x: 0, y: y + 3}, `${Date.parse(step.time) - Date.parse(steps[0].time)} ms`));
    if (step.kind === 'transition') {
      // An internal transition is shown only if no arrow explains it.
      const timedOut = /timeout|path-down|restarted/.test(step.detail);
      if (step.from !== step.to || timedOut) {
        y += 15;
        const text = `${step.name}: ${step.to}${timedOut ? `, on ${step.detail}` : ''}`;
        rows.push(...timedOut ? [stamp()] : [], svg('g', {class: 'transition'}, svg('text', {x: MME, y}, text)));
      }
      continue;
    }
    y += 24;
    if (step.kind === 'restart') {
      rows.push(stamp(), svg('g', {class: 'restart'},
        svg('text', {x: MME, y: y - 6}, `At ${clock(step.time)} ${step.name}; ${step.detail}`), svg('path', {d: `M${HOST} ${y}H${MME + PEER}`})));
      continue;
    }
    const ends = {command: ['Host', 'MME'], message: [lane(step.from), lane(step.to)]}[step.kind] ?? ['MME', 'Host'];
    const [from, to] = ends.map(x);
    const barb = from < to ? -7 : 7;
    const name = step.kind === 'refusal' ? 'refused' : step.name + (step.repeated ? ', again' : '');
    const details = wrap(step.detail, Math.floor(Math.abs(to - from) / 6));
    rows.push(stamp(), svg('g', {class: `${step.kind}${isBad(step) ? ' bad' : ''}${step.repeated ? ' repeated' : ''}`},
      svg('text', {x: (from + to) / 2, y: y - 6}, name),
      ...details.map((line, i) => svg('text', {class: 'detail', x: (from + to) / 2, y: y + 13 * (i + 1)}, line)),
      svg('path', {d: `M${from} ${y}H${to}m${barb} -4L${to} ${y}l${barb} 4`})));
    y += 13 * details.length;
  }
  // A name from DNS or an IPv6 address is too long for a lane. The one differs at its start, and the other at its end.
  const title = name => nameOf(name).length <= TITLE_LENGTH ? nameOf(name)
    : nameOf(name) === name ? `…${name.slice(1 - TITLE_LENGTH)}` : `${nameOf(name).slice(0, TITLE_LENGTH - 1)}…`;
  const lifelines = ['Host', 'MME', ...peers].map(name => svg('g', {class: 'lane'},
    svg('title', {}, name), svg('text', {x: x(name), y: 14}, title(name)), svg('path', {d: `M${x(name)} 22V${y + 10}`})));
  const width = MME + PEER + Math.max(0, peers.length - 1) * FURTHER_PEER + 90;
  const note = dropped ? `${dropped} steps are no longer kept.` : steps.length ? '' : 'Nothing has happened yet.';
  return [svg('svg', {viewBox: `0 0 ${width} ${y + 10}`}, ...lifelines, ...rows), ...note ? [hint(note)] : []];
}
