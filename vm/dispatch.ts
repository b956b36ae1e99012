import type { CallSite, Detour, JumpTable, SourceKind } from './bytecode.js';
import { Completion } from './completion.js';
import { yieldValue } from './coroutine.js';
import { arithmetic, comparison, incrementPlain, updateOwned } from './fast-paths.js';
import type { Frame, Register } from './frame.js';
import { Form, NONE, Op, Seen } from './instructions.js';
import type { Interpreter } from './interpreter.js';
import { assign, peek, peekInForm, take, takeAll } from './operands.js';
import { procedureLabel } from './procedure.js';
import { optionsOfResult } from './return-options.js';
import * as slow from './slow-paths.js';
import { leave } from './unwind.js';
import { stringIndex } from './values/access.js';
import { remainder, sameText } from './values/arithmetic.js';
import { Double } from './values/double.js';
import { List, asList, toList } from './values/list.js';
import { toBoolean } from './values/number.js';
import { textLength } from './values/rope.js';
import { type Value, toText } from './values/value.js';
import { Variable } from './variables/variable.js';

const MAX = Number.MAX_SAFE_INTEGER;
const BOTH_DOUBLE = Seen.LeftDouble | Seen.RightDouble;

/** What an operand holds, which is not a value if it is an unset local or a variable object. */
function raw(registers: Register[], constants: unknown[], operand: number): unknown {
  return operand < 0 ? constants[~operand] : registers[operand];
}

/** What a register holds, looking into a variable object. Undefined if that is not a plain scalar. */
function unwrap(held: unknown): unknown {
  return held instanceof Variable ? held.value : held;
}

/**
 * Runs bytecode from the top frame's `pc`, through calls of other bytecode and returns from them, until control goes anywhere
 * else or comes back to `stop`. A case that has a result breaks, to assign it; the others continue.
 */
