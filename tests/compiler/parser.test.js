import { describe, expect, test } from 'vitest';
import { Parser } from '../../compiler/parser.js';
import { SyntaxFault } from '../../compiler/syntax.js';
import { matchBrace, parseList, quoteElement } from '../../vm/values/list-syntax.js';

const textsOf = (command) => command.words.map((word) => word.text);

describe('one command at a time', () => {
  test('passes comments and blank commands, and stays at the end', () => {
    const parser = new Parser('# one\n ; a {b c}; # two \\\n still\n\\\n d "e"\n# three');
    expect(textsOf(parser.nextCommand())).toEqual(['a', 'b c']);
    expect(textsOf(parser.nextCommand())).toEqual(['d', 'e']);
    expect([parser.nextCommand(), parser.nextCommand()]).toEqual([undefined, undefined]);
  });

  test('a fault comes with its own command, and says where the outermost one starts', () => {
    const parser = new Parser('a\n  b [c; d {]');
    expect(parser.nextCommand()).toMatchObject({ from: 0, to: 1 });
    let fault;
    try {
      parser.nextCommand();
    } catch (thrown) {
      fault = thrown;
    }
    expect(fault).toBeInstanceOf(SyntaxFault);
    expect(fault).toMatchObject({ commandStart: 4, offset: 12, incomplete: true });
  });
});

describe('text that repeats more often than one pattern takes', () => {
  const MANY = 3_000_000;

  test.for(['{}', '\\}', '{a{b}}', '{{{{}}}}'])('%s within braces', (piece) => {
    const text = `{${piece.repeat(MANY)}}`;
    expect(matchBrace(`${text} }`, 0)).toBe(text.length - 1);
    expect(matchBrace(text.slice(0, -1), 0)).toBe(-1);
  });

  test('braces around the bounds of depth and of count', () => {
    for (let depth = 1; depth < 6; depth++) {
      for (const count of [31, 32, 33, 65]) {
        const text = '{'.repeat(depth) + '\\{'.repeat(count) + '{}'.repeat(count) + '}'.repeat(depth);
        expect(parseList(`${text} x`)).toEqual([text.slice(1, -1), 'x']);
        expect(quoteElement(text)).toBe(`{${text}}`);
      }
    }
  });

  test('comments', () => {
    expect(textsOf(new Parser(`${'#\n'.repeat(MANY)}a`).nextCommand())).toEqual(['a']);
  });

  test('qualifiers', () => {
    const name = 'a::'.repeat(MANY);
    expect(new Parser(`$${name}`).nextCommand().words[0].parts[0].name.length).toBe(name.length);
  });

  test('comments after a brace that is not closed', () => {
    const hintFor = (text) => new Parser(text).script().fault.error.value;
    expect(hintFor(`{${' #'.repeat(MANY)}`)).toBe('missing close-brace');
    expect(hintFor(`{${' #'.repeat(MANY)}{`)).toBe('missing close-brace: possible unbalanced brace in comment');
  });
});
