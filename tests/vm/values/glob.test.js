import { expect, test } from 'vitest';
import { Glob, globMatch } from '../../../vm/values/glob.js';

/** Every text of up to `length` of the characters. */
function allTexts(characters, length) {
  if (length === 0) return [''];
  return ['', ...allTexts(characters, length - 1).flatMap((rest) => [...characters].map((first) => first + rest))];
}

test('a prepared pattern selects what matching each text does', () => {
  const texts = allTexts('ab*]', 3);
  const differs = (pattern) =>
    new Glob(pattern).select(texts).join() !== texts.filter((text) => globMatch(pattern, text)).join();
  expect(allTexts('ab*?[]\\', 4).filter(differs)).toEqual([]);
});

test('stars and question marks match as in a regular expression, in short and in long texts', () => {
  const texts = allTexts('ab', 4).flatMap((text) => [text, 'c'.repeat(30) + text, text + 'c'.repeat(30) + text]);
  const differs = (pattern) => {
    const expression = new RegExp(`^${pattern.replaceAll('?', '.').replace(/\*+/g, '.*')}$`);
    return texts.some((text) => globMatch(pattern, text) !== expression.test(text));
  };
  expect(allTexts('ab*?', 5).filter(differs)).toEqual([]);
});
