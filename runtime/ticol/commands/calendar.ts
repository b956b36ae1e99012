import { type Definition, pure } from '../../../vm/commands/definition.js';
import { tclError } from '../../../vm/completion.js';
import { modulo } from '../../../vm/values/arithmetic.js';
import { toText } from '../../../vm/values/value.js';
import { ALWAYS_GREGORIAN, dayOfDate, daysInMonth, weekdayOf } from '../../clock/calendar.js';
import { toDecimal, toPosition } from '../numbers.js';

/** The Gregorian calendar repeats, weekdays and all, after this many years. */
const CYCLE = 400;

export function dayOfWeekCommand(): Definition {
  return pure('day_of_week year month day', (...date) => {
    const year = Number(modulo(toDecimal(date[0]), CYCLE));
    const [month, day] = date.slice(1).map(toPosition);
    if (month < 1 || month > 12 || day < 1 || day > daysInMonth(year, month, true)) {
      throw tclError(`there is no date ${date.map(toText).join('-')}`, 'TICOL', 'DATE');
    }
    return weekdayOf(dayOfDate(year, month, day, ALWAYS_GREGORIAN)) % 7;
  });
}
