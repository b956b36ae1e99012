/** The `popover` package: small windows that point at something, and the views that they show. */
import type { Interp, Package, PopoverOptions } from '../../api/index.js';
import { Desktop } from './desktop.js';
import { PageDisplay } from './dom/display.js';
import { definePopover, defineSimulate } from './popover-command.js';
import { defineView } from './view-command.js';

function newDesktop(): Desktop {
  return new Desktop();
}

function load(tcl: Interp, page: HTMLElement | null): () => void {
  const desktop = tcl.state(newDesktop);
  tcl.call('::package', 'require', 'predicate');
  defineView(tcl, desktop);
  definePopover(tcl, desktop);
  defineSimulate(tcl, desktop);
  desktop.tcl = tcl;
  if (page) desktop.display ??= new PageDisplay(desktop, page);
  return () => {
    desktop.display?.dispose();
    desktop.tcl = desktop.display = undefined;
  };
}

function defaultPage(): HTMLElement | null {
  return typeof document === 'undefined' ? null : (document.body ?? document.documentElement);
}

export function popoverPackage({ page }: PopoverOptions = {}): Package {
  if (page && page.nodeType !== 1) throw new TypeError('the page must be an element, or null');
  return {
    name: 'popover',
    version: '1.0',
    load: (tcl: Interp) => load(tcl, page === undefined ? defaultPage() : (page as HTMLElement | null)),
  };
}
