import type { Interp, TclInput, TclValue } from '../../api/index.js';

export const SETTINGS = '?option value ...?';
export const CONFIGURE = `token option ?value? ${SETTINGS}`;

type Define = (name: string, usage: string, run: (...words: TclValue[]) => TclInput | void) => void;

/** Defines subcommands of one command, whose arguments come unconverted. */
export function subcommandsOf(tcl: Interp, command: string): Define {
  return (name, usage, run) => tcl.define([command, name], run, { usage, args: ['value'] });
}
