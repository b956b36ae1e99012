/** The instruction set. The decoder, the JIT, the folder, the disassembler and the manual all follow this table. */
import { dictGet, listIndex, listLength, stringIndex } from './values/access.js';
import * as math from './values/arithmetic.js';
import * as low from './values/low-bits.js';
import { textLength } from './values/rope.js';
import type { Value } from './values/value.js';
import * as wide from './values/wide.js';

// prettier-ignore
export const enum Op {
  Move, Peek, Refer, Load, Store, Increment, Update, Exists, Unset, Global, Declare, Upvar, DeclareComputed, Borrow,
  Add, Subtract, Multiply, Divide, Modulo, Power, ShiftLeft, ShiftRight, BitAnd, BitOr, BitXor,
  Multiply64, ShiftLeft64, AddLow, SubtractLow, MultiplyLow, ShiftLeftLow, AndLow, OrLow, XorLow, Mask,
  Negate, Plus, BitNot, Not, Number,
  Less, LessOrEqual, Greater, GreaterOrEqual, Equal, NotEqual, SameText, DifferentText,
  ListLength, ListIndex, DictGet, TextLength, TextIndex, Item, MakeList, Concatenate, Join, Apply, Inspect, Operate, Unpack,
  Jump, Loop, JumpTrue, JumpLess, JumpLessOrEqual, JumpGreater, JumpGreaterOrEqual, JumpEqual, JumpSameText, Switch, Next,
  Call, CallList, Evaluate, Yield, Raise, Options, Return, Walk, Detour,
}

/** An operand is a register's number, or the complement of a constant's. Constant 0 stands for "none". */
export const NONE = ~0;

/** Flags of `Peek` and `Load`. */
export const enum Form {
  Any = 0,
  /** Text is parsed, and written back so to its variable. */
  List = 1,
  Dict = 2,
  /** The value escapes, so that its variable no longer owns it. */
  Shared = 4,
}

/** What the VM has met besides small integers, in the `f` operand. The JIT specialises on it. */
export const enum Seen {
  LeftDouble = 1,
  RightDouble = 2,
  LeftText = 4,
  RightText = 8,
  /** A big integer, or anything else that made a guard fail. */
  Anything = 16,
  /** For a bitwise operator: an integer outside 0 to 2^32 - 1, and one outside -2^31 to 2^31 - 1. */
  NotUnsigned = 32,
  NotSigned = 64,
  /** For a dividend: one of more than 32 bits. */
  Large = 128,
  /** An operand that is no number at all. */
  Fault = 256,
}

export interface Instruction {
  readonly name: string;
  /**
   * A letter for each word after the opcode:
   * - `d` the register to assign the result to; `Store`, `Increment` and `Update` allow none
   * - `v` a value that may escape; `p` one that is only looked at
   * - `n` a variable's register, or the first temporary of a `Refer`; `k` the key of an element of it, or none
   * - `t` a temporary that the instruction changes
   * - `j` a jump target; `i` an immediate; `c` a constant that is not a value; `f` the `Seen` flags
   * - `*` a count, and then that many values
   */
  readonly operands: string;
  /** Its effect as a function of the values, for those that have no other. */
  readonly compute: ((a: Value, b: Value) => Value) | undefined;
}

function row(name: string, operands: string, compute?: Instruction['compute']): Instruction {
  return { name, operands, compute };
}

const ordered = (holds: (order: number) => boolean) => (a: Value, b: Value) => +holds(math.compare(a, b));
const less = ordered((order) => order < 0);
const lessOrEqual = ordered((order) => order <= 0);
const greater = ordered((order) => order > 0);
const greaterOrEqual = ordered((order) => order >= 0);
const equal = ordered((order) => order === 0);
const notEqual = ordered((order) => order !== 0);
const sameText = (a: Value, b: Value): number => +math.sameText(a, b);
const differentText = (a: Value, b: Value): number => +!math.sameText(a, b);

