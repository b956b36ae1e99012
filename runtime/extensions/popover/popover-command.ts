/** The `popover` and `popover::simulate` commands. */
import type { Interp, TclValue } from '../../api/index.js';
import type { Desktop } from './desktop.js';
import { Edge, Popover, type Rectangle, type Target, type View, sizeOf } from './model.js';
import {
  type Options,
  callbackField,
  field,
  findOption,
  oneOf,
  parseOptions,
  requireValue,
  toBoolean,
  toChoice,
  toRectangle,
  toSize,
} from './options.js';
import { CONFIGURE, SETTINGS, subcommandsOf } from './subcommands.js';
import { popoverError } from './tokens.js';

function toContent(desktop: Desktop, value: TclValue, popover: Popover): View | undefined {
  if (String(value) === '') return undefined;
  const view = desktop.views.find(value);
  if (view.kind === 'Root' || view.parent) {
    throw popoverError('VALUE', `${value} cannot be content: it ${view.parent ? 'has a parent' : 'is a root'}`);
  }
  if (popover.state !== 'closed') desktop.requireAvailable(view, popover);
  return view;
}

function optionsOf(desktop: Desktop): Options<Popover> {
  return {
    '-animates': field('animates', toBoolean),
    '-behavior': field('behavior', (value) => toChoice('behavior', 2, value)),
    '-closeProc': callbackField('closeProc'),
    '-detachable': field('detachable', toBoolean),
    '-oneShot': field('oneShot', toBoolean),
    '-rect': field('rect'),
    '-shown': { read: (popover) => popover.state === 'shown' },
    '-size': field('size', toSize, sizeOf),
    '-view': field(
      'content',
      (value, popover) => toContent(desktop, value, popover),
      (popover) => popover.content?.token,
    ),
  };
}

function parseTarget(desktop: Desktop, words: TclValue[]): Target {
  let anchor: View | undefined;
  let area: Rectangle | undefined;
  let edge = Edge.Bottom;
  let isCurrent = false;
  for (let at = 0; at < words.length; at++) {
    const name = oneOf('option', ['-c', '-edge', '-parent', '-rect'], words[at]);
    if (name === '-c') {
      isCurrent = true;
      continue;
    }
    const value = requireValue(words[at], words[++at]);
    if (name === '-edge') edge = toChoice('edge', Edge.Top, value);
    else if (name === '-parent') anchor = desktop.views.find(value);
    else area = toRectangle(value);
  }
  if (!isCurrent) return { anchor, area, edge };
  if (anchor || area) throw popoverError('OPTION', 'option "-c" cannot be given with -parent or -rect');
  return { area: desktop.display?.currentPosition() ?? [0, 0, 0, 0], edge };
}

export function definePopover(tcl: Interp, desktop: Desktop): void {
  const { popovers } = desktop;
  const options = optionsOf(desktop);
  const define = subcommandsOf(tcl, 'popover');
  define('create', SETTINGS, (...words) => {
    const popover = new Popover();
    return popovers.add(Object.assign(popover, parseOptions(options, popover, words)));
  });
  define('configure', CONFIGURE, (token, ...words) => {
    const popover = popovers.find(token);
    if (words.length === 1) return findOption(options, words[0]).read(popover);
    desktop.changePopover(popover, parseOptions(options, popover, words));
  });
  define('show', 'token ?-c? ?-option value ...?', (token, ...words) =>
    desktop.show(popovers.find(token), parseTarget(desktop, words)),
  );
  define('close', 'token', (token) => desktop.close(popovers.find(token)));
  define('detached', 'token', (token) => {
    const { state, detachable } = popovers.find(token);
    return state === 'detached' && detachable;
  });
  define('list', '', () => [...popovers.keys()]);
  define('delete', 'token', (token) => desktop.deletePopover(popovers.find(token)));
}

export function defineSimulate(tcl: Interp, desktop: Desktop): void {
  const { popovers, views } = desktop;
  const define = subcommandsOf(tcl, 'popover::simulate');
  define('click', '?view?', (token?: TclValue) => {
    const view = token && views.find(token);
    desktop.press(view);
    if (view?.kind === 'Button') desktop.activate(view);
  });
  define('escape', '', () => desktop.escape());
  define('drag', 'token', (token) => desktop.drag(popovers.find(token)));
  define('closebox', 'token', (token) => {
    const popover = popovers.find(token);
    if (popover.state === 'detached') desktop.close(popover);
  });
}
