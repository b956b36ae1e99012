import { expect, test } from 'vitest';
import { openStage } from './stage.js';

async function openEditor(predicate) {
  const { page, run } = await openStage({ timezoneId: 'Asia/Tokyo' });
  await run(`set editor [view create PredicateEditor -frame {0 0 600 300} -command note \
      -keys {name string price number {Due Date} date} -value [predicate create {${predicate}}]]
    popover show [popover create -view $editor -animates 0] -rect {400 580 0 0}`);
  return {
    page,
    run,
    control: (name, at = -1) => page.getByLabel(name, { exact: true }).nth(at),
    value: () => run('predicate format [view configure $editor -value]'),
  };
}

test('rows of each type build a predicate', async () => {
  const { page, control, value } = await openEditor('TRUEPREDICATE');
  await control('Add row').click();
  await control('Operator').selectOption('CONTAINS');
  await control('Value').pressSequentially('a"\\ $x');
  await control('Ignore case and accents').click();
  const first = 'name CONTAINS[cd] "a\\"\\\\ $x"';
  expect(await value()).toBe(first);

  await control('Add row').click();
  await page.keyboard.press('ArrowDown');
  expect(await value()).toBe(first);
  await control('Operator').selectOption('<=');
  await control('Value').pressSequentially('-2.5');
  expect(await value()).toBe(`${first} AND price <= -2.5`);

  await control('Remove row', 0).click();
  await control('Key').selectOption('Due Date');
  await control('Value').fill('2001-01-01T09:01:05');
  expect(await value()).toBe('Due\\u0020Date == CAST(65, "NSDate")');
});

test('groups nest, and an empty one is left out', async () => {
  const { control, value } = await openEditor('price > 1');
  await control('Add group').click();
  await control('Match').selectOption('None');
  expect(await value()).toBe('price > 1');
  for (const name of ['a', 'b']) {
    await control('Add row').click();
    await control('Value').pressSequentially(name);
  }
  await control('Match', 0).selectOption('Any');
  expect(await value()).toBe('price > 1 OR (NOT (name == "a" OR name == "b"))');
  await control('Remove group').click();
  expect(await value()).toBe('price > 1');
});

test('what fits no row, and what was not edited, is kept', async () => {
  const kept = 'ANY tags IN {1, 2} AND Due\\u0020Date > CAST(0.25, "NSDate")';
  const { page, control, value } = await openEditor(`${kept} AND price < 3`);
  expect(await page.locator('code').allTextContents()).toEqual(['ANY tags IN {1, 2}']);
  expect(await control('Value', 0).inputValue()).toBe('2001-01-01T09:00');
  await control('Value').press('ArrowUp');
  expect(await value()).toBe(`${kept} AND price < 4`);
});

test('-command runs once for each edit by the user, and never for a script', async () => {
  const { run, control } = await openEditor('name == ""');
  await control('Value').pressSequentially('ab');
  await run('view configure $editor -frame {0 0 500 200} -value [predicate create {price == 7}]');
  expect(await control('Value').inputValue()).toBe('7');
  expect(await run('set log')).toBe('view1 view1');
});
