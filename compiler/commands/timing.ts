import { Op } from '../../vm/instructions.js';
import { Double } from '../../vm/values/double.js';
import { List } from '../../vm/values/list.js';
import { DISCARD, Label } from '../emitter.js';
import { intrinsic } from '../intrinsics.js';
import type { Inliner } from '../language.js';
import { lowerBody } from '../scripts.js';
import { ANYWHERE } from '../unit.js';
import { lowerInto, lowerWord } from '../words.js';

/** In milliseconds. */
const clockReading = intrinsic('now', () => new Double(performance.now()));

/** The result of `time`. */
const timeReport = intrinsic('timed start end count', (start: Double, end: Double, count: number) => {
  const microseconds = Math.round((end.value - start.value) * 1000);
  const each = count > 1 ? new Double(microseconds / count) : count === 1 ? microseconds : 0;
  return new List([each, 'microseconds', 'per', 'iteration']);
});

/**
 * `time`, given an integer count and a script. It reads the clock itself, so that only the loop is measured. Unlike
 * other loops, it lets `break` and `continue` through.
 */
export const timedLoop: Inliner = (unit, [count, script]) => {
  const left = unit.temporary();
  const end = new Label();
  lowerInto(unit, count, left);
  const start = unit.intrinsic(clockReading, ANYWHERE, []);
  const head = unit.place(new Label());
  unit.emit(Op.JumpGreater, [end, left, unit.constant(0), 0]);
  lowerBody(unit, script, DISCARD);
  unit.emit(Op.Subtract, [left, left, unit.constant(1)]);
  unit.emit(Op.Loop, [head]);
  unit.place(end);
  return unit.intrinsic(timeReport, ANYWHERE, [
    start,
    unit.intrinsic(clockReading, ANYWHERE, []),
    lowerWord(unit, count),
  ]);
};
