// Asks the service once a second, and shows its answers. The chart pictures are the only markup that it takes from there.

import {ladder} from './ladder.js';
import {$, cell, hint, html, rowsOr, show} from './page.js';
import {legend, plots} from './plots.js';

const REFRESH_MS = 1000;
const LISTED = 50;
const STORE_TROUBLE = {
  BEHIND: 'The store is behind. Calls go on, but a crash would lose them',
  HELD: 'The store cannot be written to, and calls are held',
};
let pictures;
let chart;
let query = '';
let refreshes = 0;

async function call(path, method = 'GET') {
  const token = sessionStorage.getItem('token');
  const response = await fetch(path, {
    method,
    headers: token ? {Authorization: `Bearer ${token}`} : {},
    signal: AbortSignal.timeout(5000),
  });
  if (!response.ok) {
    throw Object.assign(new Error((await response.json()).detail), {status: response.status});
  }
  return response;
}

const read = async path => (await call(path)).json();

/** For what the operator asked for: that it is wrong or gone is an answer too. */
const readOrWhyNot = path => read(path).catch(problem =>
  [400, 404].includes(problem.status) ? {problem: problem.message} : Promise.reject(problem));

/** A slash or a dot would change the route, and no UE or attempt has one. */
const segment = text => text.replace(/[^\w-]/g, '_') || '_';

/** The ladder is that of #attempt=ID or #trace=UE, so a link can name it. */
const chosen = kind => new URLSearchParams(location.hash.slice(1)).get(kind);

function choose(kind, name) {
  location.hash = `${kind}=${segment(name)}`;
}

/** A handler that does something for the operator, and shows the result or the problem. */
const action = work => async event => {
  event.preventDefault();
  try {
    await work();
    $('problem').hidden = true;
  } catch (problem) {
    $('problem').textContent = problem.message;
    $('problem').hidden = false;
  }
  await refresh();
};

const tab = (label, selected, select, className = '') =>
  html('button', {ariaPressed: String(selected), className, onclick: action(select)}, label);

function peerRow(peer) {
  const verb = peer.drained ? 'resume' : 'drain';
  const change = action(() => call(`api/v1/peers/${encodeURIComponent(peer.peer)}/${verb}`, 'POST'));
  const handovers = html('span', {}, peer.drained ? 'drained ' : '', html('button', {onclick: change}, verb));
  return html('tr', {},
    cell(peer.name ? `${peer.name} (${peer.peer})` : peer.peer),
    cell(peer.role),
    cell(peer.path, {up: 'good', down: 'bad'}[peer.path]),
    cell(peer.restartCounter),
    cell(peer.breaker, {open: 'bad', 'half-open': 'warn'}[peer.breaker]),
    cell(peer.role === 'msc' ? handovers : '', peer.drained ? 'warn' : ''));
}

const readerRow = ({name, lag, live}) => html('tr', {},
  cell(name), cell(lag.toLocaleString('en'), lag > 1000 ? 'bad' : ''), live ? cell('reading', 'good') : cell('silent', 'bad'));

function storeLine(store) {
  return !store ? ['The service is not durable, so it has no store.']
    : store.problem ? [html('span', {className: 'bad'}, `${STORE_TROUBLE[store.state]}: ${store.problem}`)]
    : ['The store ', html('span', {className: 'good'}, 'works'), `, with ${store.commits.toLocaleString('en')} commits in this run.`];
}

function outcomeWords({outcome = 'open', failed, detail, completedLate}) {
  const colour = failed ? 'bad' : outcome.endsWith('cancelled') ? 'warn' : 'good';
  const words = [detail, completedLate && 'but completed late'].filter(Boolean).join(', ');
  return [html('span', {className: colour}, outcome), ' ', html('span', {className: 'hint'}, words)];
}

/** The name of the last cause says most. */
const gist = detail => detail?.match(/.*\((.*)\)/)?.[1] ?? detail;

/** With the date only if that is not today. */
function clock(time) {
  const date = new Date(time);
  return date[date.toDateString() === new Date().toDateString() ? 'toLocaleTimeString' : 'toLocaleString']([], {hourCycle: 'h23'});
}

function attemptRow(record, nameOf) {
  const link = html('a', {href: `#attempt=${segment(record.attempt)}`}, clock(record.started));
  return html('tr', {className: record.attempt === chosen('attempt') ? 'chosen' : '', onclick: () => choose('attempt', record.attempt)},
    cell(link), cell(record.ue), cell(record.peerName ?? nameOf(record.peers.at(-1))),
    html('td', {title: record.detail ?? ''}, ...outcomeWords({...record, detail: gist(record.detail)})));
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
    tab(`${name} (${total})`, name === current, () => { chart = name; }, visited ? 'visited' : '')));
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

/** Tells a UE, an attempt and a peer apart by their forms. */
async function search(peers) {
  const named = peers.some(peer => peer.name === query);
  const ue = /^(imsi|imei|temp)-/.test(query) ? query : /^\d+$/.test(query) ? `imsi-${query}` : '';
  if (!named && !ue && /^[0-9a-z]+-\d+$/.test(query)) {
    const record = await readOrWhyNot(`api/v1/attempts/${query}`);
    return record.problem ? record : {attempts: [record]};
  }
  const filter = {...ue && !named ? {ue} : {peer: query}, outcome: $('outcome').value, limit: LISTED};
  return readOrWhyNot(`api/v1/attempts?${new URLSearchParams(filter)}`);
}

