import { describe, expect, test } from 'vitest';
import { openStage } from './stage.js';

/** The stage is as large as the viewport, 800 by 600. The anchor is at x 360 to 440 and y 285 to 315. */
const SCENE = `
  set root [view root -title Stock -frame {200 150 400 300}]
  set anchor [view create Button -parent $root -title Info -frame {160 135 80 30}]
  set sibling [view create Button -parent $root -title Other -frame {10 260 80 30} -command {note clicked}]
  set content [view create View -frame {0 0 140 60}]
  set field [view create TextField -parent $content -frame {0 36 100 24} -command {note committed}]
  view show $root
  set p [popover create -view $content -animates 0 -closeProc {note closed}]`;

const PATIENCE = { timeout: 60_000 };

async function openScene(script = '') {
  const stage = await openStage();
  await stage.run(`${SCENE}\n${script}`);
  const { page } = stage;
  return { ...stage, popover: page.locator('.tclvm-popover'), button: (name) => page.getByRole('button', { name }) };
}

async function drag(page, from, dx, dy) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(from.x + dx, from.y + dy, { steps: 4 });
  await page.mouse.up();
}

const background = ({ x, y, height }) => ({ x: x + 30, y: y + height - 20 });
const centre = ({ x, y, width, height }) => ({ x: x + width / 2, y: y + height / 2 });

describe('placement', () => {
  const SIDES = [
    { x: 191, y: 260 },
    { x: 320, y: 324 },
    { x: 449, y: 260 },
    { x: 320, y: 196 },
  ];

  test('each edge centres it on that side, with the arrow towards the anchor', async () => {
    const { page, run, popover, button } = await openScene();
    const tips = [
      [351, 300],
      [400, 324],
      [449, 300],
      [400, 276],
    ];
    for (const edge of [0, 1, 2, 3]) {
      await run(`view configure $anchor -command [list popover show $p -edge ${edge} -parent]`);
      await button('Info').click();
      expect(await popover.getAttribute('data-edge')).toBe(String(edge));
      expect(await popover.boundingBox()).toEqual({ ...SIDES[edge], width: 160, height: 80 });
      const { x, y } = centre(await page.locator('.tclvm-arrow').boundingBox());
      expect(Math.hypot(x - tips[edge][0], y - tips[edge][1])).toBeLessThan(1.5);
    }
  });

  test.each([
    [0, '-150 150', 2, { x: 99, y: 260 }],
    [1, '200 -120', 3, { x: 320, y: 466 }],
    [2, '550 150', 0, { x: 541, y: 260 }],
    [3, '200 420', 1, { x: 320, y: 54 }],
  ])('edge %i flips where it has no room', async (edge, origin, used, corner) => {
    const { run, popover, button } = await openScene(`view configure $root -frame {${origin} 400 300}`);
    await run(`view configure $anchor -command [list popover show $p -edge ${edge} -parent]`);
    await button('Info').click();
    expect(await popover.getAttribute('data-edge')).toBe(String(used));
    expect(await popover.boundingBox()).toMatchObject(corner);
  });

  test('it follows frames, sizes, scrolling and resizing', async () => {
    const { page, run, popover } = await openScene('popover show $p -parent $anchor');
    await run('view configure $root -frame {210 170 400 300}; popover configure $p -size {180 40}');
    expect(await popover.boundingBox()).toEqual({ x: 310, y: 304, width: 200, height: 60 });
    expect(await page.locator('[data-tclvm-token=view4]').boundingBox()).toMatchObject({ width: 180, height: 40 });
    await page.evaluate(() => (document.body.style.height = '2000px'));
    await page.mouse.wheel(0, 100);
    await expect.poll(async () => (await popover.boundingBox()).y, PATIENCE).toBe(204);
    await page.setViewportSize({ width: 450, height: 600 });
    await expect.poll(async () => (await popover.boundingBox()).x, PATIENCE).toBe(244);
  });

  test('-rect is measured from the lower left, and nothing covers or clips the popover', async () => {
    const { page, run, popover } = await openScene('popover show $p -parent $root -rect {0 0 20 10} -edge 0');
    await run('view show [view root -frame {0 0 800 572}]');
    expect(await popover.boundingBox()).toMatchObject({ x: 31, y: 405 });
    expect(await page.evaluate(() => document.elementFromPoint(36, 440).role)).toBe('dialog');
  });

  test('-c points at the pointer, or at the caret if there is one', async () => {
    const { page, run, popover } = await openScene();
    await page.mouse.move(150, 100);
    expect(await run('popover show $p -c; popover configure $p -rect')).toBe('150 500 0 0');
    expect(await popover.boundingBox()).toMatchObject({ x: 70, y: 109 });
    await run('popover close $p; view create TextField -parent $root -frame {100 50 200 24}');
    await page.getByRole('textbox').click();
    const caret = async () =>
      (await run('popover show $p -c; popover close $p; popover configure $p -rect')).split(' ');
    const [start, bottom] = await caret();
    await page.keyboard.type('some words');
    expect([Math.round(start), bottom >= 200 && bottom < 212]).toEqual([308, true]);
    expect((await caret())[0] - start).toBeGreaterThan(40);
  });
});

