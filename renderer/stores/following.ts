import { api } from '@renderer/bridge';
import type { CaseRow, CaseSnapshot, Following } from '@shared/api';
import { snapshotAfter } from '@shared/api/case-changes';
import { DAY_S } from '@shared/model/clock';

/** A row that the pointer only crosses is not read. */
const DWELL_MS = 40;
/** Reading a longer case would hold up a click on another. */
const LONGEST_READ_AHEAD_S = 3 * DAY_S;

/** Opens a case or changes it, and is sent only what `held` lacks. */
export async function follow(held: CaseSnapshot | null, request: Following): Promise<CaseSnapshot> {
  return snapshotAfter(held, await api.followCase({ ...request, heldContentId: held?.contentId }));
}

let ahead: { caseId: string; snapshot: Promise<CaseSnapshot | null> } | null = null;
let wantedId: string | null = null;

/** Reads a case that the user points at, one at a time. A case that cannot be read says so when it is opened. */
export async function readAhead({ id: caseId, durationS }: CaseRow): Promise<void> {
  wantedId = caseId;
  await Promise.all([ahead?.snapshot, new Promise((resolve) => setTimeout(resolve, DWELL_MS))]);
  if (wantedId !== caseId || ahead?.caseId === caseId || durationS > LONGEST_READ_AHEAD_S) return;
  ahead = { caseId, snapshot: follow(null, { caseId, isAhead: true }).catch(() => null) };
}

/** What was read of this case. It may be out of date, so it serves only as what `follow` holds. */
export async function takeReadAhead(caseId: string): Promise<CaseSnapshot | null> {
  const taken = ahead;
  ahead = wantedId = null;
  return taken?.caseId === caseId ? taken.snapshot : null;
}