export function execute(interp: Interpreter, stop: Frame): void {
  let frame = interp.frame;
  let { instructions: ops, constants, boxed } = frame.code;
  let { registers, pc } = frame;
  for (;;) {
    frame.pc = pc;
    const op: Op = ops[pc];
    let destination = ops[pc + 1];
    let result: Value;
    switch (op) {
      case Op.Move: {
        const a = raw(registers, constants, ops[pc + 2]);
        result = typeof a === 'number' || typeof a === 'string' ? a : take(interp, frame, ops[pc + 2]);
        pc += 3;
        break;
      }
      case Op.Peek: {
        const form: Form = ops[pc + 3];
        const a = raw(registers, constants, ops[pc + 2]);
        result =
          typeof a === 'number'
            ? a
            : (form & (Form.List | Form.Dict)) !== 0
              ? peekInForm(interp, frame, ops[pc + 2], form)
              : form === Form.Any
                ? peek(interp, frame, ops[pc + 2])
                : take(interp, frame, ops[pc + 2]);
        pc += 4;
        break;
      }
      case Op.Load:
        result = slow.load(interp, frame, pc);
        pc += 5;
        break;
      case Op.Store:
        result = slow.store(interp, frame, pc);
        pc += 5;
        break;
      case Op.Increment: {
        const a = registers[ops[pc + 2]];
        const b = raw(registers, constants, ops[pc + 4]);
        if (typeof a === 'number' && typeof b === 'number' && ops[pc + 3] === NONE && ((a + b) | 0) === a + b) {
          result = registers[ops[pc + 2]] = a + b;
        } else {
          result = incrementPlain(frame, pc, b) ?? slow.incrementVariable(interp, frame, pc);
        }
        pc += 6;
        break;
      }
      case Op.Update:
        result = updateOwned(interp, frame, pc) ?? slow.update(interp, frame, pc);
        pc += 6 + ops[pc + 5];
        break;
      case Op.Exists:
        result = slow.variableExists(interp, frame, pc);
        pc += 4;
        break;
      case Op.Unset:
        slow.unset(interp, frame, pc);
        pc += 4;
        continue;
      case Op.Global:
      case Op.Declare:
      case Op.Upvar:
        slow.link(interp, frame, pc, op);
        pc += op === Op.Upvar ? 4 : 3;
        continue;

      case Op.Add:
      case Op.Subtract:
      case Op.Multiply: {
        const a = raw(registers, constants, ops[pc + 2]);
        const b = raw(registers, constants, ops[pc + 3]);
        if (typeof a === 'number' && typeof b === 'number') {
          result = op === Op.Add ? a + b : op === Op.Subtract ? a - b : a === 0 || b === 0 ? 0 : a * b;
          if ((result | 0) !== result && Math.abs(result) > MAX) result = slow.binary(interp, frame, pc, op);
        } else if (a instanceof Double && b instanceof Double) {
          const real = op === Op.Add ? a.value + b.value : op === Op.Subtract ? a.value - b.value : a.value * b.value;
          result = real === real ? new Double(real) : slow.binary(interp, frame, pc, op);
          ops[pc + 4] |= BOTH_DOUBLE;
        } else {
          result = arithmetic(interp, frame, pc, op, unwrap(a), unwrap(b));
        }
        pc += 5;
        break;
      }
      case Op.Divide:
      case Op.Modulo: {
        const a = raw(registers, constants, ops[pc + 2]);
        const b = raw(registers, constants, ops[pc + 3]);
        if (typeof a !== 'number' || typeof b !== 'number' || b === 0)
          result = arithmetic(interp, frame, pc, op, unwrap(a), unwrap(b));
        else {
          result = op === Op.Modulo ? remainder(a, b) : Math.floor(a / b) + 0;
          if (a > 0xffffffff) ops[pc + 4] |= Seen.Wide;
        }
        pc += 5;
        break;
      }
      case Op.AddLow:
      case Op.MultiplyLow:
      case Op.ShiftLeftLow:
      case Op.Mask: {
        const a = raw(registers, constants, ops[pc + 2]);
        const b = raw(registers, constants, ops[pc + 3]);
        if (typeof a !== 'number' || typeof b !== 'number') result = slow.binary(interp, frame, pc, op);
        else if (op === Op.Mask) result = (a & b) >>> 0;
        else result = op === Op.MultiplyLow ? Math.imul(a, b) : op === Op.AddLow ? ((a | 0) + (b | 0)) | 0 : a << b;
        pc += 5;
        break;
      }
      case Op.BitAnd:
      case Op.BitOr:
      case Op.BitXor:
      case Op.ShiftRight: {
        const a = raw(registers, constants, ops[pc + 2]);
        const b = raw(registers, constants, ops[pc + 3]);
        if (typeof a !== 'number' || typeof b !== 'number' || a >>> 0 !== a || b >>> 0 !== b) {
          result = slow.binary(interp, frame, pc, op);
        } else if (op === Op.ShiftRight) result = b < 32 ? a >>> b : 0;
        else result = (op === Op.BitXor ? a ^ b : op === Op.BitAnd ? a & b : a | b) >>> 0;
        pc += 5;
        break;
      }
      case Op.Negate:
      case Op.Plus:
      case Op.BitNot:
      case Op.Not:
      case Op.Number:
        result = slow.unary(interp, frame, pc, op);
        pc += 4;
        break;

      case Op.ListIndex: {
        const list = unwrap(raw(registers, constants, ops[pc + 2]));
        const at = raw(registers, constants, ops[pc + 3]);
        const isPlain = list instanceof List && list.claim === undefined && typeof at === 'number';
        result = isPlain && at >= 0 && at < list.storage.length ? list.storage[at] : slow.access(interp, frame, pc, op);
        pc += 4;
        break;
      }
      case Op.DictGet:
        result = slow.access(interp, frame, pc, op);
        pc += 4;
        break;
      case Op.TextIndex:
        result = stringIndex(peek(interp, frame, ops[pc + 2]), peek(interp, frame, ops[pc + 3]));
        pc += 4;
        break;
      case Op.ListLength: {
        const list = unwrap(raw(registers, constants, ops[pc + 2]));
        result = list instanceof List ? list.items.length : slow.access(interp, frame, pc, op);
        pc += 3;
        break;
      }
      case Op.TextLength:
        result = textLength(peek(interp, frame, ops[pc + 2]));
        pc += 3;
        break;
      case Op.Item: {
        const items = toList(raw(registers, constants, ops[pc + 2]) as Value);
        const at = (raw(registers, constants, ops[pc + 3]) as number) + ops[pc + 4];
        result = at < items.length ? items[at] : '';
        pc += 5;
        break;
      }
      case Op.MakeList:
        result = new List(takeAll(interp, frame, pc + 2));
        pc += 3 + ops[pc + 2];
        break;
      case Op.Concatenate:
        result = slow.concatenate(interp, frame, pc);
        pc += 3 + ops[pc + 2];
        break;
      case Op.Apply:
      case Op.Inspect:
        result = slow.apply(interp, frame, pc, op);
        pc += 4 + ops[pc + 3];
        break;

      case Op.Jump:
        pc = destination;
        continue;
      case Op.Loop:
        pc = destination;
        if (--interp.fuel >= 0 && --frame.code.budget >= 0) continue;
        frame.pc = pc;
        return;
      case Op.JumpTrue: {
        const a = raw(registers, constants, destination);
        const truth = typeof a === 'number' ? a !== 0 : toBoolean(peek(interp, frame, destination));
        pc = +truth === ops[pc + 3] ? ops[pc + 2] : pc + 4;
        continue;
      }
      case Op.JumpLess:
      case Op.JumpLessOrEqual:
      case Op.JumpGreater:
      case Op.JumpGreaterOrEqual:
      case Op.JumpEqual: {
        const a = raw(registers, constants, ops[pc + 2]);
        const b = raw(registers, constants, ops[pc + 3]);
        let truth: boolean;
        if (typeof a !== 'number' || typeof b !== 'number')
          truth = comparison(interp, frame, pc, op, unwrap(a), unwrap(b));
        else if (op === Op.JumpLess) truth = a < b;
        else if (op === Op.JumpEqual) truth = a === b;
        else truth = op === Op.JumpGreater ? a > b : op === Op.JumpLessOrEqual ? a <= b : a >= b;
        pc = +truth === ops[pc + 5] ? destination : pc + 6;
        continue;
      }
      case Op.JumpSameText: {
        const truth = sameText(peek(interp, frame, ops[pc + 2]), peek(interp, frame, ops[pc + 3]));
        pc = +truth === ops[pc + 5] ? destination : pc + 6;
        continue;
      }
      case Op.Switch:
        pc = (constants[~ops[pc + 2]] as JumpTable).get(toText(peek(interp, frame, destination)))?.pc ?? pc + 3;
        continue;
      case Op.Next: {
        const { items } = asList(raw(registers, constants, ops[pc + 2]) as Value);
        const at = registers[ops[pc + 3]] as number;
        if (at >= items.length) {
          pc = ops[pc + 4];
          continue;
        }
        registers[ops[pc + 3]] = at + 1;
        result = items[at];
        pc += 5;
        break;
      }

      case Op.Call: {
        const words = takeAll(interp, frame, pc + 3);
        const command = slow.resolveCall(interp, frame, constants[~ops[pc + 2]] as CallSite, words[0]);
        if (command?.procedure !== undefined) {
          command.procedure.enter(interp, command.namespace, words, 1, procedureLabel);
        } else {
          const outcome = command === undefined ? interp.invoke(words) : command.run(interp, words);
          if (outcome !== null) {
            result = outcome;
            pc += 4 + ops[pc + 3];
            break;
          }
          if (interp.frame.caller !== frame || interp.frame.continuation !== undefined) return;
          if (interp.pending !== undefined || interp.suspended) return;
        }
        frame = interp.frame;
        if (--interp.fuel < 0 || --frame.code.budget < 0) return;
        ({ instructions: ops, constants, boxed } = frame.code);
        ({ registers, pc } = frame);
        continue;
      }
      case Op.CallList:
      case Op.Evaluate: {
        const operand = take(interp, frame, ops[pc + 2]);
        const outcome =
          op === Op.CallList
            ? interp.invoke((operand as List).items)
            : interp.evalText(constants[~ops[pc + 3]] as SourceKind, operand);
        if (outcome === null) return;
        result = outcome;
        pc += op === Op.CallList ? 3 : 4;
        break;
      }
      case Op.Yield:
        yieldValue(interp, take(interp, frame, ops[pc + 2]));
        return;
      case Op.Raise: {
        const ending = raw(registers, constants, ops[pc + 2]) as Value | Completion;
        if (ending instanceof Completion) return void interp.raise(ending);
        result = ending;
        pc += 3;
        break;
      }
      case Op.Options:
        result = optionsOfResult(interp, raw(registers, constants, ops[pc + 2]) as Value | Completion);
        pc += 3;
        break;
      case Op.Return: {
        result = take(interp, frame, destination);
        const caller = frame.caller as Frame;
        const callerOps = caller.code.instructions;
        if (
          frame.epilogue !== undefined ||
          caller === stop ||
          caller.continuation !== undefined ||
          callerOps[caller.pc] !== Op.Call
        ) {
          return leave(interp, frame, result);
        }
        interp.frame = frame = caller;
        ({ registers, pc } = frame);
        ops = callerOps;
        ({ constants, boxed } = frame.code);
        destination = ops[pc + 1];
        pc += 4 + ops[pc + 3];
        break;
      }
      case Op.Detour: {
        const { site, script } = frame.code.detours?.get(pc) as Detour;
        return void slow.detour(interp, frame, site, script);
      }
      default:
        result = slow.binary(interp, frame, pc, op);
        pc += 5;
    }
    if (destination === NONE) continue;
    if (boxed[destination] === true) assign(interp, frame, destination, result);
    else registers[destination] = result;
  }
}
