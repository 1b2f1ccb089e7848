// Asks the service once a second, and shows its answers. The chart pictures are the only markup that it takes from there.

import {drawCalls, findUe} from './calls.js';
import {ladder} from './ladder.js';
import {$, address, cell, clock, go, hint, html, keyed, outcomeWords, rowsOr, segment, show} from './page.js';
import {legend, plots} from './plots.js';
import {action, call, clearProblems, download, read, readOrWhyNot} from './service.js';

const REFRESH_MS = 1000;
const STORE_TROUBLE = {
  BEHIND: 'The store is behind. Calls go on, but a crash would lose them',
  HELD: 'The store cannot be written to, and calls are held',
};
let pictures;
let chart;
let refreshes = 0;
let answers;
let ladderShown = '';

const tab = (key, label, selected, onclick, className = '') =>
  keyed(key, html('button', {ariaPressed: String(selected), className, onclick}, label));

const isFailing = peer => peer.path === 'down' || peer.breaker === 'open';
const takesCalls = peer => peer.role === 'msc' && !peer.drained && !isFailing(peer);
const trouble = peer => isFailing(peer) ? 2 : peer.drained || peer.breaker === 'half-open' ? 1 : 0;

function peerRow(peer, peers) {
  const verb = peer.drained ? 'resume' : 'drain';
  const isLast = takesCalls(peer) && peers.filter(takesCalls).length === 1;
  const change = action('peers', async () => {
    if (!isLast || confirm(`${peer.name ?? peer.peer} is the last MSC that takes calls, so new handovers will fail. Drain it?`)) {
      await call(`api/v1/peers/${encodeURIComponent(peer.peer)}/${verb}`, {method: 'POST'});
    }
  });
  const handovers = html('span', {}, keyed(peer.peer, html('button', {onclick: change}, verb)), peer.drained ? ' drained' : '');
  return html('tr', {},
    cell(peer.name ? `${peer.name} (${peer.peer})` : peer.peer),
    cell(peer.role === 'msc' ? handovers : '', peer.drained ? 'warn' : ''),
    cell(peer.path, {up: 'good', down: 'bad'}[peer.path]),
    cell(peer.breaker, {open: 'bad', 'half-open': 'warn'}[peer.breaker]),
    cell(peer.role),
    cell(peer.restartCounter));
}

const readerRow = ({name, lag, live}) => html('tr', {},
  cell(name), cell(lag.toLocaleString('en'), lag > 1000 ? 'bad' : ''), live ? cell('reading', 'good') : cell('silent', 'bad'));

function storeLine(store) {
  return !store ? ['The service is not durable, so it has no store.']
    : store.problem ? [html('span', {className: 'bad'}, `${STORE_TROUBLE[store.state]}: ${store.problem}`)]
    : ['The store ', html('span', {className: 'good'}, 'works'), `, with ${store.commits.toLocaleString('en')} commits in this run.`];
}

function subject(record) {
  const {plmn, lac, rncId, cellId} = record.target ?? {};
  const facts = [
    `${record.procedure} (${record.variant}) of ${record.ue}`,
    plmn && `to ${plmn} LAC ${lac} ${rncId === undefined ? `cell ${cellId}` : `RNC ${rncId}`}`,
    `at ${clock(record.started)}`,
    record.outcome && `${record.durationMillis} ms`,
    `attempt ${record.attempt}`,
  ];
  return [html('p', {}, ...outcomeWords(record)), hint(facts.filter(Boolean).join(' · '))];
}

/** Shows the live counts on one chart, and marks the way that the ladder's steps took through it. */
function showChart(states, steps) {
  const moves = steps.filter(step => step.kind === 'transition');
  const current = chart ?? moves[0]?.name ?? Object.keys(states)[0];
  const tabs = Object.entries(states).map(([name, counts]) =>
    [name, Object.values(counts).reduce((a, b) => a + b), moves.some(step => step.name === name)]);
  show('charts', [tabs, current], () => tabs.map(([name, total, visited]) =>
    tab(name, `${name} (${total})`, name === current, () => { chart = name; draw(answers); }, visited ? 'visited' : '')));
  show('chart', current, () => [new DOMParser().parseFromString(pictures[current], 'image/svg+xml').documentElement]);
  const taken = moves.filter(step => step.name === current);
  for (const state of $('chart').querySelectorAll('.state')) {
    state.querySelector('.count').textContent = states[current][state.dataset.state] || '';
    state.classList.toggle('marked', state.dataset.state === taken.at(-1)?.to);
  }
  for (const edge of $('chart').querySelectorAll('.transition')) {
    edge.classList.toggle('marked', taken.some(step => step.transition === Number(edge.dataset.transition)));
  }
}

const sockets = status => `Sv ${status.sv ?? 'off'} · S101 ${status.s101 ?? 'off'}`;

function drawHeader(node, words, alarm) {
  $('node').textContent = node;
  $('status').textContent = words;
  document.querySelector('header').classList.toggle('alarm', alarm);
}

function serviceWords({engine: {admitting, store}, hasStandby}, peers) {
  const failing = peers.filter(peer => isFailing(peer) && !peer.drained).length;
  const troubles = [
    store?.state === 'BEHIND' && 'the store is behind',
    peers.some(peer => peer.role === 'msc') && !peers.some(takesCalls) ? 'no MSC takes calls'
      : failing > 0 && `${failing} of ${peers.length} peers ${failing === 1 ? 'is' : 'are'} failing`,
    hasStandby === false && 'with no standby',
  ].filter(Boolean);
  return store?.state === 'HELD' ? 'Out of service: the store is held'
    : !admitting ? 'Shutting down' : troubles.length ? `In service, but ${troubles.join(', and ')}` : 'In service';
}

