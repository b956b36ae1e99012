/** The commands on lists, dicts and strings that have instructions, or that leave their argument to its variable. */
import type { Definition } from '../../vm/commands/definition.js';
import { Form, Op } from '../../vm/instructions.js';
import { List } from '../../vm/values/list.js';
import { END, asIndex } from '../../vm/values/position.js';
import type { Value } from '../../vm/values/value.js';
import { disabledBy } from '../clauses.js';
import { lowerComputedExpression } from '../computed-expressions.js';
import { DISCARD } from '../emitter.js';
import { lowerExpression } from '../expressions.js';
import { cellIndex, dictSize, hasKeys, itemsFrom, nestedGet, nestedIndex, substring } from '../intrinsics.js';
import type { Inliner } from '../language.js';
import { lowerPartOfCommand } from '../scripts.js';
import { allLiteral } from '../syntax.js';
import { lowerTemplate } from '../templates.js';
import { assignTo, lowerInspected, lowerList, lowerWords } from '../words.js';

function instruction(op: Op, form: Form): Inliner {
  return (unit, args, destination) => {
    const mark = unit.temporaries;
    return unit.compute(op, destination, mark, lowerInspected(unit, args, form));
  };
}

function inspection(definition: Definition, form: Form): Inliner {
  return (unit, args, destination) => {
    const mark = unit.temporaries;
    return unit.applyPure(definition, destination, mark, lowerInspected(unit, args, form), Op.Inspect);
  };
}

/** Picks an inliner by the number of arguments after the first: for one, and for more. */
function byDepth(one: Inliner, more: Inliner): Inliner {
  return (unit, args, destination) =>
    args.length < 2 ? undefined : (args.length === 2 ? one : more)(unit, args, destination);
}

/** `lindex` with a lone index gives its argument whole, and unparsed, if that index is an empty list. */
const indexOnce: Inliner = (unit, args, destination) => {
  const { text } = args[1];
  if (text !== undefined && asIndex(text, END) === undefined) return undefined;
  return instruction(Op.ListIndex, text === undefined ? Form.Any : Form.List)(unit, args, destination);
};

const indexDeeper: Inliner = (unit, args, destination) =>
  inspection(args.length === 3 ? cellIndex : nestedIndex, Form.List)(unit, args, destination);

const list: Inliner = (unit, args, destination) => {
  const mark = unit.temporaries;
  const items = lowerWords(unit, args);
  if (items.some((item) => item >= 0)) return unit.produce(Op.MakeList, destination, mark, [], items);
  return unit.constant(new List(items.map((item) => unit.valueOf(item) as Value)));
};

const lassign: Inliner = (unit, [source, ...names], destination) => {
  if (!allLiteral(names)) return undefined;
  const items = lowerList(unit, source);
  names.forEach(({ text = '' }, at) => {
    assignTo(unit, text, (into) => unit.produce(Op.Item, into, unit.temporaries, [items, unit.constant(0), at]));
  });
  return destination === DISCARD
    ? unit.empty
    : unit.intrinsic(itemsFrom, destination, [items, unit.constant(names.length)]);
};

const stringEqual: Inliner = (unit, args, destination) => {
  if (args.length !== 2) return undefined;
  const mark = unit.temporaries;
  return unit.compute(
    Op.SameText,
    destination,
    mark,
    lowerWords(unit, args).map((operand) => unit.asText(operand)),
  );
};

export const expr: Inliner = (unit, args, destination) => {
  if (args.length === 1 && args[0].text !== undefined) {
    const source = unit.literal(args[0]);
    return lowerPartOfCommand(unit, source, undefined, false, () => lowerExpression(unit, source, destination));
  }
  return lowerComputedExpression(unit, args, destination);
};

const subst: Inliner = (unit, args) => {
  if (!allLiteral(args)) return undefined;
  const disabled = disabledBy(args.slice(0, -1).map(({ text = '' }) => text));
  const source = unit.literal(args[args.length - 1]);
  return lowerPartOfCommand(unit, source, undefined, false, () => lowerTemplate(unit, source, disabled));
};

export const VALUE_INLINERS: Record<string, Inliner> = {
  subst,
  expr,
  calc: expr,
  list,
  lassign,
  llength: instruction(Op.ListLength, Form.List),
  lindex: byDepth(indexOnce, indexDeeper),
  '::tcl::dict::get': byDepth(instruction(Op.DictGet, Form.Dict), inspection(nestedGet, Form.Dict)),
  '::tcl::dict::exists': inspection(hasKeys, Form.Any),
  '::tcl::dict::size': inspection(dictSize, Form.Dict),
  '::tcl::string::length': instruction(Op.TextLength, Form.Any),
  '::tcl::string::index': instruction(Op.TextIndex, Form.Any),
  '::tcl::string::range': inspection(substring, Form.Any),
  '::tcl::string::equal': stringEqual,
};