describe('dismissal', () => {
  test.each([
    [0, '11111'],
    [1, '10000'],
    [2, '11010'],
  ])('behavior %i', async (behavior, expected) => {
    const { page, run, popover, button } = await openScene(`popover configure $p -behavior ${behavior}`);
    const actions = [
      () => popover.click({ position: { x: 5, y: 40 } }),
      () => button('Info').click(),
      () => button('Other').click(),
      () => page.mouse.click(50, 50),
      () => page.keyboard.press('Escape'),
    ];
    let survivals = '';
    for (const act of actions) {
      await run('popover show $p -parent $anchor');
      await act();
      survivals += await run('popover configure $p -shown');
      expect(String(await popover.count())).toBe(survivals.at(-1));
    }
    expect(survivals).toBe(expected);
  });

  test('-closeProc runs, -oneShot deletes, and the click still reaches its target', async () => {
    const { run, button } = await openScene('popover configure $p -oneShot 1; popover show $p -parent $anchor');
    await button('Other').click();
    expect(await run('list $log [popover list]')).toBe('{{closed popover1} {clicked view3}} {}');
  });

  test('the focus moves in and back, and an edit is committed', async () => {
    const { page, run, button } = await openScene('view configure $anchor -command [list popover show $p -parent]');
    await button('Info').focus();
    await page.keyboard.press('Enter');
    await page.keyboard.type('one');
    await page.keyboard.press('Enter');
    expect(await run('list $log [view configure $field -value]')).toBe('{{committed view5}} one');
    await page.keyboard.type(' two');
    await page.keyboard.press('Escape');
    expect(await page.evaluate(() => document.activeElement.textContent)).toBe('Info');
    expect(await run('list [lrange $log 1 end] [view configure $field -value]')).toBe(
      '{{closed popover1} {committed view5}} {one two}',
    );
  });

  test('an error in a callback goes to the background handler', async () => {
    const { page, run } = await openScene('popover configure $p -closeProc error; popover show $p -parent $anchor');
    await page.keyboard.press('Escape');
    expect(await run('set log')).toBe('{bgerror popover1}');
  });

  test('a click wakes a script that waits', async () => {
    const { page, button } = await openScene();
    const waiting = page.evaluate(() =>
      window.tcl.evalAsync('view configure $sibling -title Ready; vwait log; set log'),
    );
    await button('Ready').click();
    expect(await waiting).toBe('{clicked view3}');
  });

  test('it fades, unless the user prefers reduced motion', async () => {
    const { page, popover } = await openScene('popover configure $p -animates 1');
    const animationsAfter = (script) =>
      page.evaluate((text) => (window.tcl.eval(text), document.getAnimations().length), script);
    expect(await animationsAfter('popover show $p -parent $anchor')).toBe(1);
    expect(await animationsAfter('popover close $p')).toBeGreaterThan(0);
    await popover.waitFor({ state: 'detached' });
    await page.emulateMedia({ reducedMotion: 'reduce' });
    expect(await animationsAfter('popover show $p -parent $anchor')).toBe(0);
  });
});

describe('detaching', () => {
  const STATE = 'list [popover detached $p] [popover configure $p -shown] $log';

  test('needs -detachable, the background and more than 10 px', async () => {
    const { page, run, popover } = await openScene('popover show $p -parent $anchor');
    const box = await popover.boundingBox();
    await drag(page, background(box), 60, 60);
    await run('popover configure $p -detachable 1');
    await drag(page, background(box), 10, 0);
    await drag(page, centre(await page.getByRole('textbox').boundingBox()), 60, 60);
    expect(await run(STATE)).toBe('0 1 {}');
    expect(await popover.boundingBox()).toEqual(box);
  });

  test('gives a window that moves, and that only its button closes', async () => {
    const { page, run, popover, button } = await openScene('popover configure $p -detachable 1');
    await run('popover show $p -parent $anchor');
    await page.keyboard.type('kept');
    await drag(page, background(await popover.boundingBox()), 200, 100);
    expect(await popover.getAttribute('class')).toContain('tclvm-detached');
    expect(await page.locator('.tclvm-arrow').count()).toBe(0);
    await drag(page, background(await popover.boundingBox()), -20, 5);
    await page.mouse.click(50, 50);
    await page.keyboard.press('Escape');
    await run('view hide $root; set log {}');
    expect(await popover.boundingBox()).toMatchObject({ x: 500, y: 429 });
    expect(await page.getByRole('textbox').inputValue()).toBe('kept');
    expect(await run(STATE)).toBe('1 0 {}');
    await button('Close').click();
    expect(await run(STATE)).toBe('0 0 {{closed popover1}}');
    await run('view show $root; popover show $p -parent $anchor');
    expect([await popover.getAttribute('data-edge'), await button('Close').count()]).toEqual(['1', 0]);
  });
});

