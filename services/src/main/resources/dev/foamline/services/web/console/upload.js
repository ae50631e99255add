// The upload page. Each file gets a card, which shows its columns and what it would give before anything is stored.

import { call, enable, fieldsOf, labelOf, onSubmit, pointAt, say } from './forms.js';
import { byId, capital, count, element, listItems, panelAddress } from './page.js';
import { ColumnChoices } from './upload-columns.js';
import { drawRun, mainResult } from './upload-run.js';

const MAX_FILE_BYTES = 512 * 2 ** 20;
const MAX_FILES = 50;

/** These decide how the table is found, so the columns are listed again when one changes. */
const LAYOUT = ['decimal', 'encoding', 'sheet'];

const forKind = (form, kind) => form.querySelectorAll('[data-kinds]').forEach((label) => enable(label, label.dataset.kinds.split(' ').includes(kind)));

/** Settings from flags as the command line takes them. */
function parseFlags(text) {
  const settings = {};
  for (const flag of ` ${text}`.split(/\s--/).slice(1)) {
    const [, name, value] = flag.replaceAll('"', '').trim().match(/^([^\s=]*)[\s=]*(.*)$/);
    const [, role, given] = value.match(/^([^=]*)=(.*)$/) ?? [];
    settings[name] = role !== undefined ? { ...settings[name], [role]: given } : name === 'by' || name === 'flip' ? value.split(',') : value;
  }
  return settings;
}

// One file at a time, so that twenty files do not take the server from everybody else.
let queue = Promise.resolve();
const inTurn = (work) => (queue = queue.then(work, work));

class FileCard {
  state = 'reading';
  #edition = 0;
  #listed = false;
  #previewed = null;

