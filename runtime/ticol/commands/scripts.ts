/** `source`, `load`, `dump` and `run`, and keeping packages standard. */
import { type Definition, command } from '../../../vm/commands/definition.js';
import { tclError } from '../../../vm/completion.js';
import { type Interpreter, perInterpreter } from '../../../vm/interpreter.js';
import type { Literal } from '../../../vm/values/literal.js';
import { type Value, toText } from '../../../vm/values/value.js';
import { write } from '../../channels/printing.js';
import { probeFile } from '../../files/locate.js';
import { readScriptFile } from '../../files/source.js';
import { prepare, runFile } from '../programs.js';
import { type Variant, type Variants, replacedBy, withSubcommands } from '../replacement.js';
import { stateOf } from '../state.js';
import { requireFiles } from '../system.js';
import { asStandard } from '../texts.js';

interface Program {
  readonly name: string;
  readonly script: Literal;
}

const loadedOf = perInterpreter((): { program?: Program } => ({}));

function load(interp: Interpreter, file: Value): Value {
  const exists = (name: string): boolean => probeFile(interp, name, (files, path) => files.stat(path)) !== undefined;
  const name = ['', '.tcl', '.tcx'].map((extension) => toText(file) + extension).find(exists) ?? toText(file);
  loadedOf(interp).program = { name, script: prepare(interp, readScriptFile(interp, name)) };
  return '';
}

function currentProgram(interp: Interpreter): Program {
  const { program } = loadedOf(interp);
  if (program === undefined) throw tclError('no program is loaded', 'TICOL', 'PROGRAM', 'NONE');
  return program;
}

/** A script's text as `dump` and `--preprocess` show it. */
export function listingOf({ text, isProtected }: Literal): string {
  if (isProtected) throw tclError('a protected script cannot be listed', 'TICOL', 'PROGRAM', 'PROTECTED');
  return text.endsWith('\n') ? text : `${text}\n`;
}

export function scriptCommands(): Definition[] {
  return [
    command('dump', (interp) => write(interp, 'stdout', listingOf(currentProgram(interp).script))),
    command('run ?file? ?arg ...?', (interp, file, args) => {
      if (file !== undefined) {
        requireFiles(interp, 'run');
        load(interp, file);
      }
      const { name, script } = currentProgram(interp);
      return interp.andThen(
        () => runFile(interp, name, script, args),
        (ending) => interp.pass(ending),
        interp.root,
      );
    }),
  ];
}

function source(): Definition {
  return command('source fileName ?arg ...?', (interp, first, rest) => {
    const hasEncoding = toText(first) === '-encoding' && rest.length > 1;
    const name = toText(hasEncoding ? rest[1] : first);
    const script = prepare(interp, readScriptFile(interp, name, hasEncoding ? toText(rest[0]) : undefined));
    return runFile(interp, name, script, hasEncoding ? rest.slice(2) : rest);
  });
}

/** The arguments go as plain text, so that a script among them, as for `package ifneeded`, is standard too. */
const library: Variant = (interp, words, standard) => asStandard(interp, () => standard(interp, words.map(toText)));

export function scriptVariants(): Variants {
  return {
    source: replacedBy(source()),
    load: replacedBy(command('load file', load)),
    info: withSubcommands([command('encrypted', (interp) => +stateOf(interp).runsProtected)]),
    package: library,
    auto_load: library,
    '::tcl::LibraryCall': (interp, words, standard) =>
      toText(words[1] ?? '') === 'unknown' ? standard(interp, words) : library(interp, words, standard),
  };
}
