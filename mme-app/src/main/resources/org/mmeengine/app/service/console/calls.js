// The search of the call records, with its summary and its list. The page's address holds the search.

import {$, address, cell, clock, go, hint, html, link, outcomeWords, rowsOr, segment, show} from './page.js';
import {action, call, download, polled, read} from './service.js';

const LISTED = 50;
const MAX_GROUPS = 100;
const MAX_CAUSES = 5;
const HOUR_MS = 3600000;
const SPANS_MS = {'15m': HOUR_MS / 4, '1h': HOUR_MS, '24h': 24 * HOUR_MS, '7d': 7 * 24 * HOUR_MS};
const SLOW = {timeout: 120000};

/** The filters that a click in the summary sets, with their labels. */
const NARROWING = {peer: 'peer', lac: 'LAC', reason: 'reason', cause: 'cause', srvccCause: 'SRVCC cause'};

const found = polled(700);
const summary = polled(1700);
let latest;
let listed = {attempts: []};

const count = value => value.toLocaleString('en');
const percent = value => value === undefined ? '' : `${Math.floor(value * 10) / 10}%`;
const failures = ({calls, outcomes}) => calls - (outcomes.completed ?? 0) - (outcomes.cancelled ?? 0);
const pick = (source, names) => Object.fromEntries(names.filter(name => source[name] !== undefined).map(name => [name, source[name]]));
const narrowed = (label, filters) => link(label, {...filters, after: null});

/** Whether the text in the search field names a UE, an attempt or a peer, by its form. */
function kindOf(text) {
  return latest.peers.some(peer => peer.name === text) ? 'peer'
    : /^((imsi|imei|temp)[\s:=-]*)?\d[\d\s-]*$/i.test(text) ? 'ue'
    : /^[0-9a-z]+-\d+$/.test(text) ? 'attempt' : 'peer';
}

/** One subscriber is looked for in all the records. */
function span({time, since, until, q}) {
  return since || until ? 'between' : time ?? (q && kindOf(q) !== 'peer' ? 'all' : '24h');
}

/** The UE that a text names in any usual form, and what the engine holds for it now. */
export const findUe = text => read(`console/ue?${new URLSearchParams({text})}`);

/** The search as the API takes it, and the UE that it is for, if any. */
async function filtersOf(search) {
  const filters = pick(search, ['since', 'until', 'outcome', ...Object.keys(NARROWING)]);
  if (SPANS_MS[span(search)]) {
    filters.since = new Date(Date.parse(latest.status.now) - SPANS_MS[span(search)]).toISOString();
  }
  const live = search.q && kindOf(search.q) === 'ue' ? await findUe(search.q) : undefined;
  return {live, filters: {...search.q && (live ? {ue: live.ue} : {peer: search.q}), ...filters}};
}

async function find(search) {
  if (search.q && kindOf(search.q) === 'attempt') {
    return {attempts: [await read(`api/v1/attempts/${search.q}`)]};
  }
  const {live, filters} = await filtersOf(search);
  return {live, ...await read(`api/v1/attempts?${new URLSearchParams({...filters, ...pick(search, ['after']), limit: LISTED})}`, SLOW)};
}

async function summarise(search) {
  if (search.q && kindOf(search.q) === 'attempt') {
    return {problem: 'One attempt has no summary.'};
  }
  const {filters} = await filtersOf(search);
  return read(`api/v1/summary?${new URLSearchParams({...filters, by: search.by ?? 'peer,lac'})}`, SLOW);
}

const explain = problem => problem.startsWith('peer must be') ? 'That is no IMSI, IMEI, attempt, or address or name of a peer.' : problem;

function troubleItem(trouble, text) {
  const outcome = latest.status.outcomes.includes(trouble.outcome) ? trouble.outcome : null;
  return html('li', {}, narrowed(text, {...pick(trouble, Object.keys(NARROWING)), outcome}), ' ',
    link('example', {attempt: trouble.exampleId, trace: null}, 'hint'));
}

function groupRow(group, nameOf) {
  const hour = group.hour && {since: group.hour, until: new Date(Date.parse(group.hour) + HOUR_MS).toISOString(), by: null};
  const filters = {...pick(group, ['peer', 'lac']), ...hour};
  const label = [group.peer && nameOf(group.peer), group.lac !== undefined && `LAC ${group.lac}`, hour && clock(group.hour)].filter(Boolean).join(', ');
  return html('tr', {}, cell(label ? narrowed(label, filters) : 'none'), cell(count(group.calls)),
    cell(count(failures(group)), failures(group) ? 'bad' : ''), cell(percent(group.successPercent)), cell(group.responseMillis?.p95));
}

function summaryParts(sums, nameOf) {
  if (!sums?.calls) {
    return [hint(!sums ? 'Counting…' : sums.problem ? explain(sums.problem) : 'No calls.')];
  }
  const worst = sums.groups.toSorted((a, b) => failures(b) - failures(a)).slice(0, MAX_GROUPS);
  const outcomes = Object.entries(sums.outcomes).flatMap(([outcome, calls]) => [' · ', narrowed(`${count(calls)} ${outcome}`, {outcome})]);
  const success = sums.successPercent === undefined ? '' : `, ${percent(sums.successPercent)} success`;
  return [
    html('p', {id: 'headline'}, html('b', {}, `${count(sums.calls)} ${sums.calls === 1 ? 'call' : 'calls'}${success}`), ...outcomes),
    html('ul', {id: 'findings'}, ...sums.findings.map(finding => troubleItem(finding, finding.text.replace(finding.peer, nameOf)))),
    html('ul', {id: 'causes'}, ...sums.causes.slice(0, MAX_CAUSES).map(cause => troubleItem(cause, `${count(cause.calls)} ${cause.text}`))),
    html('table', {},
      html('thead', {}, html('tr', {}, ...['Group', 'Calls', 'Failed', 'Success', 'Response p95, ms'].map(head => html('th', {}, head)))),
      html('tbody', {id: 'groups'}, ...worst.map(group => groupRow(group, nameOf)))),
    ...sums.groups.length > MAX_GROUPS ? [hint(`${count(sums.groups.length - MAX_GROUPS)} groups with no more failures than these are not shown.`)] : [],
  ];
}

