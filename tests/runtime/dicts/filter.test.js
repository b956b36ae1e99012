import { expect, test } from 'vitest';
import { createInterpreter } from '../../../runtime/interpreter.ts';

test('a coroutine can yield from the script of dict filter, which tclsh refuses', () => {
  const script = 'list [coroutine ask dict filter {a 1 b 2} script {k v} {yield $k}] [ask no] [ask yes]';
  expect(String(createInterpreter().eval(script))).toBe('a b {b 2}');
});
