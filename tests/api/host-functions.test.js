import { Interp, TclError } from 'tclvm';
import { describe, expect, test, vi } from 'vitest';
import { thrownBy } from './support.js';

describe.each([{ jit: false }, { jitThreshold: 0 }])('with %j', (options) => {
  test('arguments arrive as strings, and results are converted', () => {
    const tcl = new Interp(options);
    tcl.define('kinds', (...args) => ({ kinds: args.map((arg) => typeof arg) }));
    tcl.define('nothing', () => {});
    expect(tcl.eval('list [kinds 1 [list a]] [nothing]')).toBe('{kinds {string string}} {}');
  });

  test('arguments can be typed and counted', () => {
    const tcl = new Interp(options);
    tcl.define('add', (left, right) => left + right, { args: ['number', 'number'] });
    tcl.define('tag', (name, ...sizes) => [name, Math.max(0, ...sizes)], {
      usage: 'name ?size ...?',
      args: ['string', 'integer'],
    });
    expect(tcl.eval('list [add 1 0.5] [tag a] [tag b 3 0x10]')).toBe('1.5 {a 0} {b 16}');
    expect(() => tcl.eval('add 1 x')).toThrow('expected floating-point number but got "x"');
    expect(() => tcl.eval('add 1')).toThrow('wrong # args: should be "add number number"');
    expect(() => tcl.eval('tag')).toThrow('wrong # args: should be "tag name ?size ...?"');
  });

  test('what a function throws can be caught, and is otherwise the cause', () => {
    const tcl = new Interp(options);
    const failure = new RangeError('no such user');
    tcl.define('find', () => {
      throw failure;
    });
    expect(tcl.eval('try find trap {JS RangeError} message {set message}')).toBe('no such user');
    const error = thrownBy(() => tcl.eval('proc f {} {\n try find finally {} }; f'));
    expect(error).toMatchObject({ message: 'no such user', errorCode: 'JS RangeError {no such user}', line: 2 });
    expect(error.cause).toBe(failure);
  });

  test('a function calls back in: at global level, or through `this` in the scope of its caller', () => {
    const tcl = new Interp(options);
    tcl.define('both', function () {
      this.eval('incr x');
      return [tcl.get('x'), this.eval('set x')];
    });
    expect(tcl.eval('set x 1; apply {{} {set x 10; lmap n {1 2} {both}}}')).toBe('{1 11} {1 12}');
  });

  test('an error passes through a function with its trace', () => {
    const tcl = new Interp(options);
    tcl.define('run', (script) => tcl.eval(script));
    const error = thrownBy(() => tcl.eval('run {throw {MY CODE} inner}'));
    expect(error).toMatchObject({ message: 'inner', errorCode: 'MY CODE' });
    expect(error.errorInfo).toMatch(/while executing\n"throw[^]*invoked from within\n"run/);
  });

  test('endless recursion through a function is an error', () => {
    const tcl = new Interp(options);
    tcl.define('again', () => tcl.eval('again'));
    expect(() => tcl.eval('again')).toThrow(TclError);
    expect(tcl.eval('info level')).toBe('0');
  });
});

test.each([['text'], [null], [Object.create(null)], [Symbol('odd')]])('throwing %o is a Tcl error', (thrown) => {
  const tcl = new Interp();
  tcl.define('fail', () => {
    throw thrown;
  });
  expect(tcl.eval('catch fail; lrange $errorCode 0 1')).toBe('JS Error');
});

test('there is a limit on the arguments of a function', () => {
  const tcl = new Interp();
  tcl.define('count', (...args) => args.length);
  expect(tcl.eval('count {*}[lrepeat 100000 a]')).toBe('100000');
  expect(tcl.eval('catch {count {*}[lrepeat 1000000 a]}; set errorCode')).toBe('TCL LIMIT ARGUMENTS');
});

test('a name may be qualified, hold spaces, or replace a built-in', () => {
  const tcl = new Interp();
  tcl.eval('proc size {} {llength {a b}}; size');
  for (const name of ['app::name', 'two words', 'llength']) tcl.define(name, () => name);
  expect(tcl.eval('list [app::name] [{two words}] [size]')).toBe('app::name {two words} llength');
});

describe('a package', () => {
  const stack = (onRelease) => ({
    name: 'stack',
    version: '1.2',
    load(tcl) {
      const items = [];
      tcl.define(['stack', 'push'], (item) => items.push(item), { usage: 'item', args: ['value'] });
      tcl.define(['stack', 'pop'], () => {
        if (items.length === 0) throw new TclError('the stack is empty', { errorCode: ['STACK', 'IS EMPTY'] });
        return items.pop();
      });
      return onRelease;
    },
  });

  test('loads when it is required, and is released with the interpreter', () => {
    const release = vi.fn();
    const tcl = new Interp();
    tcl.provide(stack(release));
    expect(tcl.eval('info commands stack')).toBe('');
    expect(tcl.eval('package require stack 1; stack push {a b}; stack po')).toBe('a b');
    expect(release).not.toHaveBeenCalled();
    tcl.dispose();
    expect(release).toHaveBeenCalledOnce();
  });

  test.each([
    ['stack', 'wrong # args: should be "stack subcommand ?arg ...?"', 'TCL WRONGARGS'],
    ['stack pu', 'wrong # args: should be "stack push item"', 'TCL WRONGARGS'],
    ['stack p', 'ambiguous subcommand "p": must be pop or push', 'TCL LOOKUP INDEX subcommand p'],
    ['stack pop', 'the stack is empty', 'STACK {IS EMPTY}'],
  ])('reports the fault in %j', (script, message, errorCode) => {
    const tcl = new Interp();
    tcl.provide(stack());
    expect(thrownBy(() => tcl.eval(`package require stack; ${script}`))).toMatchObject({ message, errorCode });
  });

  test('that fails to load is not provided', () => {
    const tcl = new Interp();
    tcl.provide({ name: 'needy', version: '1', load: () => tcl.eval('package require missing') });
    expect(() => tcl.eval('package require needy')).toThrow("can't find package missing");
    expect(tcl.eval('package provide needy')).toBe('');
  });
});

test('reportError reaches bgerror: at once when idle, and otherwise from the event loop', () => {
  const tcl = new Interp();
  tcl.eval('proc bgerror {message} {lappend ::seen $message}');
  tcl.reportError(thrownBy(() => tcl.eval('error idle')));
  expect(tcl.get('seen')).toBe('idle');
  tcl.define('complain', () => tcl.reportError(new Error('busy')));
  expect(tcl.eval('complain; lappend seen returned; update; set seen')).toBe('idle returned busy');
});