/** The name of the last cause says most. */
const gist = detail => detail?.match(/.*\((.*)\)/)?.[1] ?? detail;

function attemptRow(record, nameOf) {
  const choice = {attempt: segment(record.attempt), trace: null};
  const onclick = event => event.target.closest('a') || go(choice);
  return html('tr', {className: record.attempt === address().attempt ? 'chosen' : '', onclick},
    cell(link(clock(record.started), choice)), cell(record.ue), cell(record.peerName ?? nameOf(record.peers.at(-1))),
    html('td', {title: record.detail ?? ''}, ...outcomeWords({...record, detail: gist(record.detail)})));
}

const liveLines = (live, nameOf) => (live?.procedures ?? []).map(({procedure, state, peer, attempt}) => html('p', {},
  `${live.ue} is now in ${procedure}: ${state}${peer ? ` at ${nameOf(peer)}` : ''} `, attempt ? link('ladder', {attempt, trace: null}) : ''));

function drawList(search, answer, nameOf) {
  const attempts = answer?.attempts ?? [];
  // Rows that moved under the pointer could not be clicked.
  const paused = $('list').matches(':hover') && listed.attempts.length > 0 && listed.address === location.hash;
  const fresh = attempts.filter(record => !listed.attempts.some(({attempt}) => attempt === record.attempt)).length;
  $('paused').textContent = paused ? `paused, ${fresh === LISTED ? 'at least ' : ''}${fresh} new` : '';
  if (paused) {
    return;
  }
  listed = {attempts, address: location.hash};
  const filtered = Object.keys(search).some(name => !['time', 'by'].includes(name));
  const none = !answer ? 'Searching…' : answer.problem ? explain(answer.problem) : filtered ? 'No record fits.'
    : `No attempt has ended in this time. ${latest.status.simulated ? 'Start a test call.' : 'A host starts one with POST /api/v1/ues/{ue}/start-srvcc.'}`;
  show('live', [answer?.live, location.hash], () => liveLines(answer?.live, nameOf));
  show('attempts', [attempts, none, location.hash, latest.peers], () => rowsOr(attempts.map(record => attemptRow(record, nameOf)), none));
  show('pages', [answer?.next, location.hash], () => [
    ...search.after ? [link('Newest', {after: null})] : [],
    ...answer?.next ? [link('Older', {after: answer.next})] : []]);
}

const localTime = time => Date.parse(time) ? new Date(Date.parse(time) - new Date(time).getTimezoneOffset() * 60000).toISOString().slice(0, 16) : '';

/** Only when the search changes, so that what the operator is typing stays. */
function fillForm(search, nameOf) {
  $('query').value = search.q ?? '';
  $('outcome').value = search.outcome ?? '';
  $('time').value = span(search);
  $('by').value = search.by ?? 'peer,lac';
  ['since', 'until'].forEach(name => { $(name).value = localTime(search[name]); });
  $('between').hidden = span(search) !== 'between';
  return Object.entries(pick(search, Object.keys(NARROWING))).map(([name, value]) => html('button',
    {type: 'button', title: 'Remove this filter', onclick: () => go({[name]: null, after: null})}, `${NARROWING[name]} ${nameOf(value)} ×`));
}

function currentSearch() {
  const {attempt, trace, ...search} = address();
  return search;
}

export function drawCalls(status, peers, nameOf) {
  latest = {status, peers};
  const search = currentSearch();
  const {after, ...whole} = search;
  $('test-call').hidden = !status.simulated;
  show('outcome', status.outcomes, () => ['', ...status.outcomes].map(value =>
    html('option', {value}, {'': 'any outcome', failed: 'any failure'}[value] ?? value)));
  show('filters', search, () => fillForm(search, nameOf));
  const sums = summary(JSON.stringify(whole), () => summarise(whole));
  show('summary', [sums, location.hash, peers], () => summaryParts(sums, nameOf));
  drawList(search, found(JSON.stringify(search), () => find(search)), nameOf);
}

/** As it may be pasted from a log line. */
const typed = () => $('query').value.trim().replace(/^(attempt|peer|ue)=/, '');

$('search').onsubmit = $('outcome').onchange = event => {
  event.preventDefault();
  go({q: typed(), outcome: $('outcome').value, after: null});
};
$('time').onchange = () => go({time: $('time').value, since: null, until: null, after: null});
['since', 'until'].forEach(name => {
  // Not on each change, which comes with every digit.
  $(name).onblur = () => $(name).value === localTime(address()[name]) || go({[name]: $(name).value && new Date($(name).value).toISOString(), after: null});
  $(name).onkeydown = event => event.key === 'Enter' && $(name).blur();
});
$('by').onchange = () => go({by: $('by').value});
$('csv').onclick = action('search', async () => {
  const {filters} = await filtersOf(currentSearch());
  await download(`api/v1/attempts?${new URLSearchParams(filters)}`, 'calls.csv', 'text/csv');
});
$('test-call').onclick = action('search', async () => {
  const {attempt} = await (await call('console/test-call', {method: 'POST'})).json();
  go({attempt, trace: null});
});