const sockets = status => `Sv ${status.sv ?? 'off'} · S101 ${status.s101 ?? 'off'}`;

function drawStandby(status) {
  $('node').textContent = sockets(status);
  $('status').textContent = 'Standby: waiting for the address';
  document.querySelector('header').classList.remove('alarm');
  document.querySelector('main').hidden = $('login').hidden = true;
}

function draw({status, hour, peers, consumers, ues, found, detail}) {
  const nameOf = endpoint => peers.find(peer => peer.peer === endpoint)?.name ?? endpoint;
  const {admitting, store, states} = status.engine;
  const alone = status.hasStandby === false;
  $('node').textContent = `${sockets(status)} · restart counter ${status.restartCounter}${status.hasStandby ? ' · active, with a standby' : ''}`;
  $('status').textContent = store?.state === 'HELD' ? 'Out of service: the store is held'
    : !admitting ? 'Shutting down' : store?.state === 'BEHIND' ? 'In service, but the store is behind'
    : alone ? 'In service, but with no standby' : 'In service';
  document.querySelector('header').classList.toggle('alarm', !admitting || alone || store?.state === 'BEHIND');
  show('legend', [hour, peers], () => legend(hour, nameOf));
  show('plots', hour, () => plots(hour));
  show('peers', peers, () => rowsOr(peers.map(peerRow), 'No MSC or access node is configured.'));
  show('readers', consumers, () => rowsOr(consumers.map(readerRow), 'No host reads events under a name.'));
  show('store', store ?? null, () => storeLine(store));
  show('outcome', status.outcomes, () => ['', ...status.outcomes].map(value =>
    html('option', {value}, {'': 'any outcome', failed: 'any failure'}[value] ?? value)));
  // Rows that moved under the pointer could not be clicked.
  const asked = [query, $('outcome').value, location.hash];
  const held = $('list').matches(':hover') && $('attempts').querySelector('a') && $('list').dataset.asked === String(asked);
  if (!held) {
    $('list').dataset.asked = asked;
    show('attempts', [found, asked, peers], () => rowsOr((found.attempts ?? []).map(record => attemptRow(record, nameOf)),
      found.problem ?? (query || $('outcome').value ? 'No record fits.' : 'No attempt has ended yet.')));
  }
  $('pcap').hidden = $('delete').hidden = !ues.includes(chosen('trace'));
  show('traces', [ues, chosen('trace')], () => ues.map(ue => tab(ue, ue === chosen('trace'), () => choose('trace', ue))));
  show('subject', detail, () => detail?.attempt ? subject(detail) : []);
  show('ladder', [detail, peers], () => detail?.steps
    ? ladder(detail, [status.sv, status.s101], nameOf)
    : [hint(detail?.problem ?? 'Click an attempt to see its ladder. Or trace a UE, to follow all that it does from now on.')]);
  showChart(states, detail?.steps ?? []);
}

async function refresh() {
  const main = document.querySelector('main');
  const turn = ++refreshes;
  try {
    pictures ??= await read('console/charts');
    const status = await read('console/status');
    if (status.role === 'standby') {
      drawStandby(status);
      return;
    }
    const [hour, {peers}, {consumers}, {ues}] =
      await Promise.all(['console/hour', 'api/v1/peers', 'api/v1/consumers', 'api/v1/traces'].map(read));
    const kind = ['attempt', 'trace'].find(chosen);
    const [found, detail] = await Promise.all([search(peers), kind ? readOrWhyNot(`api/v1/${kind}s/${segment(chosen(kind))}`) : null]);
    if (turn === refreshes) {
      draw({status, hour, peers, consumers, ues, found, detail});
      main.hidden = false;
      main.classList.remove('stale');
      $('login').hidden = true;
    }
  } catch (problem) {
    const locked = problem.status === 401;
    $('login').hidden = !locked;
    $('status').textContent = !locked ? `No answer: ${problem.message}`
      : sessionStorage.getItem('token') ? 'Wrong token' : 'Token needed';
    main.classList.add('stale');
  }
}

$('login').onsubmit = action(() => {
  const token = $('token').value.trim();
  if (!/^[!-~]+$/.test(token)) {
    throw new Error('A token is ASCII with no spaces.');
  }
  sessionStorage.setItem('token', token);
});
$('search').onsubmit = $('outcome').onchange = action(() => {
  // As it may be pasted from a log line.
  query = $('query').value.trim().replace(/^(attempt|peer)=/, '');
});
$('trace').onsubmit = action(async () => {
  const ue = $('ue').value.trim();
  await call(`api/v1/traces/${segment(ue)}`, 'PUT');
  choose('trace', ue);
});
$('delete').onclick = action(async () => {
  await call(`api/v1/traces/${chosen('trace')}`, 'DELETE');
  history.replaceState(null, '', location.pathname);
});
$('pcap').onclick = action(async () => {
  const ue = chosen('trace');
  const href = URL.createObjectURL(await (await call(`api/v1/traces/${ue}/pcap`)).blob());
  html('a', {href, download: `${ue}.pcap`}).click();
  URL.revokeObjectURL(href);
});
$('chart').onclick = () => $('chart').classList.toggle('full');
window.onhashchange = async () => {
  chart = undefined;
  await refresh();
  $('ladder').scrollIntoView({block: 'nearest'});
};

for (;;) {
  await refresh();
  await new Promise(resolve => setTimeout(resolve, REFRESH_MS));
}
