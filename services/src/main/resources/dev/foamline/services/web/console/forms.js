// Forms that call the API, and that a barcode scanner can fill.

import { capital } from './page.js';

const BARE_NUMBER = /^[-+−]?[\d.,]+(e[-+]?\d+)?$/i;

/** A field's text as the API takes it. A bare number is in the unit that its label shows. */
export function textOf(field) {
  const text = field.type === 'password' ? field.value : field.value.trim();
  const unit = field.dataset.unit ?? field.form.elements[field.dataset.unitFrom]?.selectedOptions[0].dataset.unit;
  if (text && 'remember' in field.dataset) localStorage.setItem(field.name, text);
  return unit && BARE_NUMBER.test(text) ? `${text} ${unit}` : text;
}

/** The filled fields. */
export function fieldsOf(form) {
  const named = [...form.querySelectorAll('[name]:enabled')].map((field) => [field.name, textOf(field)]);
  return Object.fromEntries(named.filter(([, text]) => text));
}

export function enable(label, wanted) {
  label.hidden = !wanted;
  label.querySelector('[name]').disabled = !wanted;
}

export function say(form, text, mood) {
  const output = form.querySelector('output');
  output.textContent = text;
  output.className = text ? `notice ${mood}` : '';
}

export const labelOf = (field) => field.closest('label')?.textContent.trim().split('\n')[0].trim().replace(/, .*/, '') ?? field.name;

export function pointAt(field) {
  field.closest('details')?.setAttribute('open', '');
  field.focus();
}

/** Gives `{result}`, or else `{error}` with the cause. */
export async function call(path, body) {
  try {
    const json = !(body instanceof FormData);
    const answer = await fetch(path, body && { method: 'POST', headers: json ? { 'Content-Type': 'application/json' } : {}, body: json ? JSON.stringify(body) : body });
    const result = await answer.json();
    return answer.ok ? { result } : { error: result.error.replace(/^(body|settings)(:\d+)?: /, ''), status: answer.status };
  } catch {
    return { error: body ? 'No answer from the server. It may not have been saved.' : 'No answer from the server.' };
  }
}

/** Gives the answer, or null once the form shows why there is none. A second press meanwhile does nothing. */
export async function post(form, path, body, explain = capital) {
  if (form.ariaBusy) return null;
  form.ariaBusy = 'true';
  const { result, error, status } = await call(path, body);
  form.ariaBusy = null;
  say(form, error ? explain(error, status) : '', 'bad');
  return result ?? null;
}

export function recall(form) {
  form.querySelectorAll('[data-remember]').forEach((field) => (field.value ||= localStorage.getItem(field.name) ?? ''));
}

const firstEmpty = (form) => [...form.querySelectorAll('input[required]:enabled')].find((field) => !field.value.trim());

export function focusEmpty(form) {
  firstEmpty(form)?.focus();
}

/** A scanner ends its code with Enter, which must move on rather than send half a form. */
export function enterMovesOn(form) {
  form.addEventListener('keydown', (event) => {
    if (event.key === 'Enter' && event.target.matches('input') && firstEmpty(form)) {
      event.preventDefault();
      focusEmpty(form);
    }
  });
}

export function onSubmit(form, action) {
  form?.addEventListener('submit', (event) => {
    event.preventDefault();
    action(form);
  });
}
