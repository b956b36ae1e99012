/** -1, 0 or 1, as `string compare` orders two strings. */
export function compareText(left: string, right: string): number {
  return left === right ? 0 : left < right ? -1 : 1;
}
