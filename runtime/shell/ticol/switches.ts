/** Ticol's slash switches, which stand for the shell's flags. */

const SWITCHES: Readonly<Record<string, string | undefined>> = {
  '/echo': '--preprocess',
  '/debug': '--debug',
  '/bp': '--debug',
  '/g': '--profile',
  '/c': '--compile',
  '/na': '--no-autoexec',
  '/?': '--help',
};

/** The flag that a word stands for, if it is a switch. */
export function flagFor(word: string): string | undefined {
  if (word[0] !== '/') return undefined;
  return /^\/expr:/i.test(word) ? `--expr=${word.slice('/expr:'.length)}` : SWITCHES[word.toLowerCase()];
}

/** If the flags choose the dialect, the same arguments with each switch before `--` as a flag. */
export function respellSwitches(args: readonly string[], takesValue: (flag: string) => boolean): readonly string[] {
  const flags: string[] = [];
  const operands: string[] = [];
  let isTicol = false;
  let at = 0;
  for (; at < args.length && args[at] !== '--'; at++) {
    const word = args[at];
    const flag = flagFor(word);
    if (flag !== undefined) flags.push(flag);
    else if (operands.length > 0 || !/^-./.test(word)) operands.push(word);
    else {
      const given = takesValue(word) ? args.slice(at, ++at + 1) : [word];
      if (at >= args.length) return args;
      isTicol ||= word === '--preprocess' || given.join('=') === '--dialect=ticol';
      flags.push(...given);
    }
  }
  return isTicol ? [...flags, '--', ...operands, ...args.slice(at + 1)] : args;
}
