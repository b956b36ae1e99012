export function namesInHashOrder(table: ReadonlyMap<string, unknown>): string[] {
  return [...table.keys()];
}
