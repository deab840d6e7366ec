/** How a value differs from an earlier one. Values are JSON, or objects and typed arrays. Null where they are equal. */
export type Patch =
  | null
  | { whole: unknown }
  | { fields: [name: string, patch: Patch][] }
  /** `items` take the place of those from `from` to before `to`. */
  | { from: number; to: number; items: List };

type Column = Uint8Array | Uint16Array | Float64Array;
type List = unknown[] | Column;
type Fields = Record<string, unknown>;

const isColumn = (value: unknown): value is Column => ArrayBuffer.isView(value);
const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !isColumn(value);

function haveSameNames(a: Fields, b: Fields): boolean {
  const [names, others] = [Object.keys(a), Object.keys(b)];
  return names.length === others.length && names.every((name, index) => name === others[index]);
}

function areEqual(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!isFields(a) || !isFields(b)) return patchBetween(a, b) === null;
  for (const name in a) if (!areEqual(a[name], b[name])) return false;
  for (const name in b) if (!Object.hasOwn(a, name)) return false;
  return true;
}

/** How many pairs are equal in a row, from `a[i]` and `b[j]` on in steps of `step`. */
type EqualRun<Kind> = (a: Kind, b: Kind, i: number, j: number, step: 1 | -1, most: number) => number;

const equalItems: EqualRun<unknown[]> = (a, b, i, j, step, most) => {
  let count = 0;
  while (count < most && areEqual(a[i + step * count], b[j + step * count])) count++;
  return count;
};

/** Apart from `equalItems`, since a loop that sees only typed arrays runs ten times as fast. */
const equalNumbers: EqualRun<Column> = (a, b, i, j, step, most) => {
  let count = 0;
  while (count < most && a[i + step * count] === b[j + step * count]) count++;
  return count;
};

/** An edit acts at one place in the recording, so all between the first and the last difference is sent. */
function listPatch<Kind extends List>(before: Kind, after: Kind, equalRun: EqualRun<Kind>): Patch {
  const shorter = Math.min(before.length, after.length);
  const from = equalRun(before, after, 0, 0, 1, shorter);
  if (from === before.length && from === after.length) return null;
  const tail = equalRun(before, after, before.length - 1, after.length - 1, -1, shorter - from);
  return { from, to: before.length - tail, items: after.slice(from, after.length - tail) };
}

export function patchBetween(before: unknown, after: unknown): Patch {
  if (before === after) return null;
  if (isColumn(before) && isColumn(after)) return listPatch(before, after, equalNumbers);
  if (Array.isArray(before) && Array.isArray(after)) return listPatch(before, after, equalItems);
  if (!isFields(before) || !isFields(after) || !haveSameNames(before, after)) return { whole: after };
  const fields = Object.keys(after)
    .map((name): [string, Patch] => [name, patchBetween(before[name], after[name])])
    .filter(([, patch]) => patch !== null);
  return fields.length > 0 ? { fields } : null;
}

function spliced(list: List, from: number, to: number, items: List): List {
  if (Array.isArray(list)) return list.slice(0, from).concat(items, list.slice(to));
  const SameKind = list.constructor as new (length: number) => Column;
  const column = new SameKind(list.length - (to - from) + items.length);
  column.set(list.subarray(0, from));
  column.set(items as Column, from);
  column.set(list.subarray(to), from + items.length);
  return column;
}

/** `before` is left as it is. Parts that did not change are shared with it, so nothing that follows them runs again. */
export function patched(before: unknown, patch: Patch): unknown {
  if (patch === null) return before;
  if ('items' in patch) return spliced(before as List, patch.from, patch.to, patch.items);
  if (!('fields' in patch)) return patch.whole;
  const fields = before as Fields;
  const changed = patch.fields.map(([name, change]) => [name, patched(fields[name], change)]);
  return { ...fields, ...Object.fromEntries(changed) };
}
