/** Stands in for `dialect.ts` in the plain browser build. */
export function createDialectInterpreter(): never {
  throw new RangeError("this build has no Ticol dialect: import Interp from 'tclvm/ticol'");
}
