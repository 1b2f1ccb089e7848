// Calls the service, and tells in plain words, beside a control, why its action failed.

import {$, html} from './page.js';

const PROBLEM_MS = 15000;

/** When each problem on the page was shown, by its element's id, and whether the service was out of reach. */
const problems = new Map();

export async function call(path, {method = 'GET', accept = '*/*', timeout = 5000} = {}) {
  const token = sessionStorage.getItem('token');
  const headers = {Accept: accept, ...token && {Authorization: `Bearer ${token}`}};
  const response = await fetch(path, {method, headers, signal: AbortSignal.timeout(timeout)}).catch(failure => {
    throw Object.assign(new Error(failure.name === 'TimeoutError' ? 'the service did not answer in time' : 'the service cannot be reached'), {status: 0});
  });
  if (!response.ok) {
    const {detail} = await response.json().catch(() => ({}));
    throw Object.assign(new Error(detail ?? `the answer was HTTP ${response.status}`), {status: response.status});
  }
  return response;
}

export const read = async (path, options) => (await call(path, options)).json();

/** For what the operator asked for: that it is wrong, gone or unreadable is an answer too. */
export const readOrWhyNot = path => read(path).catch(problem =>
  [400, 404, 503].includes(problem.status) ? {problem: problem.message} : Promise.reject(problem));

export async function download(path, name, accept) {
  const href = URL.createObjectURL(await (await call(path, {accept, timeout: 600000})).blob());
  html('a', {href, download: name}).click();
  URL.revokeObjectURL(href);
}

/** A handler that does something for the operator. A problem goes into the element `${place}-problem`. */
export const action = (place, work) => async event => {
  event.preventDefault();
  const id = `${place}-problem`;
  try {
    await work();
    $(id).textContent = '';
  } catch (problem) {
    $(id).textContent = `That failed: ${problem.message}.`;
    problems.set(id, {shown: Date.now(), outOfReach: problem.status === 0});
  }
  window.dispatchEvent(new Event('acted'));
};

/** The service answers, so a problem is over if it has been read, or came from an outage that has ended. */
export function clearProblems(afterOutage) {
  for (const [id, {shown, outOfReach}] of problems) {
    if ((afterOutage && outOfReach) || Date.now() - shown > PROBLEM_MS) {
      $(id).textContent = '';
      problems.delete(id);
    }
  }
}

/**
 * A function that gives the last answer for a key at once, or undefined, and asks again in the background. A question
 * that is slow to answer is asked less often, so that an open page does not keep the service busy.
 */
export function polled(everyMs) {
  let current = {};
  return (key, ask) => {
    current = current.key === key ? current : {key, due: 0};
    const own = current;
    const began = Date.now();
    if (began >= own.due) {
      own.due = Infinity;
      ask().catch(problem => problem.status === 429 ? own.answer : {problem: problem.message}).then(answer => {
        own.answer = answer;
        own.due = Date.now() + (answer && !answer.problem ? Math.max(everyMs, 4 * (Date.now() - began)) : everyMs);
        window.dispatchEvent(new Event('answered'));
      });
    }
    return own.answer;
  };
}
