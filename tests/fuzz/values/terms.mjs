// Random words and expressions. Variables are named for what they usually hold, but now and then hold anything.

const EDGES = [31, 32, 53, 63, 64].flatMap((bits) => [-1n, 0n, 1n].map((offset) => 2n ** BigInt(bits) + offset));
const PATTERNS = ['a+', '(a|ab)(c|bcd)?', '\\d+', '^(\\w*) ', '[b-d]*?c', '(.)\\1', 'x|', '\\m\\w', '(a*)*b', '\\s+$'];

/**
 * tclsh may leave a number such as `010` as it is spelled: a literal in either arm, and a variable in the first unless
 * the second is one too. A plus sign converts those.
 */
function conditional(condition, ...arms) {
  const isVariable = (arm) => /^\$/.test(arm);
  const isAtRisk = (arm) => /^(0[x\d]|\d+e)/.test(arm) || (isVariable(arm) && !isVariable(arms[1]));
  const [first, second] = arms.map((arm) => (isAtRisk(arm) ? `+${arm}` : arm));
  return `(${condition} ? ${first} : ${second})`;
}

/**
 * tclsh miscompares the double 2^63 with integers of 54 to 63 bits. No variable holds that double, but an expression
 * that was meant as an integer may make it.
 */
function comparable(term) {
  return /^(\$|-?\d)/.test(term) ? term : `entier(${term})`;
}

export class Terms {
  /** Counts the words so far that put a variable's value inside another value, where it may come to hold itself. */
  copies = 0;

  constructor(random) {
    this.random = random;
    this.pick = random.pick.bind(random);
  }

  name(kind) {
    if (this.random.chance(3)) kind = this.pick('i', 'r', 's', 'l', 'd');
    return this.random.chance(12)
      ? this.pick(`t(${kind})`, `::g${kind}`)
      : `${kind}${this.random.below(kind === 'i' ? 3 : 2)}`;
  }

  variable(kind) {
    return `$${this.name(kind)}`;
  }