describe('the page', () => {
  test('text from a script stays text', async () => {
    const { page, run } = await openScene();
    const text = '<img src=x onerror="alert(1)"><b>&amp;';
    await run(`set text {${text}}
      view configure $root -title $text; view configure $anchor -title $text; view configure $field -value $text
      view create PredicateEditor -parent $root -keys [list $text string] \
        -value [predicate create "SELF\\['$text'\\] == '$text' AND x == '<b>'"]
      popover show $p -parent $anchor`);
    expect(await page.locator('img, b').count()).toBe(0);
    expect(await page.locator('.tclvm-title, [data-tclvm-token=view2], option:text("img")').allTextContents()).toEqual(
      Array(3).fill(text),
    );
    expect(await page.getByRole('dialog', { name: text }).getByRole('textbox').inputValue()).toBe(text);
  });

  test('a label names the field after it', async () => {
    const { page } = await openScene(`view create TextField -parent $root -editable 0 -value Price
      view create TextField -parent $root -value 12`);
    expect(await page.getByRole('textbox', { name: 'Price' }).inputValue()).toBe('12');
  });

  test('content moves between popovers and into a root', async () => {
    const { page, run } = await openScene(`popover configure $p -animates 1; popover show $p; popover close $p
      set q [popover create -view $content -animates 0]; popover show $q`);
    const fieldsIn = (token) => page.locator(`[data-tclvm-token=${token}] [data-tclvm-token=view5]`).count();
    expect(await fieldsIn('popover2')).toBe(1);
    await run('popover delete $p; popover configure $q -view [view create View]');
    expect(await fieldsIn('popover2')).toBe(0);
    await run('view configure $content -parent $root');
    expect(await fieldsIn('view1')).toBe(1);
  });

  test('by default it is the first screenful of the body', async () => {
    const { page } = await openStage();
    const script = `package require popover; view show [view root -frame {10 20 100 50}]
      set p [popover create -view [view create View]]; popover show $p; popover configure $p -rect`;
    expect(await page.evaluate((text) => new window.tclvm.Interp().eval(text), script)).toBe('0 0 800 600');
    expect(await page.locator('body > * > .tclvm-root').boundingBox()).toEqual({
      x: 10,
      y: 530,
      width: 100,
      height: 50,
    });
  });

  test('with a null page nothing is drawn, even by a child interpreter', async () => {
    const { page } = await openStage();
    await page.evaluate(() => {
      const tcl = new window.tclvm.Interp();
      const script = 'package require popover; view show [view root]';
      tcl.provide(window.tclvm.popoverPackage({ page: null }));
      tcl.eval(`${script}; interp create c; c eval {${script}}`);
    });
    expect(await page.locator('.tclvm-root').count()).toBe(0);
  });

  test('listeners last only while they are needed, and disposing leaves nothing', async () => {
    const { page, run } = await openScene();
    const session = await page.context().newCDPSession(page);
    async function listeners() {
      const { result } = await session.send('Runtime.evaluate', { expression: 'document' });
      const found = await session.send('DOMDebugger.getEventListeners', { objectId: result.objectId });
      return found.listeners.map(({ type }) => type).sort();
    }
    await run('popover show $p');
    expect(await listeners()).toEqual(['keydown', 'pointerdown', 'pointermove', 'pointerup', 'scroll']);
    await run('popover close $p');
    expect(await listeners()).toEqual(['pointermove', 'pointerup']);
    await run('popover show $p');
    await page.evaluate(() => window.tcl.dispose());
    expect(await listeners()).toEqual([]);
    const remains = () => [window.stage.innerHTML, window.stage.style.position, document.adoptedStyleSheets.length];
    expect(await page.evaluate(remains)).toEqual(['', '', 0]);
  });
});
