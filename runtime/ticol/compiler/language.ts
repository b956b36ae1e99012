/** The dialect, as the compiler sees it. */
import { TclCompiler } from '../../../compiler/compiler.js';
import type { Operand } from '../../../compiler/emitter.js';
import type { Language } from '../../../compiler/language.js';
import { STANDARD_TCL } from '../../../compiler/lowering.js';
import { lowerCommands } from '../../../compiler/scripts.js';
import type { Word } from '../../../compiler/syntax.js';
import type { Destination, Unit } from '../../../compiler/unit.js';
import { lowerWords } from '../../../compiler/words.js';
import type { Interpreter } from '../../../vm/interpreter.js';
import { isEmpty } from '../../../vm/values/arithmetic.js';
import { type Value, toText } from '../../../vm/values/value.js';
import { writeStandard } from '../../channels/table.js';
import { isArraySubcommand } from '../forms.js';
import { stateOf } from '../state.js';
import { DialectText, TopLevelText, UnescapedText } from '../texts.js';
import { dialectArithmetic } from './arithmetic.js';
import { RUN_CONDITION, assert, lowerDialectTest, runCondition } from './conditions.js';
import { goto, gotoBlock } from './goto.js';
import { callAtRunTime } from './intrinsics.js';
import { loop } from './loop.js';
import { builtinName, operatorInliners } from './operators.js';
import { DialectParser, UnescapedParser } from './parser.js';
import { variantInliners } from './variants.js';

function lowerSpecialCommand(unit: Unit, words: readonly Word[], destination: Destination): Operand | undefined {
  const [first, second] = words;
  const [part] = first.parts;
  const isLoneScript =
    words.length === 1 && first.parts.length === 1 && typeof part !== 'string' && part.kind === 'script';
  if (isLoneScript && unit.source.text[first.offset - 1] !== '"')
    return lowerCommands(unit, part.commands, destination);
  // The name of a new array must not be taken for the abbreviation of a subcommand.
  if (second?.text === undefined || builtinName(unit, first) !== 'array' || isArraySubcommand(second.text))
    return undefined;
  const mark = unit.temporaries;
  return unit.call(destination, mark, lowerWords(unit, words));
}

function echo(interp: Interpreter, result: Value): Value {
  if (stateOf(interp).echo && !isEmpty(result)) writeStandard(interp, 'stdout', `${toText(result)}\n`);
  return '';
}

function lowerStatement(unit: Unit, register: Operand, lower: (register: Operand) => void): void {
  if (!(unit.source instanceof TopLevelText)) return lower(register);
  const mark = unit.temporaries;
  const result = unit.temporary();
  lower(result);
  callAtRunTime(unit, echo, [unit.attachment(unit.interp), result]);
  unit.move(register, result);
  unit.temporaries = mark;
}

function dialectLanguage(): Language {
  const own = { loop, assert, goto, goto_block: gotoBlock, [RUN_CONDITION]: runCondition };
  return {
    parser: (text) => new DialectParser(text),
    inliners: new Map([
      ...STANDARD_TCL.inliners,
      ...Object.entries({ ...own, ...operatorInliners(), ...variantInliners() }),
    ]),
    arithmetic: dialectArithmetic(),
    command: lowerSpecialCommand,
    statement: lowerStatement,
    test: lowerDialectTest,
  };
}

/** A compiler for the dialect's texts, and for the standard Tcl beside them. */
export function dialectCompiler(): TclCompiler {
  const dialect = dialectLanguage();
  const unescaped: Language = { ...dialect, parser: (text) => new UnescapedParser(text) };
  return new TclCompiler(({ root }) => {
    if (!(root instanceof DialectText)) return STANDARD_TCL;
    return root instanceof UnescapedText ? unescaped : dialect;
  });
}
