// Seeded random patterns in advanced syntax, with texts that they have a fair chance of matching.
export function randomPatterns(seed, { backReferences = false } = {}) {
  const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
  const pick = (choices) => choices[below(choices.length)];
  const several = (most, make) => Array.from({ length: 1 + below(most) }, make);

  const characters = ['a', 'a', 'a', 'b', 'b', 'c', '.', '[ab]', '[^a]', '\\w', '\\s', '\\W', '\\n', 'B'];
  const constraints = ['^', '$', '\\A', '\\Z', '\\m', '\\M', '\\y', '\\Y'];
  const quantifiers = ['*', '*', '+', '+', '?', '?', '*?', '+?', '??', '{2}', '{0,2}', '{1,3}', '{1,2}?', '{2,}'];
  const rareQuantifiers = ['{0}', '{1}', '{1,1}', '{1,1}?', '{2}?'];
  let closed = [];
  let opened = 0;

  function group(depth) {
    const number = ++opened;
    const text = `(${alternatives(depth - 1)})`;
    closed.push(number);
    return text;
  }

  function atom(depth) {
    const roll = below(20);
    if (roll === 0) return pick(constraints);
    if (roll === 1 && depth > 0) return `(?${pick(['=', '!'])}${several(2, () => atom(0)).join('')})`;
    const quantifier = below(2) === 0 ? '' : pick(below(12) === 0 ? rareQuantifiers : quantifiers);
    if (depth > 0 && roll < 8) return group(depth) + quantifier;
    if (depth > 0 && roll < 10) return `(?:${alternatives(depth - 1)})${quantifier}`;
    if (backReferences && roll > 16 && closed.length > 0) return `\\${pick(closed)}${quantifier}`;
    return pick(characters) + quantifier;
  }

  function alternatives(depth) {
    const branch = () => (below(25) === 0 ? '' : several(3, () => atom(depth)).join(''));
    return several(below(3) === 0 ? 3 : 1, branch).join('|');
  }

  return {
    below,
    pattern() {
      [closed, opened] = [[], 0];
      return pick(['', '', '', '', '(?i)', '(?n)', '(?w)', '(?p)']) + alternatives(1 + below(2));
    },
    /** Only single characters repeat, and greedily. */
    flat() {
      const item = () =>
        below(12) === 0 ? pick(['^', '$']) : pick(['a', 'b', '.', '[ab]', '[^a]']) + pick(['', '*', '+', '?', '{1,2}']);
      const run = () => several(2, item).join('');
      return pick(['', '(?n)']) + several(4, () => (below(2) === 0 ? run() : `(${run()})`)).join('');
    },
    text: () => Array.from({ length: below(9) }, () => pick([...'aaaaabbbcB \n\u00e9'])).join(''),
  };
}
