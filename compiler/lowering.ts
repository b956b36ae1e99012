/** The ways into lowering. A script that only needs the walker never loads them. */
import { Bytecode, type SourceKind } from '../vm/bytecode.js';
import { Op } from '../vm/instructions.js';
import type { Interpreter } from '../vm/interpreter.js';
import type { Namespace } from '../vm/namespace.js';
import type { Procedure } from '../vm/procedure.js';
import type { Literal } from '../vm/values/literal.js';
import { type Value, toText } from '../vm/values/value.js';
import { BRANCH_INLINERS } from './commands/branches.js';
import { COMPLETION_INLINERS } from './commands/completions.js';
import { LOOP_INLINERS } from './commands/loops.js';
import { timedLoop } from './commands/timing.js';
import { VALUE_INLINERS } from './commands/values.js';
import { VARIABLE_INLINERS } from './commands/variables.js';
import type { Operand } from './emitter.js';
import { lowerExpression } from './expressions.js';
import type { Inliner, Language } from './language.js';
import { Parser } from './parser.js';
import { lowerScript, lowerStatement } from './scripts.js';
import { type ParsedCommand, type Position, literalWord, presetWord } from './syntax.js';
import { lowerTemplate } from './templates.js';
import { ANYWHERE, Unit } from './unit.js';

export const STANDARD_TCL: Language = {
  parser: (text) => new Parser(text),
  inliners: new Map(
    Object.entries({
      ...VARIABLE_INLINERS,
      ...VALUE_INLINERS,
      ...BRANCH_INLINERS,
      ...LOOP_INLINERS,
      ...COMPLETION_INLINERS,
      'timed loop': timedLoop,
    }),
  ),
};

export function compileText(
  interp: Interpreter,
  namespace: Namespace,
  source: Literal,
  kind: SourceKind,
  language = STANDARD_TCL,
): Bytecode {
  const unit = new Unit(interp, namespace, language, new Bytecode(interp, kind, source));
  unit.direct = kind === 'program';
  if (kind === 'expression') return finish(unit, lowerExpression(unit, source, ANYWHERE));
  if (kind === 'script' || kind === 'program') return finishScript(unit);
  return finish(unit, lowerTemplate(unit, source, kind.slice('template:'.length)));
}

export function compileProcedure(
  interp: Interpreter,
  namespace: Namespace,
  procedure: Procedure,
  language = STANDARD_TCL,
): Bytecode {
  const unit = new Unit(interp, namespace, language, new Bytecode(interp, 'procedure', procedure.body));
  unit.code.parameters = procedure.parameters.map(({ name }) => name);
  unit.code.prelinked = procedure.prelinked;
  for (const { name } of procedure.parameters) unit.addNamed(name);
  if (!procedure.prelinked) unit.known = new Map();
  return finishScript(unit);
}

/** Compiles one command of a script that is being walked, just as it would be if the whole were compiled. */
export function compileFragment(
  interp: Interpreter,
  whole: Bytecode,
  position: Position,
  command: ParsedCommand,
): Bytecode {
  const unit = new Unit(interp, interp.namespace, STANDARD_TCL, new Bytecode(interp, whole.kind, whole.source));
  unit.code.isFragment = true;
  unit.source = position.source;
  unit.base = position.base;
  unit.direct = position.direct;
  unit.nesting = position.nesting;
  const result = unit.temporary();
  lowerStatement(unit, command, result);
  return finish(unit, result);
}

/**
 * Runs a control command that was invoked rather than inlined, by compiling it on its own, so that each has one
 * definition. The arguments for which `isData` holds are not compiled in, but put in the frame's first temporaries.
 */
export function runControlCommand(
  interp: Interpreter,
  name: string,
  args: readonly Value[],
  isData: (at: number) => boolean,
  languageOf: (source: Literal) => Language = () => STANDARD_TCL,
): null {
  const shape = [name, ...args.map((arg, at) => (isData(at) ? '' : toText(arg)))];
  const home = interp.literal(args.at(-1) ?? '');
  let code = home.code;
  if (code === undefined || !sameShape(code.shape, shape) || !code.fits(interp, interp.namespace)) {
    const unit = new Unit(interp, interp.namespace, languageOf(home), new Bytecode(interp, 'command', home));
    const words = args.map((arg, at) => (isData(at) ? presetWord(unit.temporary()) : literalWord(toText(arg), 0, arg)));
    unit.invoked = true;
    code = home.code = finish(unit, (unit.language.inliners.get(name) as Inliner)(unit, words, ANYWHERE) as Operand);
    code.shape = shape;
    interp.scripts.lend(home);
  }
  const { registers } = interp.pushCode(code, undefined, interp.scope);
  let next = code.names.length;
  for (let at = 0; at < args.length; at++) if (isData(at)) registers[next++] = args[at];
  return null;
}

function sameShape(left: readonly string[] | undefined, right: readonly string[]): boolean {
  return left?.length === right.length && left.every((word, at) => word === right[at]);
}

function finishScript(unit: Unit): Bytecode {
  const result = unit.temporary();
  lowerScript(unit, unit.source, result);
  return finish(unit, result);
}

function finish(unit: Unit, result: Operand): Bytecode {
  unit.emit(Op.Return, [result]);
  return unit.finish();
}
