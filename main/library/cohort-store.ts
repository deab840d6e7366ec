import type { RrTailCohortEntry } from '@shared/methods/rr-tail/cohort';
import { Store } from './store';

/** Each case's rr-tail result, for figures across the library. Null where the method does not apply. */
export class CohortStore extends Store {
  /** Cases outside the bin whose entry is absent, or older than their last edit or than the program. */
  listStale(programVersion: string): string[] {
    return this.column(
      `SELECT id FROM cases LEFT JOIN cohort ON id = case_id WHERE deleted_at IS NULL
       AND (cohort.revision IS NOT cases.revision OR program_version IS NOT ?)`,
      programVersion,
    );
  }

  put(caseId: string, revision: number, programVersion: string, entry: RrTailCohortEntry | null): void {
    const sql = 'INSERT OR REPLACE INTO cohort SELECT id, ?, ?, ? FROM cases WHERE id = ?';
    this.run(sql, revision, programVersion, JSON.stringify(entry), caseId);
  }

  /** By case. */
  currentEntries(): Map<string, RrTailCohortEntry | null> {
    const rows = this.rows<{ caseId: string; entry: string }>(
      `SELECT case_id AS caseId, entry FROM cohort JOIN cases ON id = case_id AND cohort.revision = cases.revision`,
    );
    return new Map(rows.map(({ caseId, entry }) => [caseId, JSON.parse(entry) as RrTailCohortEntry | null]));
  }
}
