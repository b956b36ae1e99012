/** The programs' speed-ups as an SVG bar chart. The scale is logarithmic, with bars growing from the reference. */
import type { ProgramResult } from './programs.js';

const COLOURS = ['#1d63c4', '#8fb8ea', '#c9863a'];
const TICKS = [0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50];
const [WIDTH, LEFT, RIGHT, TOP, BAR, GAP] = [760, 100, 20, 56, 9, 9];

function position(speedUp: number): number {
  const [lowest, highest] = [TICKS[0], TICKS[TICKS.length - 1]];
  const clamped = Math.min(Math.max(speedUp, lowest), highest);
  return Math.round(LEFT + ((WIDTH - LEFT - RIGHT) * Math.log(clamped / lowest)) / Math.log(highest / lowest));
}

function label(x: number, y: number, text: string, anchor = 'start', size = 12): string {
  return `<text x="${x}" y="${y}" text-anchor="${anchor}" font-size="${size}">${text}</text>`;
}

function bar(speedUp: number | undefined, y: number, colour: string): string {
  if (speedUp === undefined) return '';
  const [from, to] = [position(Math.min(speedUp, 1)), position(Math.max(speedUp, 1))];
  return `<rect x="${from}" y="${y}" width="${to - from}" height="${BAR - 1}" fill="${colour}"/>${label(to + 4, y + BAR - 2, speedUp.toFixed(1), 'start', 9)}`;
}

/** The first shell is the reference. */
export function drawChart(results: readonly ProgramResult[], [reference, ...shells]: readonly string[]): string {
  const rowHeight = shells.length * BAR + GAP;
  const height = TOP + results.length * rowHeight + 4;
  const sorted = results.toSorted((a, b) => (b.shells[shells[0]].speedUp ?? 0) - (a.shells[shells[0]].speedUp ?? 0));
  const legend = shells.map((shell, at) => {
    const x = 340 + 130 * at;
    return `<rect x="${x}" y="11" width="10" height="10" fill="${COLOURS[at]}"/>${label(x + 15, 20, shell)}`;
  });
  const grid = TICKS.map((tick) => {
    const line = `<path d="M${position(tick)} ${TOP - 6}V${height - 4}" stroke="${tick === 1 ? '#444' : '#e3e3e3'}"/>`;
    return line + label(position(tick), TOP - 12, `${tick}x`, 'middle');
  });
  const rows = sorted.map(({ name, shells: measured }, row) => {
    const y = TOP + row * rowHeight;
    const bars = shells.map((shell, at) => bar(measured[shell].speedUp, y + at * BAR, COLOURS[at]));
    return label(LEFT - 10, y + rowHeight / 2, name, 'end') + bars.join('');
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" font-family="sans-serif" fill="#222">`,
    `<rect width="${WIDTH}" height="${height}" fill="#fff"/>`,
    label(12, 21, `Speed, as a multiple of ${reference}'s`, 'start', 15),
    ...legend,
    ...grid,
    ...rows,
    '</svg>\n',
  ].join('\n');
}
