import { describe, expect, test } from 'vitest';
import { Interp, MemoryFileSystem } from '../../../dist/index.js';

export const TIERS = { 'on the VM': { jit: false }, 'on the JIT': { jitThreshold: 0 } };

/** An interpreter of the dialect with some files, and a function that gives what it has printed. */
export function ticol(options = {}, contents = {}) {
  let output = '';
  const files = new MemoryFileSystem(contents);
  const interp = new Interp({ dialect: 'ticol', files, stdout: (text) => (output += text), ...options });
  return { interp, printed: () => output };
}

/** Runs each script in a new interpreter, on both tiers. It must give the text, or an error that the pattern matches. */
export function check(title, rows, contents = {}) {
  describe.for(Object.entries(TIERS))(`${title}, %s`, ([, options]) => {
    test.for(rows)('%s', ([script, expected]) => {
      const { interp } = ticol(options, contents);
      if (expected instanceof RegExp) expect(() => interp.eval(script)).toThrow(expected);
      else expect(interp.eval(script)).toBe(expected);
    });
  });
}

/** The same, both at global level and as the body of a proc. */
export function checkEverywhere(title, rows) {
  check(title, rows);
  check(
    `${title} in a proc`,
    rows.map(([script, expected]) => [`proc main {} {${script}\n}; main`, expected]),
  );
}