/** The comment after a row gives its effect, and is copied into the manual. */
// prettier-ignore
export const INSTRUCTIONS: Readonly<Record<Op, Instruction>> = {
  [Op.Move]:               row('move',        'dv'),   // d = a
  [Op.Peek]:               row('peek',        'dpi'),  // d = a, in the form i
  [Op.Refer]:              row('refer',       'tcpk'), // t = the variable named a(k); the next two temporaries = its name and key
  [Op.Load]:               row('load',        'dnki'), // d = n(k), in the form i
  [Op.Store]:              row('store',       'dnkv'), // d = n(k) = a
  [Op.Increment]:          row('incr',        'dnkpf'),// d = n(k) += a
  [Op.Update]:             row('update',      'dnkc*'),// d = n(k) = c(n(k), values), in place if it is owned
  [Op.Exists]:             row('exists',      'dnk'),  // d = whether n(k) exists
  [Op.Unset]:              row('unset',       'nki'),  // unset n(k), complaining if i
  [Op.Global]:             row('global',      'ncp'),  // link n to the global variable named a
  [Op.Declare]:            row('declare',     'ncp'),  // link n to the namespace variable named a
  [Op.Upvar]:              row('upvar',       'ncpp'), // link n to the variable named b at level a
  [Op.DeclareComputed]:    row('declareany',  'cp'),   // link the local that a ends in to the namespace variable named a
  [Op.Borrow]:             row('borrow',      'cp'),   // link the locals of c to its variables in the namespace named a

  [Op.Add]:                row('add',         'dppf',  wide.add),             // d = a + b
  [Op.Subtract]:           row('sub',         'dppf',  wide.subtract),        // d = a - b
  [Op.Multiply]:           row('mul',         'dppf',  wide.multiply),        // d = a * b
  [Op.Divide]:             row('div',         'dppf',  math.divide),          // d = a / b
  [Op.Modulo]:             row('mod',         'dppf',  wide.modulo),          // d = a % b
  [Op.Power]:              row('pow',         'dppf',  math.power),           // d = a ** b
  [Op.ShiftLeft]:          row('shl',         'dppf',  wide.shiftLeft),       // d = a << b
  [Op.ShiftRight]:         row('shr',         'dppf',  wide.shiftRight),      // d = a >> b
  [Op.BitAnd]:             row('and',         'dppf',  wide.bitAnd),          // d = a & b
  [Op.BitOr]:              row('or',          'dppf',  wide.bitOr),           // d = a | b
  [Op.BitXor]:             row('xor',         'dppf',  wide.bitXor),          // d = a ^ b
  [Op.Multiply64]:         row('mul64',       'dppf',  wide.multiply64),      // d = a * b, or of integers its low 64 bits
  [Op.ShiftLeft64]:        row('shl64',       'dppf',  wide.shiftLeft64),     // d = the low 64 bits of a << b
  [Op.AddLow]:             row('add32',       'dppf',  low.addLow),           // d = the low 32 bits of a + b
  [Op.SubtractLow]:        row('sub32',       'dppf',  low.subtractLow),      // d = the low 32 bits of a - b
  [Op.MultiplyLow]:        row('mul32',       'dppf',  low.multiplyLow),      // d = the low 32 bits of a * b
  [Op.ShiftLeftLow]:       row('shl32',       'dppf',  low.shiftLeftLow),     // d = the low 32 bits of a << b
  [Op.AndLow]:             row('and32',       'dppf',  low.andLow),           // d = the low 32 bits of a & b
  [Op.OrLow]:              row('or32',        'dppf',  low.orLow),            // d = the low 32 bits of a | b
  [Op.XorLow]:             row('xor32',       'dppf',  low.xorLow),           // d = the low 32 bits of a ^ b
  [Op.Mask]:               row('mask',        'dppf',  low.mask),             // d = a & b, where one is a 32-bit constant
  [Op.Negate]:             row('neg',         'dpf',   math.negate),          // d = -a
  [Op.Plus]:               row('plus',        'dpf',   math.unaryPlus),       // d = +a
  [Op.BitNot]:             row('bitnot',      'dpf',   wide.bitNot),          // d = ~a
  [Op.Not]:                row('not',         'dpf',   math.logicalNot),      // d = !a
  [Op.Number]:             row('number',      'dvf',   math.expressionResult), // d = a, as a number if it is one
  [Op.Less]:               row('lt',          'dppf',  less),                 // d = a < b
  [Op.LessOrEqual]:        row('le',          'dppf',  lessOrEqual),          // d = a <= b
  [Op.Greater]:            row('gt',          'dppf',  greater),              // d = a > b
  [Op.GreaterOrEqual]:     row('ge',          'dppf',  greaterOrEqual),       // d = a >= b
  [Op.Equal]:              row('eq',          'dppf',  equal),                // d = a == b
  [Op.NotEqual]:           row('ne',          'dppf',  notEqual),             // d = a != b
  [Op.SameText]:           row('streq',       'dppf',  sameText),             // d = a eq b
  [Op.DifferentText]:      row('strne',       'dppf',  differentText),        // d = a ne b

  [Op.ListLength]:         row('llength',     'dp',    listLength),           // d = the length of list a
  [Op.ListIndex]:          row('lindex',      'dpp',   listIndex),            // d = element b of list a
  [Op.DictGet]:            row('dictget',     'dpp',   dictGet),              // d = the value for b in dict a
  [Op.TextLength]:         row('strlen',      'dp',    textLength),           // d = the length of string a
  [Op.TextIndex]:          row('strindex',    'dpp',   stringIndex),          // d = character b of string a
  [Op.Item]:               row('item',        'dppi'), // d = element b + i of the parsed list a, or empty
  [Op.MakeList]:           row('list',        'd*'),   // d = a list of the values
  [Op.Concatenate]:        row('concat',      'd*'),   // d = the values joined
  [Op.Join]:               row('join',        'dcpk'), // d = a, and k if it is given, joined with the fixed text of c
  [Op.Apply]:              row('apply',       'dc*'),  // d = the pure function c of the values
  [Op.Inspect]:            row('inspect',     'dc*'),  // the same, for a function that lets none of them escape
  [Op.Operate]:            row('operate',     'dc*'),  // d = the operation c on the values
  [Op.Unpack]:             row('unpack',      'dpi'),  // d = result i of the operation that gave a, if it has one

  [Op.Jump]:               row('jump',        'j'),    // go forward to j
  [Op.Loop]:               row('loop',        'ji'),   // go back to j, with i temporaries in use; polls and the JIT count this
  [Op.JumpTrue]:           row('jtrue',       'pji'),  // go to j if the truth of a is i
  [Op.JumpLess]:           row('jlt',         'jppfi', less),                 // go to j if a < b is i
  [Op.JumpLessOrEqual]:    row('jle',         'jppfi', lessOrEqual),          // go to j if a <= b is i
  [Op.JumpGreater]:        row('jgt',         'jppfi', greater),              // go to j if a > b is i
  [Op.JumpGreaterOrEqual]: row('jge',         'jppfi', greaterOrEqual),       // go to j if a >= b is i
  [Op.JumpEqual]:          row('jeq',         'jppfi', equal),                // go to j if a == b is i
  [Op.JumpSameText]:       row('jstreq',      'jppfi', sameText),             // go to j if a eq b is i
  [Op.Switch]:             row('switch',      'pc'),   // go where the table c sends a, if it has it
  [Op.Next]:               row('next',        'dptj'), // d = element t++ of the parsed list a; at its end go to j

  [Op.Call]:               row('call',        'dc*'),  // d = the command with these words, cached in c
  [Op.CallList]:           row('calllist',    'dcv'),  // d = the command whose words are list a, which nothing else holds
  [Op.Evaluate]:           row('eval',        'dvp'),  // d = a, evaluated as text of the kind b
  [Op.Yield]:              row('yield',       'dv'),   // yield a; d = what resumes the coroutine
  [Op.Raise]:              row('raise',       'dv'),   // end with the completion a; if it is a value, d = a
  [Op.Options]:            row('options',     'dv'),   // d = the return options of the result or completion a
  [Op.Return]:             row('return',      'v'),    // leave the frame with the result a
  [Op.Walk]:               row('walk',        'd'),    // go on with a script that is not compiled, given d; at its end, return
  [Op.Detour]:             row('detour',      ''),     // patched over a command whose built-ins changed: evaluate its source
};

/** The decoder reads this many words past the end of the last instruction. */
export const PADDING = 3;

/** Each instruction's length; negated if a list of values follows. */
export const LENGTHS = Object.values(INSTRUCTIONS).map(
  ({ operands }) => (operands.endsWith('*') ? -1 : 1) * (1 + operands.length),
);

/** The number of words in the instruction at `pc`, whose opcode is `op`. */
export function instructionLength(instructions: ArrayLike<number>, pc: number, op: Op = instructions[pc]): number {
  const length = LENGTHS[op];
  return length > 0 ? length : instructions[pc - length - 1] - length;
}

/** Calls `visit` with the letter and the offset of each operand. The values after a count have the letter `v`. */
export function forEachOperand(
  instructions: ArrayLike<number>,
  pc: number,
  visit: (letter: string, at: number) => void,
): void {
  const { operands } = INSTRUCTIONS[instructions[pc] as Op];
  for (let index = 0; index < operands.length; index++) {
    const at = pc + 1 + index;
    if (operands[index] !== '*') visit(operands[index], at);
    else for (let value = 1; value <= instructions[at]; value++) visit('v', at + value);
  }
}
