/** Expressions whose text is made by substitution, as in the unbraced `expr $a + $b` of older scripts. */
import { attempt } from '../vm/completion.js';
import { Op } from '../vm/instructions.js';
import { Label, type Operand } from './emitter.js';
import { parseExpression } from './expression-parser.js';
import { lowerTree } from './expressions.js';
import { tokenValue } from './intrinsics.js';
import type { Expression, Part, Word } from './syntax.js';
import { ANYWHERE, type Destination, type Unit } from './unit.js';
import { lowerParts } from './words.js';

const MAX_TEMPLATE_LENGTH = 500;
/** Numbers, function names and operators on numbers, with each substitution, shown as `@`, a token of its own. */
const PLAIN = /^[-+*/%<>=!&|^~?:,()\s\w.@]*$/;
const NOT_NUMERIC = /[\w.@]@|@[\w.]|@\s*\(|\b[a-z]\w*\b(?!\s*\()|\d(?:eq|ne|in|ni)|[eE][+-]@/i;

/**
 * Lowers the words of an `expr`. When every substitution gives a number, the text means the same as it would in
 * braces, and that is compiled in; only otherwise is the text put together and compiled at run time.
 */
export function lowerComputedExpression(unit: Unit, words: readonly Word[], destination: Destination): Operand {
  const mark = unit.temporaries;
  const parts = words.flatMap((word, at) => (at === 0 ? word.parts : [' ', ...word.parts]));
  const tree = parseTemplate(unit, parts);
  if (tree !== undefined && parts.every((part) => typeof part === 'string')) return lowerTree(unit, tree, destination);
  unit.known = undefined;
  if (tree === undefined) return evaluate(unit, parts, destination, mark);

  const result = unit.temporary();
  const substituted = parts.map((part): Part => {
    if (typeof part === 'string') return part;
    const operand = unit.temporary();
    const inner = unit.temporaries;
    unit.move(operand, lowerParts(unit, [part], operand));
    unit.temporaries = inner;
    return { kind: 'preset', operand };
  });
  const asText = new Label();
  const end = new Label();
  const numbers = substituted.map((part) => {
    if (typeof part === 'string' || part.kind !== 'preset') return part;
    const token = unit.language.arithmetic?.operand(unit, unit.temporaries, part.operand, false) ?? part.operand;
    const operand = unit.intrinsic(tokenValue, ANYWHERE, [token]);
    unit.emit(Op.JumpSameText, [asText, operand, unit.empty, 1]);
    return { kind: 'preset', operand } as const;
  });
  unit.move(result, lowerTree(unit, fill(tree, numbers), result));
  unit.emit(Op.Jump, [end]);
  unit.place(asText);
  evaluate(unit, substituted, result, unit.temporaries);
  unit.place(end);
  unit.temporaries = mark + 1;
  return result;
}

function evaluate(unit: Unit, parts: readonly Part[], destination: Destination, mark: number): Operand {
  return unit.produce(Op.Evaluate, destination, mark, [lowerParts(unit, parts), unit.constant('expression')]);
}

/** The expression with each substitution as a variable named for its position, if it is plain arithmetic. */
function parseTemplate(unit: Unit, parts: readonly Part[]): Expression | undefined {
  if (parts.some((part) => typeof part === 'string' && part.includes('@'))) return undefined;
  const outline = parts.map((part) => (typeof part === 'string' ? part : '@')).join('');
  if (outline.length > MAX_TEMPLATE_LENGTH || !PLAIN.test(outline) || NOT_NUMERIC.test(outline)) return undefined;
  const text = parts.map((part, at) => (typeof part === 'string' ? part : `\${${at}}`)).join('');
  return attempt(() => parseExpression(unit.language.parser(text)));
}

function fill(expression: Expression, parts: readonly Part[]): Expression {
  const inner = (each: Expression): Expression => fill(each, parts);
  switch (expression.kind) {
    case 'operand': {
      const [part] = expression.parts;
      return typeof part !== 'string' && part.kind === 'variable'
        ? { ...expression, parts: [parts[+part.name]] }
        : expression;
    }
    case 'unary':
      return { ...expression, operand: inner(expression.operand) };
    case 'binary':
      return { ...expression, left: inner(expression.left), right: inner(expression.right) };
    case 'conditional':
      return {
        ...expression,
        test: inner(expression.test),
        then: inner(expression.then),
        otherwise: inner(expression.otherwise),
      };
    case 'call':
      return { ...expression, args: expression.args.map(inner) };
  }
}
