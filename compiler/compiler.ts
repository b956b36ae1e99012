import type { Bytecode, Compiler, SourceKind } from '../vm/bytecode.js';
import type { Interpreter } from '../vm/interpreter.js';
import type { Namespace } from '../vm/namespace.js';
import type { Procedure } from '../vm/procedure.js';
import type { Literal } from '../vm/values/literal.js';
import type { Value } from '../vm/values/value.js';
import type { Language } from './language.js';
import { compileProcedure, compileText, runControlCommand } from './lowering.js';
import { Walker } from './walker/scripts.js';

export class TclCompiler implements Compiler {
  readonly isStandard: boolean;

  /** @param languageOf The language that a text is written in, where that may be a dialect. */
  constructor(private readonly languageOf?: (source: Literal) => Language) {
    this.isStandard = languageOf === undefined;
  }

  walk(interp: Interpreter, source: Literal, kind: SourceKind): Bytecode | undefined {
    const isWalkable = this.isStandard && interp.inliningHolds === 0 && !source.root.isProtected;
    return isWalkable ? new Walker(interp, source, kind).code : undefined;
  }

  compile(interp: Interpreter, namespace: Namespace, source: Literal, kind: SourceKind): Bytecode {
    return compileText(interp, namespace, source, kind, this.languageOf?.(source));
  }

  procedure(interp: Interpreter, namespace: Namespace, procedure: Procedure): Bytecode {
    return compileProcedure(interp, namespace, procedure, this.languageOf?.(procedure.body));
  }

  runControlCommand(interp: Interpreter, name: string, args: readonly Value[], isData: (at: number) => boolean): null {
    return runControlCommand(interp, name, args, isData, this.languageOf);
  }
}
