import { highlightTree, tagHighlighter, tags } from '@lezer/highlight';
import { expect, test } from 'vitest';
import { tclLanguage } from '../../docs/playground/tcl-language.ts';
import { Transcript } from '../../docs/playground/transcript.ts';

const STYLES = ['keyword', 'name', 'variableName', 'string', 'number', 'comment'];

function highlights(source) {
  const found = [];
  const highlighter = tagHighlighter(STYLES.map((name) => ({ tag: tags[name], class: name })));
  highlightTree(tclLanguage.parser.parse(source), highlighter, (from, to, style) =>
    found.push(`${style}:${source.slice(from, to)}`),
  );
  return found;
}

test.each([
  ['if {$a} { f 1 } else {}', ['keyword:if', 'variableName:$a', 'name:f', 'number:1', 'keyword:else']],
  ['f "a [g] $b\\""', ['name:f', 'string:"a ', 'name:g', 'string: ', 'variableName:$b', 'string:\\""']],
  ['f #0 if ;# note', ['name:f', 'number:0', 'comment:# note']],
  ['f a"b \\\nc\ng', ['name:f', 'name:g']],
])('highlights %j', (source, expected) => {
  expect(highlights(source)).toEqual(expected);
});

test('a transcript keeps only the end of a flood', () => {
  const transcript = new Transcript();
  let all = '';
  for (let line = 0; line < 100_000; line++) {
    transcript.add(line % 1000 ? 'stdout' : 'stderr', `${line}\n`);
    all += `${line}\n`;
  }
  const kept = transcript.chunks.map(({ text }) => text).join('');
  expect(transcript.isCut).toBe(true);
  expect(kept.length).toBeGreaterThanOrEqual(50_000);
  expect(kept.length).toBeLessThanOrEqual(100_000);
  expect(all.endsWith(kept)).toBe(true);
});
