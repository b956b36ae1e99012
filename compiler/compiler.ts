import { Bytecode, type Compiler, type SourceKind } from '../vm/bytecode.js';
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
import { lowerScript } from './scripts.js';
import { literalWord, presetWord } from './syntax.js';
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

export class TclCompiler implements Compiler {
  readonly isStandard: boolean;

  /** @param languageOf The language that a text is written in, where that may be a dialect. */
  constructor(private readonly languageOf?: (source: Literal) => Language) {
    this.isStandard = languageOf === undefined;
  }

  compile(interp: Interpreter, namespace: Namespace, source: Literal, kind: SourceKind): Bytecode {
    const unit = this.start(interp, namespace, source, kind);
    unit.direct = kind === 'program';
    if (kind === 'expression') return finish(unit, lowerExpression(unit, source, ANYWHERE));
    if (kind === 'script' || kind === 'program') return finishScript(unit);
    return finish(unit, lowerTemplate(unit, source, kind.slice('template:'.length)));
  }

  procedure(interp: Interpreter, namespace: Namespace, procedure: Procedure): Bytecode {
    const unit = this.start(interp, namespace, procedure.body, 'procedure');
    unit.code.parameters = procedure.parameters.map(({ name }) => name);
    unit.code.prelinked = procedure.prelinked;
    for (const { name } of procedure.parameters) unit.addNamed(name);
    if (!procedure.prelinked) unit.known = new Map();
    return finishScript(unit);
  }

  /**
   * Runs a control command that was invoked rather than inlined, by compiling it on its own, so that each has one
   * definition. The arguments for which `isData` holds are not compiled in, but put in the frame's first temporaries.
   */
  runControlCommand(interp: Interpreter, name: string, args: readonly Value[], isData: (at: number) => boolean): null {
    const shape = [name, ...args.map((arg, at) => (isData(at) ? '' : toText(arg)))];
    const home = interp.literal(args.at(-1) ?? '');
    let code = home.code;
    if (code === undefined || !sameShape(code.shape, shape) || !code.fits(interp, interp.namespace)) {
      const unit = this.start(interp, interp.namespace, home, 'command');
      const words = args.map((arg, at) =>
        isData(at) ? presetWord(unit.temporary()) : literalWord(toText(arg), 0, arg),
      );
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

  private start(interp: Interpreter, namespace: Namespace, source: Literal, kind: Bytecode['kind']): Unit {
    return new Unit(interp, namespace, this.languageOf?.(source) ?? STANDARD_TCL, new Bytecode(interp, kind, source));
  }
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