  constructor(file, page) {
    this.file = file;
    this.page = page;
    this.form = byId('file-card').content.firstElementChild.cloneNode(true);
    this.form.ariaLabel = this.#part('h2').textContent = file.name;
    this.form.querySelectorAll('[name=panel]').forEach((field) => (field.value = page.form.dataset.panel ?? ''));
    this.columns = new ColumnChoices(this.#part('.columns'));
    this.#part('[data-discard]').addEventListener('click', () => page.discard(this));
    this.form.addEventListener('change', ({ target }) => {
      if (target.closest('[data-found]')) return page.shareTick(this);
      if (target.closest('.columns')) page.shareColumns(this);
      this.read(LAYOUT.includes(target.name) && !this.columns.changed);
    });
    // What is shown must never be stored under settings that were typed since.
    this.form.addEventListener('input', ({ target }) => target.matches('input[name]') && this.#setState('changed'));
    this.form.addEventListener('focusout', () => this.state === 'changed' && this.read(false));
    this.form.addEventListener('keydown', (event) => {
      if (event.key === 'Enter' && event.target.matches('input[name]')) {
        event.preventDefault();
        this.read(false);
      }
    });
    onSubmit(this.form, () => this.store());
  }

  get tick() {
    return this.#part('[data-guessed] input');
  }

  /** Shows what the file gives with the present settings. */
  read(listColumns) {
    forKind(this.form, this.page.kind);
    // Leaving a field after Enter says once more that it has changed, and must not take the Store button from under the mouse.
    const same = !listColumns && this.state !== 'changed' && this.#previewed === JSON.stringify(this.#settings());
    if (same || this.state === 'stored' || this.state === 'storing') return;
    this.#previewed = null;
    const edition = ++this.#edition;
    this.#listed &&= !listColumns;
    this.#setState('reading');
    inTurn(async () => {
      if (edition !== this.#edition) return;
      if (this.file.size > MAX_FILE_BYTES) return this.#refuse('A file may have at most 512 MiB.');
      if (!this.#listed) {
        const { result, error } = await this.#send('columns', this.#typed());
        if (edition !== this.#edition) return;
        if (error) return this.#refuse(error);
        this.#listed = true;
        this.columns.show(result);
        this.#part('[data-origin]').textContent = this.columns.origin(this.page.instrument);
        this.tick.checked = false;
      }
      this.#previewed = JSON.stringify(this.#settings());
      const { result, error } = await this.#send('previews', this.#settings());
      if (edition === this.#edition && this.state === 'reading') (error ? this.#refuse(error) : this.#show(result));
    });
  }

  async store() {
    if (this.state !== 'ready' || !this.page.form.reportValidity() || !this.form.reportValidity()) return;
    const settings = this.#settings();
    const remember = this.#part('[data-remember-columns]');
    this.#setState('storing');
    const { result, error } = await inTurn(() => this.#send('imports', settings));
    if (error) return this.#refuse(error);
    let said = `Stored ${this.file.name}.`;
    if (!remember.hidden && remember.querySelector('input').checked) {
      const saved = await call('/api/plant/log-mappings', { instrument: settings.instrument, log: this.columns.mapping(settings), by: this.page.by });
      said += saved.error ? ` Its columns are not remembered: ${saved.error}` : ` Its columns are remembered for ${settings.instrument}.`;
    }
    this.#setState('stored');
    say(this.form, said, 'good');
    const panel = this.page.kind === 'conductivity' ? result.results[0] : settings.panel;
    const link = element('a', { className: 'button primary', href: panel ? panelAddress(panel) : '/panels' }, panel ? `Open panel ${panel}` : 'See the panels');
    // The verdict takes a moment, and until then the panel has no page.
    for (let tries = 0; panel && tries < 40 && !(await call(`/api/panels?panel=${encodeURIComponent(panel)}`)).result?.panels.length; tries++) {
      await new Promise((resume) => setTimeout(resume, 250));
    }
    this.#part('[data-next]').replaceChildren(link);
    this.#part('[data-next]').hidden = false;
  }

  #part(selector) {
    return this.form.querySelector(selector);
  }

  #typed() {
    const { flags = '', ...own } = fieldsOf(this.form);
    return { zone: document.body.dataset.zone, ...this.page.shared, ...own, ...parseFlags(flags) };
  }

  #settings() {
    return { ...this.columns.settings(), ...this.#typed() };
  }

  #send(route, settings) {
    const body = new FormData();
    body.append('settings', JSON.stringify(settings));
    body.append('name', this.file.name);
    body.append('by', this.page.by ?? '');
    body.append('file', this.file);
    return call(`/api/${route}/${this.page.kind}?units=${document.body.dataset.units}`, body);
  }

  #show(answer) {
    const found = this.#part('[data-found]');
    const unwanted = this.columns.leftOut(answer.file.columnsUsed).map((header) => `Column "${header}" is read because of its header. To leave it out, rename it in the file.`);
    say(this.form, [...unwanted, ...answer.warnings].map((warning) => this.#withoutFlags(warning).text).join('\n'), 'warn');
    found.querySelector('h3').textContent = `Found ${count(answer.readings, this.page.items.replace(/s$/, ''))}`;
    found.querySelector('ul').replaceChildren(...listItems([...answer.preview, ...answer.file.notes.filter((note) => !note.startsWith('Columns ')).map((note) => this.#withoutFlags(note).text)]));
    this.tick.required = this.columns.needsConfirming();
    this.#part('[data-guessed]').hidden = !this.tick.required;
    const remember = this.#part('[data-remember-columns]');
    remember.hidden = !(this.page.kind === 'conductivity' && this.page.instrument && this.columns.isWorthRemembering());
    remember.querySelector('span').textContent = `Remember these columns for ${this.page.instrument}, and for its agent`;
    this.#setState('ready');
    found.querySelector('.reading').replaceChildren(...mainResult(answer.run, this.page.units));
    drawRun(found.querySelector('.figures'), answer.run, this.page.units, this.columns.labels);
  }

  #refuse(error) {
    const { text, field } = this.#withoutFlags(error);
    this.#setState('refused');
    say(this.form, text, 'bad');
    if (field && !document.activeElement.matches('input:not([type=file]), select')) pointAt(field);
    else field?.closest('details')?.setAttribute('open', '');
  }

  /** The server's messages name the flags of the command line. Here each flag is a field. */
  #withoutFlags(message) {
    let field;
    const text = message
      .replace(`${this.file.name}: `, '')
      .replace(`${this.file.name}:`, 'Line ')
      .replace(/, such as --\S+ \S+$/, '')
      .replace(/(with )?--(column|unit|flip)( \S+=\S+)?( \((headers: .*|[^)]*)\))?/g, 'in the table above')
      .replace(/(with )?--([a-z-]+)/g, (flag, lead, name) => {
        const found = [this.form, this.page.form].map((form) => form.querySelector(`[name=${name}]:enabled`)).find(Boolean);
        field ??= found;
        return found ? `${lead ? 'under ' : ''}“${labelOf(found)}”` : flag;
      });
    return { text: capital(text.replace(/no column is (\S+?); name it/, (whole, role) => `no column is chosen for “${this.columns.labels[role] ?? role}”; choose one`)), field };
  }

  #setState(state) {
    this.state = state;
    const [className, label] = { ready: ['waiting', 'ready to store'], refused: ['needs-attention', 'needs a choice'], stored: ['done', 'stored'] }[state] ?? ['', `${state}…`];
    Object.assign(this.#part('.badge'), { className: `badge ${className}`, textContent: label });
    this.#part('[data-found]').hidden = state !== 'ready';
    this.#part('[data-until-stored]').hidden = this.#part('[data-discard]').hidden = state === 'stored';
    if (state === 'reading') say(this.form, '');
    this.page.showStoreAll();
  }
}

export function uploads(form) {
  let cards = [];
  const alike = (card) => cards.filter((other) => other !== card && other.state !== 'stored' && other.columns.isLike(card.columns));
  const page = {
    form,
    units: { conductivity: JSON.parse(form.dataset.conductivity), temperature: JSON.parse(form.dataset.temperature) },
    get kind() {
      return form.elements.kind.value;
    },
    get items() {
      return form.elements.kind.selectedOptions[0].dataset.items;
    },
    get shared() {
      const { kind, file, by, ...settings } = fieldsOf(form);
      return settings;
    },
    get instrument() {
      return this.shared.instrument;
    },
    get by() {
      return fieldsOf(form).by;
    },
    discard(card) {
      cards = cards.filter((other) => other !== card);
      card.form.remove();
      this.showStoreAll();
    },
    shareColumns: (card) => alike(card).forEach((other) => {
      other.columns.copy(card.columns);
      other.read(false);
    }),
    shareTick: (card) => alike(card).forEach((other) => (other.tick.checked = card.tick.checked)),
    showStoreAll: () => (byId('store-all').hidden = cards.filter((card) => card.state === 'ready').length < 2),
  };

  function add(files) {
    const room = MAX_FILES - cards.filter((card) => card.state !== 'stored').length;
    say(form, files.length > room ? `Only ${MAX_FILES} files can wait at once, so ${files.length - room} were left out.` : '', 'warn');
    for (const file of files.slice(0, room)) {
      const card = new FileCard(file, page);
      cards.push(card);
      byId('files').append(card.form);
      card.read(true);
    }
  }

  form.addEventListener('submit', (event) => event.preventDefault());
  form.addEventListener('change', ({ target }) => {
    forKind(form, page.kind);
    if (target.name === 'file') {
      add([...target.files]);
      target.value = '';
    } else if (target.name !== 'by') {
      cards.forEach((card) => card.read(target.name === 'kind' || (target.name === 'instrument' && !card.columns.changed)));
    }
  });
  document.addEventListener('dragover', (event) => event.preventDefault());
  document.addEventListener('drop', (event) => {
    event.preventDefault();
    add([...event.dataTransfer.files]);
  });
  byId('store-all').addEventListener('click', async () => {
    for (const card of cards) await card.store();
  });
  forKind(form, page.kind);
  if (form.elements.file.files.length) form.elements.file.dispatchEvent(new Event('change', { bubbles: true }));
}