/** A trace has the bytes of its messages, and so those of an attempt only if it ran during that. */
const hasBytes = (trace, detail) => trace?.steps?.some(step =>
  step.kind === 'message' && detail.steps.some(own => own.kind === 'message' && Math.abs(Date.parse(own.time) - Date.parse(step.time)) < 50));

function draw({status, hour, peers, consumers, ues, chosen, detail, trace}) {
  const nameOf = endpoint => peers.find(peer => peer.peer === endpoint)?.name ?? endpoint;
  const {store, states} = status.engine;
  const words = serviceWords(status, peers);
  drawHeader(`${sockets(status)} · restart counter ${status.restartCounter} · started ${clock(status.started)}${status.hasStandby ? ' · active, with a standby' : ''}`,
    words, words !== 'In service');
  show('legend', [hour, peers], () => legend(hour, nameOf));
  show('plots', hour, () => plots(hour));
  show('peers', peers, () => rowsOr(peers.toSorted((a, b) => trouble(b) - trouble(a)).map(peer => peerRow(peer, peers)), 'No MSC or access node is configured.'));
  show('readers', consumers, () => rowsOr(consumers.map(readerRow), 'No host reads events under a name.'));
  show('store', store, () => storeLine(store));
  drawCalls(status, peers, nameOf);
  $('pcap').hidden = !hasBytes(trace, detail);
  $('delete').hidden = !ues.includes(chosen.trace);
  show('traces', [ues, chosen.trace], () => ues.map(ue => tab(ue, ue, ue === chosen.trace, () => go({trace: ue, attempt: null}))));
  show('subject', detail, () => detail?.attempt ? subject(detail) : []);
  show('ladder', [detail, peers], () => detail?.steps
    ? ladder(detail, [status.sv, status.s101], nameOf)
    : [hint(detail?.problem ?? 'Click an attempt to see its ladder. Or trace a UE, to follow all that it does from now on.')]);
  const named = chosen.attempt ?? chosen.trace ?? '';
  chart = named === ladderShown ? chart : undefined;
  showChart(states, detail?.steps ?? []);
  if (named && named !== ladderShown) {
    $('call').scrollIntoView({block: 'nearest'});
  }
  ladderShown = named;
}

async function ask(status) {
  const [hour, {peers}, {consumers}, {ues}] =
    await Promise.all(['console/hour', 'api/v1/peers', 'api/v1/consumers', 'api/v1/traces'].map(path => read(path)));
  const chosen = address();
  const kind = ['attempt', 'trace'].find(name => chosen[name]);
  const detail = kind && await readOrWhyNot(`api/v1/${kind}s/${segment(chosen[kind])}`);
  const trace = kind === 'trace' ? detail : ues.includes(detail?.ue) ? await readOrWhyNot(`api/v1/traces/${detail.ue}`) : undefined;
  return {status, hour, peers, consumers, ues, chosen, detail, trace};
}

async function refresh() {
  const main = document.querySelector('main');
  const turn = ++refreshes;
  $('sign-out').hidden = !sessionStorage.getItem('token');
  try {
    pictures ??= await read('console/charts');
    const status = await read('console/status');
    const fresh = status.role === 'standby' ? undefined : await ask(status);
    if (turn === refreshes) {
      answers = fresh;
      clearProblems(main.classList.contains('stale'));
      main.classList.remove('stale');
      main.hidden = !answers;
      $('login').hidden = true;
      if (answers) {
        draw(answers);
      } else {
        drawHeader(sockets(status), 'Standby: waiting for the address', false);
      }
    }
  } catch (problem) {
    if (turn === refreshes) {
      const locked = [401, 403].includes(problem.status);
      answers = undefined;
      $('login').hidden = !locked;
      main.hidden ||= locked;
      main.classList.add('stale');
      drawHeader(locked ? '' : $('node').textContent, problem.status === 401
        ? sessionStorage.getItem('token') ? 'Wrong token' : 'Token needed'
        : `${locked ? 'Refused' : 'No answer'}: ${problem.message}`, !locked);
    }
  }
}

$('login').onsubmit = action('login', () => {
  const token = $('token').value.trim();
  if (!/^[!-~]+$/.test(token)) {
    throw new Error('a token is ASCII with no spaces');
  }
  sessionStorage.setItem('token', token);
  $('token').value = '';
});
$('sign-out').onclick = () => {
  sessionStorage.removeItem('token');
  // The address may name a subscriber, and the page shows some.
  history.replaceState(null, '', location.pathname);
  location.reload();
};
$('trace').onsubmit = action('trace', async () => {
  const {ue} = await findUe($('ue').value);
  await call(`api/v1/traces/${ue}`, {method: 'PUT'});
  go({trace: ue, attempt: null});
});
$('delete').onclick = action('trace', async () => {
  await call(`api/v1/traces/${segment(address().trace)}`, {method: 'DELETE'});
  go({trace: null});
});
$('pcap').onclick = action('trace', () => {
  const ue = segment(answers?.detail.ue ?? address().trace);
  return download(`api/v1/traces/${ue}/pcap`, `${ue}.pcap`);
});
$('chart').onclick = () => $('chart').classList.toggle('full');
['hashchange', 'acted'].forEach(name => window.addEventListener(name, refresh));
window.addEventListener('answered', () => answers && draw(answers));
$('list').onmouseenter = $('list').onmouseleave = () => answers && draw(answers);

for (;;) {
  await refresh();
  await new Promise(resolve => setTimeout(resolve, REFRESH_MS));
}
