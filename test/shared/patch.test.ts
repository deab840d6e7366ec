import fc from 'fast-check';
import { expect, test } from 'vitest';
import { patchBetween, patched } from '@shared/api/patch';

/** Few names and values, so that two of these often share a part. */
const { value: anyValue } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(0, 1, 'a', null),
    fc.array(tie('value'), { maxLength: 4 }),
    fc.dictionary(fc.constantFrom('a', 'b', '__proto__'), tie('value'), { noNullPrototype: true }),
  ),
}));
const anyColumn = fc.uint8Array({ max: 1, maxLength: 8 });
const RUNS = { seed: 1, numRuns: 2000 };

test('a patch, sent as JSON, turns any value into any other and leaves the first as it was', () => {
  const turns = fc.property(anyValue, anyValue, (before, after) => {
    const text = JSON.stringify(before);
    const patch = JSON.parse(JSON.stringify(patchBetween(before, after)));
    expect(patched(before, patch)).toEqual(after);
    expect(JSON.stringify(before)).toBe(text);
    expect(patchBetween(before, JSON.parse(text))).toBeNull();
  });
  fc.assert(turns, RUNS);
});

test('a patch turns any column into any other', () => {
  const turns = fc.property(anyColumn, anyColumn, (before, after) => {
    expect(patched(before, patchBetween(before, after))).toEqual(after);
  });
  fc.assert(turns, RUNS);
});
