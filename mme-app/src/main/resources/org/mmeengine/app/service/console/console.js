// Whatever comes from the service goes into the page as text, never as markup. The one exception is the chart pictures.

const REFRESH_MS = 1000;
const $ = id => document.getElementById(id);
const shown = new Map();
let pictures;
let chart;
let tracedUe;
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

function html(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

function svg(tag, attributes, ...children) {
  const node = document.createElementNS('http://www.w3.org/2000/svg', tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.append(...children);
  return node;
}

/** Redraws a part only when its data has changed, so that focus and selected text survive a refresh. */
function show(id, data, draw) {
  const key = JSON.stringify(data);
  if (shown.get(id) !== key) {
    shown.set(id, key);
    $(id).replaceChildren(...draw());
  }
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

const cell = (content, className = '') => html('td', {className}, content ?? '');
const rowsOr = (rows, hint) => rows.length ? rows : [html('tr', {}, html('td', {className: 'hint', colSpan: 6}, hint))];
const tab = (label, selected, select) => html('button', {ariaPressed: String(selected), onclick: action(select)}, label);

function peerRow(peer) {
  const verb = peer.drained ? 'resume' : 'drain';
  const change = action(() => call(`api/v1/peers/${encodeURIComponent(peer.peer)}/${verb}`, 'POST'));
  const handovers = html('span', {}, peer.drained ? 'drained ' : '', html('button', {onclick: change}, verb));
  return html('tr', {},
    cell(peer.peer),
    cell(peer.role),
    cell(peer.path, {up: 'good', down: 'bad'}[peer.path]),
    cell(peer.restartCounter),
    cell(peer.breaker, {open: 'bad', 'half-open': 'warn'}[peer.breaker]),
    cell(peer.role === 'msc' ? handovers : '', peer.drained ? 'warn' : ''));
}

function outcomeRow({time, ue, type, detail}) {
  const colour = type.endsWith('failed') ? 'bad' : type.endsWith('cancelled') ? 'warn' : 'good';
  const clock = new Date(time).toLocaleTimeString([], {hourCycle: 'h23'});
  return html('tr', {}, cell(clock), cell(ue), cell(type, colour), cell(detail));
}

/** Shows the live counts on one chart, and marks the way that the traced UE took through it. */
function showChart(states, steps) {
  chart ??= Object.keys(states)[0];
  const totals = Object.entries(states).map(([name, counts]) => [name, Object.values(counts).reduce((a, b) => a + b)]);
  show('charts', [totals, chart], () => totals.map(([name, total]) =>
    tab(`${name} (${total})`, name === chart, () => { chart = name; })));
  show('chart', chart, () => [new DOMParser().parseFromString(pictures[chart], 'image/svg+xml').documentElement]);
  const taken = steps.filter(step => step.kind === 'transition' && step.name === chart);
  for (const state of $('chart').querySelectorAll('.state')) {
    state.querySelector('.count').textContent = states[chart][state.dataset.state] || '';
    state.classList.toggle('marked', state.dataset.state === taken.at(-1)?.to);
  }
  for (const edge of $('chart').querySelectorAll('.transition')) {
    edge.classList.toggle('marked', taken.some(step => step.transition === Number(edge.dataset.transition)));
  }
}

function ladder({steps, dropped}, ownEndpoints) {
  const [width, margin, top] = [600, 95, 30];
  const lane = endpoint => ownEndpoints.includes(endpoint) ? 'MME' : endpoint;
  const messages = steps.filter(step => step.kind === 'message');
  const lanes = [...new Set(['Host', 'MME', ...messages.flatMap(step => [lane(step.from), lane(step.to)])])];
  const x = name => name === 'Host' ? margin
    : 245 + (lanes.indexOf(name) - 1) * (width - 305) / Math.max(1, lanes.length - 2);
  const rungs = [];
  let y = top;
  for (const step of steps) {
    if (step.kind === 'transition') {
      if (step.from !== step.to) {
        y += 15;
        rungs.push(svg('g', {class: 'transition'}, svg('text', {x: x('MME'), y}, `${step.name}: ${step.to}`)));
      }
      continue;
    }
    y += 24;
    const ends = {command: ['Host', 'MME'], message: [lane(step.from), lane(step.to)]}[step.kind] ?? ['MME', 'Host'];
    const [from, to] = ends.map(x);
    const barb = from < to ? -7 : 7;
    const label = step.kind === 'refusal' ? 'refused' : step.name + (step.detail ? `, ${step.detail}` : '');
    rungs.push(
      svg('g', {class: 'time'}, svg('text', {x: 0, y: y + 3}, `${Date.parse(step.time) - Date.parse(steps[0].time)} ms`)),
      svg('g', {class: step.kind},
        svg('title', {}, step.detail ?? step.name),
        svg('text', {x: (from + to) / 2, y: y - 6}, label),
        svg('path', {d: `M${from} ${y}H${to}m${barb} -4L${to} ${y}l${barb} 4`})));
  }
  const lifelines = lanes.map(name => svg('g', {class: 'lane'},
    svg('text', {x: x(name), y: 14}, name), svg('path', {d: `M${x(name)} 22V${y + 10}`})));
  const note = dropped ? `${dropped} earlier steps are no longer kept.` : steps.length ? '' : 'Nothing has happened yet.';
  return [svg('svg', {viewBox: `0 0 ${width} ${y + 10}`}, ...lifelines, ...rungs), ...note ? [html('p', {className: 'hint'}, note)] : []];
}

function draw(status, peers, ues, trace) {
  $('node').textContent = `Sv ${status.sv ?? 'off'} · S101 ${status.s101 ?? 'off'} · restart counter ${status.restartCounter}`;
  $('status').textContent = status.engine.admitting ? 'In service' : 'Shutting down';
  $('pcap').hidden = $('delete').hidden = !trace;
  show('peers', peers, () => rowsOr(peers.map(peerRow), 'No MSC or access node is configured.'));
  show('outcomes', status.outcomes, () => rowsOr(status.outcomes.map(outcomeRow), 'No procedure has ended yet.'));
  show('traces', [ues, tracedUe], () => ues.map(ue => tab(ue, ue === tracedUe, () => { tracedUe = ue; })));
  show('ladder', trace, () => trace
    ? ladder(trace, [status.sv, status.s101])
    : [html('p', {className: 'hint'}, 'Name a UE to see its commands, messages and events from then on.')]);
  showChart(status.engine.states, trace?.steps ?? []);
}

async function refresh() {
  const main = document.querySelector('main');
  const turn = ++refreshes;
  try {
    pictures ??= await read('console/charts');
    const [status, {peers}, {ues}] = await Promise.all(['console/status', 'api/v1/peers', 'api/v1/traces'].map(read));
    const ue = ues.includes(tracedUe) ? tracedUe : ues[0];
    const trace = ue ? await read(`api/v1/traces/${ue}`) : null;
    if (turn === refreshes) {
      tracedUe = ue;
      draw(status, peers, ues, trace);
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
$('trace').onsubmit = action(async () => {
  const ue = $('ue').value.trim();
  // A slash or a dot would change the route, and no UE has one.
  await call(`api/v1/traces/${ue.replace(/[^\w-]/g, '_') || '_'}`, 'PUT');
  tracedUe = ue;
});
$('delete').onclick = action(() => call(`api/v1/traces/${tracedUe}`, 'DELETE'));
$('pcap').onclick = action(async () => {
  const href = URL.createObjectURL(await (await call(`api/v1/traces/${tracedUe}/pcap`)).blob());
  html('a', {href, download: `${tracedUe}.pcap`}).click();
  URL.revokeObjectURL(href);
});

for (;;) {
  await refresh();
  await new Promise(resolve => setTimeout(resolve, REFRESH_MS));
}
