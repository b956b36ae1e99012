// A user's program. It is type-checked against the installed package, as a module and as CommonJS.
import { Interp, MemoryFileSystem, type Package, TclError, type TclValue } from 'tclvm';
import { Interp as FullInterp } from 'tclvm/full';
import { nodeHost } from 'tclvm/node';

const tcl: Interp = new FullInterp({ host: nodeHost(), files: new MemoryFileSystem(), limits: { timeMs: 100 } });

export const text: string = tcl.eval('list a');
export const rows: Map<string, number[]> = tcl.eval('list', { as: { dict: { list: 'number' } } });
export const later: Promise<bigint> = tcl.evalAsync(['expr', 1], { as: 'bigint', signal: AbortSignal.timeout(1) });
export const area: (width: number, height: number) => number = tcl.compile(['w', 'h'], 'list', { as: 'number' });
export const flags: boolean[] = [...tcl.iterate('yield 1', { as: 'boolean' })];
export const field: TclValue | undefined = tcl.get('user', { as: 'value' }).get('name');
export const lineOf = (error: unknown): number | undefined => (error instanceof TclError ? error.line : undefined);

export const shapes: Package = {
  name: 'shapes',
  version: '1.0',
  load(tcl) {
    tcl.define('shout', async (word) => word.toUpperCase());
    tcl.define(['shape', 'scale'], (name, ...sizes) => name.trim() + Math.max(...sizes), {
      args: ['string', 'number'],
    });
    tcl.define('upvalue', function (name) {
      return this.eval(['set', name]);
    });
  },
};

// @ts-expect-error -- results are strings by default
export const wrong: number = tcl.eval('list 1');
// @ts-expect-error -- there is no such type
tcl.eval('list 1', { as: 'float' });
// @ts-expect-error -- the argument is a number
tcl.define('trim', (word) => word.trim(), { args: ['number'] });
// @ts-expect-error -- a host comes from nodeHost
new Interp({ host: {} });
