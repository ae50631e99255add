// Small helpers for the page. Text always goes in as text, never as HTML.

const TOAST_MILLIS = 5000;

export const byId = (id) => document.getElementById(id);

/** Children may be elements or text. Those that are null or false are left out. */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.flat().filter((child) => child !== null && child !== undefined && child !== false));
  return made;
}

export const listItems = (texts) => texts.map((text) => element('li', {}, text));

export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);

export const count = (number, noun) => `${number.toLocaleString('en').replaceAll(',', '\u202f')} ${noun}${number === 1 ? '' : 's'}`;

export const panelAddress = (panel) => `/panels/${encodeURIComponent(panel)}`;

/** The first cell of each row is its heading. */
export function table(headings, rows) {
  const cell = (content, i) => {
    const made = element(i ? 'td' : 'th', {}, content);
    if (i) made.dataset.label = headings[i];
    return made;
  };
  return element(
    'table',
    { className: 'sheet' },
    element('thead', {}, element('tr', {}, headings.map((heading) => element('th', {}, heading)))),
    element('tbody', {}, rows.map((row) => element('tr', {}, row.map(cell)))),
  );
}

export function toast(text) {
  const note = byId('toast');
  note.textContent = text;
  note.hidden = false;
  clearTimeout(toast.timer);
  toast.timer = setTimeout(() => (note.hidden = true), TOAST_MILLIS);
}

export function goWithToast(address, text) {
  sessionStorage.setItem('toast', text);
  location.assign(address);
}

export function toastFromLastPage() {
  const text = sessionStorage.getItem('toast');
  sessionStorage.removeItem('toast');
  if (text && byId('toast')) toast(text);
}