  /** Counts a word that is to go inside another value, unless it is known to be short. */
  copied(word) {
    if (/^(\$(?!n$)|\[lrange)/.test(word)) this.copies++;
    return word;
  }

  small() {
    return this.pick(
      () => this.random.below(4),
      () => this.random.below(12) - 2,
      '$n',
    );
  }

  integerLiteral() {
    return this.pick(
      () => this.small(),
      () => this.random.below(100000),
      () => `${this.pick('', '-')}${this.pick(...EDGES)}`,
      '0x7f',
      '010',
      1103515245,
    );
  }

  /** An expression that is usually an integer. */
  integer(depth = 2) {
    if (depth === 0)
      return this.pick(
        () => this.variable('i'),
        () => this.variable('i'),
        () => this.integerLiteral(),
      );
    const inner = () => this.integer(this.random.below(depth));
    return this.pick(
      () => `(${inner()} ${this.pick('+', '-', '*')} ${inner()})`,
      () => `(${inner()} ${this.pick('+', '-', '*', '&', '|', '^')} ${inner()})`,
      () => `(${inner()} ${this.pick('/', '%')} ${this.pick(() => `(${inner()} | 1)`, 7, -3, 1000000007, inner)})`,
      () => `(${inner()} ${this.pick('<<', '>>')} ${this.pick(1, 5, 13, 31, 32, 40, '$n')})`,
      () =>
        `((${inner()} * ${inner()} ${this.pick('+', '-', '^')} (${inner()} << 7)) & ${this.pick('0xff', '0x7fffffff', '0xffffffff')})`,
      () => `${this.pick('-', '~', '!', 'abs', 'wide', 'entier')}(${inner()})`,
      () => `${this.pick('min', 'max')}(${comparable(inner())}, ${comparable(inner())})`,
      () => `${this.pick('int', 'round')}(${this.real(depth - 1)})`,
      () => conditional(this.condition(depth - 1), inner(), inner()),
      () =>
        this.pick(
          `[llength ${this.variable('l')}]`,
          `[string length ${this.variable('s')}]`,
          `[dict size ${this.variable('d')}]`,
        ),
      () => this.pick(`[incr ${this.name('i')}]`, `[leaf ${this.variable('i')}]`, `(${inner()} ** 2)`),
    );
  }

  real(depth = 2) {
    if (depth === 0)
      return this.pick(
        () => this.variable('r'),
        () => this.variable('r'),
        0.5,
        '2.0',
        '-0.0',
        '1e10',
        3.25,
      );
    const inner = () => this.real(this.random.below(depth));
    const either = () => this.pick(inner, () => this.integer(0));
    return this.pick(
      () => `(${either()} ${this.pick('+', '-', '*', '/')} ${inner()})`,
      () => `(${inner()} ${this.pick('+', '-', '*', '/')} ${either()})`,
      () => `${this.pick('-', 'abs', 'floor', 'ceil', 'double')}(${either()})`,
      () => `sqrt(abs(${inner()}))`,
      () => conditional(this.condition(0), inner(), either()),
    );
  }

  /** Only a double that may need it goes through `nudge`, so that the others can stay unboxed. */
  realWord() {
    return `[expr {abs([set real [expr {${this.real()}}]]) > 1e-7 && abs($real) < 9e18 || $real == 0 ? $real : [nudge $real]}]`;
  }

  condition(depth = 1) {
    const relation = () => this.pick('<', '<=', '>', '>=', '==', '!=');
    return this.pick(
      () => `$n ${relation()} ${this.random.below(4)}`,
      () => {
        const [left, right] = [this.integer(depth), this.integer(0)];
        return `${/^\$[^n]|\d{16}/.test(right) ? comparable(left) : left} ${relation()} ${right}`;
      },
      () =>
        `${this.real(0)} ${relation()} ${this.pick(
          () => this.real(0),
          () => this.integer(0),
        )}`,
      () =>
        `${this.variable('s')} ${this.pick('eq', 'ne', relation)} ${this.pick('"a"', '{}', () => this.variable('s'))}`,
      () =>
        this.pick(
          `[info exists ${this.name('i')}]`,
          `[dict exists ${this.variable('d')} ${this.key()}]`,
          `$n in ${this.variable('l')}`,
        ),
      () => (depth === 0 ? '$n % 2' : `(${this.condition(0)} ${this.pick('&&', '||')} !(${this.condition(0)}))`),
    );
  }

  key() {
    return this.pick('a', 'b', '$n', 'k$n', 1);
  }

  index() {
    return this.pick(() => this.small(), 0, 1, 'end', 'end-1', '$n+1');
  }

  pattern() {
    return `{${this.pick(...PATTERNS)}}`;
  }

  /** A word of a kind, or of any. */
  word(kind = this.pick('i', 'r', 's', 'l', 'd')) {
    const of = (other) => this.variable(other);
    const scalar = () =>
      this.pick(
        () => this.copied(of('i')),
        () => this.small(),
        'x',
        '{a b}',
        '{}',
        '\\{',
      );
    const forms = {
      i: [
        () => `[expr {${this.integer()}${this.pick(' % 2**70', ' % 1000003', ' % 2**53')}}]`,
        () => `[expr {wide(${this.integer()})}]`,
        () => this.integerLiteral(),
        () => `[expr ${of('i')} % 97 - $n]`,
      ],
      r: [() => this.realWord(), () => this.realWord(), '1.50', 2],
      s: [
        () => this.pick('abcd', '{aab c12 }', '"$n:x"', '\\u00e9', '12'),
        () => `[string range ${of('s')}${of('s')} ${this.index()} 40]`,
        () => `[string ${this.pick('toupper', 'reverse', 'trim', 'map {a bb}')} [string range ${of('s')} 0 30]]`,
        () => `[string index ${of('s')} ${this.index()}]`,
        () => `[regsub ${this.pick('', '-all')} ${this.pattern()} [string range ${of('s')} 0 20] {<&>}]`,
        () => `[format {%s|%5.2f} $n ${this.pick('$n', 0.125)}]`,
        '[string repeat ab 300]',
      ],
      l: [
        () => `[list ${this.random.times(0, 4, scalar).join(' ')}]`,
        () => this.pick('{1 2 3}', '{{a b} {c d}}', '{ 07  x }', '[lrepeat 40 $n]', '[lrepeat 3 [lrepeat 35 0]]'),
        // Given a literal `0 end`, tclsh does not check that it has a list.
        () =>
          `[${this.pick('lrange', 'lreplace')} ${of('l')} ${this.pick(0, 1)} ${this.index()}]`.replace(
            /^(\[lreplace \S+) 0 end]/,
            '$1 [set first 0] end]',
          ),
        () => `[lindex ${of('l')} ${this.index()}]`,
        () => `[${this.pick('lsort', 'lreverse')} ${of('l')}]`,
        () => `[regexp -inline ${this.pattern()} [string range ${of('s')} 0 20]]`,
        () => `[dict ${this.pick('keys', 'values')} ${of('d')}]`,
      ],
      d: [
        () => `[dict create ${this.key()} ${scalar()} ${this.key()} {a 1}]`,
        () => this.pick('{a 1 b {a 2}}', '[wide]'),
        () => `[dict remove ${of('d')} ${this.key()}]`,
        () => `[dict merge ${of('d')} ${of('d')}]`,
      ],
    };
    return this.pick(() => of(kind), ...forms[kind]);
  }
}
