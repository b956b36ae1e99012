/** The `view` command. */
import type { Interp, TclValue } from '../../api/index.js';
import { predicatesOf } from '../predicate/index.js';
import type { Desktop } from './desktop.js';
import { ALWAYS, type KeyType, View, type ViewClass, isWithin } from './model.js';
import {
  type Options,
  callbackField,
  field,
  findOption,
  oneOf,
  parseOptions,
  toBoolean,
  toRectangle,
} from './options.js';
import { CONFIGURE, SETTINGS, subcommandsOf } from './subcommands.js';
import { popoverError } from './tokens.js';

/** Chromium's renderer crashes on elements that are nested a few thousand deep. */
const MAX_DEPTH = 200;

/** How many levels of views there would be from the outermost of `parent` to the innermost of `view`. */
function depthIfInside(view: View, parent: View): number {
  let depth = 0;
  for (let outer: View | undefined = parent; outer; outer = outer.parent) depth++;
  for (let level = [view]; level.length > 0; level = level.flatMap(({ children }) => [...children])) depth++;
  return depth;
}

function toKeys(value: TclValue): Map<string, KeyType> {
  const types = ['string', 'number', 'date'] as const;
  return new Map([...value.as({ dict: 'value' })].map(([key, type]) => [key, oneOf('key type', types, type)]));
}

function toParent({ views, popovers }: Desktop, value: TclValue, view: View): View | undefined {
  if (String(value) === '') return undefined;
  const parent = views.find(value);
  const holder = [...popovers.values()].find((popover) => popover.content === view);
  if (holder) throw popoverError('STATE', `${view.token} is the content of ${holder.token}`);
  if (parent.kind !== 'Root' && parent.kind !== 'View') {
    throw popoverError('VALUE', `${parent.token} is a ${parent.kind}, which cannot hold other views`);
  }
  if (isWithin(parent, view)) throw popoverError('STATE', `cannot put ${view.token} inside itself`);
  if (depthIfInside(view, parent) > MAX_DEPTH) throw popoverError('STATE', `views cannot nest over ${MAX_DEPTH} deep`);
  return parent;
}

function optionsByClass(tcl: Interp, desktop: Desktop): Record<ViewClass, Options<View>> {
  const common: Options<View> = { '-class': field('kind'), '-frame': field('frame', toRectangle) };
  const subview: Options<View> = {
    ...common,
    '-parent': field(
      'parent',
      (value, view) => toParent(desktop, value, view),
      (view) => view.parent?.token,
    ),
  };
  const control: Options<View> = { ...subview, '-command': callbackField('command') };
  return {
    Root: { ...common, '-title': field('title', String), '-visible': field('visible') },
    View: subview,
    Button: { ...control, '-title': field('title', String) },
    TextField: { ...control, '-value': field('text', String), '-editable': field('editable', toBoolean) },
    PredicateEditor: {
      ...control,
      '-keys': field('keys', toKeys),
      '-value': field(
        'predicate',
        (token) => (String(token) === '' ? ALWAYS : predicatesOf(tcl).treeOf(String(token))),
        (view) => predicatesOf(tcl).add(view.predicate),
      ),
    },
  };
}

export function defineView(tcl: Interp, desktop: Desktop): void {
  const { views } = desktop;
  const options = optionsByClass(tcl, desktop);
  const define = subcommandsOf(tcl, 'view');

  function create(kind: ViewClass, words: TclValue[]): string {
    const view = new View(kind);
    const changes = parseOptions(options[kind], view, words);
    views.add(view);
    desktop.changeView(view, changes);
    return view.token;
  }

  function setVisible(token: TclValue, visible: boolean): void {
    const view = views.find(token);
    if (view.kind !== 'Root') throw popoverError('VALUE', `${token} is not a root`);
    desktop.changeView(view, { visible });
  }

  define('root', SETTINGS, (...words) => create('Root', words));
  define('create', `class ${SETTINGS}`, (kind, ...words) =>
    create(oneOf('class', ['Button', 'PredicateEditor', 'TextField', 'View'], kind), words),
  );
  define('configure', CONFIGURE, (token, ...words) => {
    const view = views.find(token);
    if (words.length === 1) return findOption(options[view.kind], words[0]).read(view);
    desktop.changeView(view, parseOptions(options[view.kind], view, words));
  });
  define('show', 'root', (token) => setVisible(token, true));
  define('hide', 'root', (token) => setVisible(token, false));
  define('children', 'token', (token) => [...views.find(token).children].map((child) => child.token));
  define('list', '', () => [...views.keys()]);
  define('delete', 'token', (token) => desktop.deleteView(views.find(token)));
}
